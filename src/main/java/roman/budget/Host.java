package roman.budget;

/**
 * The program that a computation runs in. {@link #checkCancelled} is called often and from several threads; the other
 * methods may come from any thread, but one at a time.
 */
public interface Host {
    /** A host that never cancels and tracks nothing. */
    Host NONE = new Host() {};

    /** Throws to cancel the computation. The exception reaches the caller unwrapped. */
    default void checkCancelled() {}

    /** Is asked before memory is allocated. Returning false stops the computation as the memory limit does. */
    default boolean tryReserve(long bytes) {
        return true;
    }

    /** Takes back bytes that {@link #tryReserve} granted. */
    default void release(long bytes) {}

    /** Receives one line on how far the computation has come. */
    default void progress(String status) {}
}
