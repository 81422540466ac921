package roman.exact;

import roman.budget.Budget;
import roman.budget.Ledger;
import roman.exact.control.Tuning;
import roman.exact.control.Work;
import roman.exact.cover.Core;
import roman.exact.cover.Cover;
import roman.exact.cover.Kernel;
import roman.exact.order.Order;
import roman.exact.order.Planner;
import roman.exact.table.Network;
import roman.graph.Partition;
import roman.graph.Problem;

/** Guesses what a count will take, from the reductions and one order of elimination for each core. */
public final class Forecast {
    private static final double EASY_ROWS = 1e8;
    private static final double REACHABLE_ROWS = 1e13;

    private final int componentCount;
    private final int coreCount;
    private final long bytesMin;
    private final long bytesMax;
    private int coreNodeCount;
    private int coreWidth;
    private double rows;

    public Forecast(Problem problem, Budget budget) {
        try (Ledger ledger = budget.ledger()) {
            int n = problem.graph().vertexCount();
            ledger.reserve(Cover.bytesFor(problem.graph()) + (long) Partition.BYTES_PER_ITEM * n);
            componentCount = Partition.componentsOf(problem.graph(), budget).count();
            Work work = new Work(budget, Tuning.DEFAULT, true);
            Kernel kernel = new Kernel(Cover.of(problem, budget), work, ledger);
            coreCount = kernel.cores().size();
            double hardest = 0;
            for (Core core : kernel.cores()) {
                Order order = Planner.plan(Network.of(core.cover(), budget), 0, 0, work);
                rows += order.rows();
                if (order.rows() > hardest) {
                    hardest = order.rows();
                    coreNodeCount = core.cover().sites();
                    coreWidth = order.width();
                }
            }
            bytesMin = ledger.held();
            bytesMax = Math.max(bytesMin, (long) Math.min((double) budget.memoryLimit(), 8.0 * bytesMin + 100 * rows));
        }
    }

    public int componentCount() {
        return componentCount;
    }

    public int coreCount() {
        return coreCount;
    }

    public int coreNodeCount() {
        return coreNodeCount;
    }

    public int coreWidth() {
        return coreWidth;
    }

    public long bytesMin() {
        return bytesMin;
    }

    public long bytesMax() {
        return bytesMax;
    }

    public boolean isEasy() {
        return rows < EASY_ROWS;
    }

    public boolean isWithinReach() {
        return rows < REACHABLE_ROWS;
    }
}
