package roman.budget;

import java.util.concurrent.atomic.AtomicLong;

/** Internal. The memory of one phase: reserved before it is allocated, and given back together. Thread-safe. */
public final class Ledger implements AutoCloseable {
    private final Memory memory;
    private final AtomicLong held = new AtomicLong();

    Ledger(Memory memory) {
        this.memory = memory;
    }

    /** Reserves the bytes, or throws {@link LimitReachedException} and reserves nothing. */
    public void reserve(long bytes) {
        memory.reserve(bytes);
        held.addAndGet(bytes);
    }

    public void release(long bytes) {
        held.addAndGet(-bytes);
        memory.release(bytes);
    }

    public long held() {
        return held.get();
    }

    /** Hands all that this ledger holds to another one of the same budget. */
    public void transferTo(Ledger heir) {
        heir.held.addAndGet(held.getAndSet(0));
    }

    @Override
    public void close() {
        memory.release(held.getAndSet(0));
    }
}
