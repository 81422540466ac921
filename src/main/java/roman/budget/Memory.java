package roman.budget;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The memory of one call, held against three caps: its own limit, the share of the heap for all calls together, and
 * the host's. The last two are asked in blocks, so that small reservations stay cheap.
 */
final class Memory {
    /** All running calls together stay under half of the heap. */
    private static final long SHARED_CAP = Runtime.getRuntime().maxMemory() / 2;

    private static final AtomicLong SHARED_USE = new AtomicLong();
    private static final long BLOCK = 1 << 18;

    private final long limit;
    private final Host host;
    private long used;
    private long granted;
    private long peak;
    private boolean closed;

    Memory(long limit, Host host) {
        this.limit = Math.min(limit, SHARED_CAP);
        this.host = host;
    }

    long limit() {
        return limit;
    }

    synchronized long peak() {
        return peak;
    }

    synchronized void reserve(long bytes) {
        if (closed) {
            throw new IllegalStateException("The budget is closed");
        }
        if (bytes > limit - used) {
            throw refusal(bytes, "the call's limit is " + megabytes(limit));
        }
        if (used + bytes > granted) {
            long more = (used + bytes - granted + BLOCK - 1) / BLOCK * BLOCK;
            if (SHARED_USE.getAndUpdate(all -> all + more <= SHARED_CAP ? all + more : all) + more > SHARED_CAP) {
                throw refusal(bytes, "all running calls together may use " + megabytes(SHARED_CAP));
            }
            boolean agreed = false;
            try {
                agreed = host.tryReserve(more);
            } finally {
                if (!agreed) {
                    SHARED_USE.addAndGet(-more);
                }
            }
            if (!agreed) {
                throw refusal(bytes, "the host's own memory limit allows no more");
            }
            granted += more;
        }
        used += bytes;
        peak = Math.max(peak, used);
    }

    synchronized void release(long bytes) {
        used -= bytes;
        if (!closed && granted - used > 4 * BLOCK) {
            giveBack((granted - used) / BLOCK * BLOCK - BLOCK);
        }
    }

    synchronized void report(String status) {
        host.progress(status);
    }

    synchronized void close() {
        closed = true;
        if (granted > 0) {
            giveBack(granted);
        }
    }

    private void giveBack(long bytes) {
        granted -= bytes;
        SHARED_USE.addAndGet(-bytes);
        host.release(bytes);
    }

    private LimitReachedException refusal(long bytes, String cap) {
        return new LimitReachedException(
                Limit.MEMORY, megabytes(bytes) + " are needed on top of " + megabytes(used) + " in use, and " + cap);
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20));
    }
}
