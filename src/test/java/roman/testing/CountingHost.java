package roman.testing;

import java.util.concurrent.atomic.AtomicLong;
import roman.budget.Host;

/** A host that counts the polls, and the bytes that it has granted and not got back. */
public class CountingHost implements Host {
    private final AtomicLong polls = new AtomicLong();
    private final AtomicLong granted = new AtomicLong();

    /** Is called with the number of each poll, from 1. */
    protected void onPoll(long poll) {}

    @Override
    public final void checkCancelled() {
        onPoll(polls.incrementAndGet());
    }

    @Override
    public boolean tryReserve(long bytes) {
        granted.addAndGet(bytes);
        return true;
    }

    @Override
    public final void release(long bytes) {
        granted.addAndGet(-bytes);
    }

    public long polls() {
        return polls.get();
    }

    public long granted() {
        return granted.get();
    }
}
