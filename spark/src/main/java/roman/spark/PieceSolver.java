package roman.spark;

import java.io.Serializable;
import java.time.Duration;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import roman.budget.Budget;
import roman.budget.Host;
import roman.budget.Limits;
import roman.exact.Task;

/** Solves one piece on an executor. It has no effect but its result, so Spark may run it any number of times. */
final class PieceSolver implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(PieceSolver.class);

    /** The engine allows all budgets of a JVM half of its heap, and in local mode the driver's is one of them. */
    private static final double HEAP_SHARE = 0.4;

    private final long sliceNanos;
    private final long deadlineMillis;
    private final int executorCores;

    /**
     * @param deadlineMillis by the wall clock. An executor whose clock is off stops early or late, but never wrongly
     * @param executorCores 0 if an executor has all cores of its machine
     */
    PieceSolver(Duration slice, long deadlineMillis, int executorCores) {
        sliceNanos = slice.toNanos();
        this.deadlineMillis = deadlineMillis;
        this.executorCores = executorCores;
    }

    Task.Result solve(Task task) {
        TaskContext context = TaskContext.get();
        Host host = new Host() {
            @Override
            public void checkCancelled() {
                if (context.isInterrupted()) {
                    throw new TaskKilledException();
                }
            }
        };
        LOG.info("Solving piece {}", task.id());
        long start = System.nanoTime();
        try (Budget budget = Budget.open(limits(context.cpus()), host)) {
            Task.Result result = task.solve(() -> System.nanoTime() - start >= sliceNanos, budget);
            LOG.info("Solved piece {} in {} ms", task.id(), (System.nanoTime() - start) / 1_000_000);
            return result;
        }
    }

    private Limits limits(int threads) {
        Runtime runtime = Runtime.getRuntime();
        int cores = executorCores > 0 ? executorCores : runtime.availableProcessors();
        return Limits.defaults()
                .withConcurrency(threads)
                .withMemoryBytes((long) (HEAP_SHARE * runtime.maxMemory() * threads / Math.max(threads, cores)))
                .withTime(Duration.ofMillis(Math.max(1, deadlineMillis - System.currentTimeMillis())));
    }
}
