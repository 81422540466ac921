package roman.budget;

/** Unwinds a computation that has used up its time or its memory. */
public final class LimitReachedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Limit limit;

    public LimitReachedException(Limit limit, String message) {
        super(message, null, false, false);
        this.limit = limit;
    }

    public Limit limit() {
        return limit;
    }
}
