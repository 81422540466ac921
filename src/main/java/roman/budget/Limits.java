package roman.budget;

import java.time.Duration;

/** How much time, memory and how many threads one call may use. Immutable. */
public final class Limits {
    private final Duration time;
    private final long memoryBytes;
    private final int concurrency;

    private Limits(Duration time, long memoryBytes, int concurrency) {
        this.time = time;
        this.memoryBytes = memoryBytes;
        this.concurrency = concurrency;
    }

    /** 60 seconds, a quarter of the heap, and a thread per core up to four. */
    public static Limits defaults() {
        Runtime runtime = Runtime.getRuntime();
        return new Limits(Duration.ofSeconds(60), runtime.maxMemory() / 4, Math.min(4, runtime.availableProcessors()));
    }

    /** A copy with another time limit. Zero means none. */
    public Limits withTime(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("The time limit must not be negative, but was " + limit);
        }
        return new Limits(limit, memoryBytes, concurrency);
    }

    /** A copy with another memory limit. All open budgets together still stay under half of the heap. */
    public Limits withMemoryBytes(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("The memory limit must be positive, but was " + bytes);
        }
        return new Limits(time, bytes, concurrency);
    }

    /** A copy that uses at most this many threads, the caller's included. */
    public Limits withConcurrency(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("The concurrency must be at least 1, but was " + threads);
        }
        return new Limits(time, memoryBytes, threads);
    }

    public Duration time() {
        return time;
    }

    public long memoryBytes() {
        return memoryBytes;
    }

    public int concurrency() {
        return concurrency;
    }
}
