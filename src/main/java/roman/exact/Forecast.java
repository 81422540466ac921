package roman.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.exact.control.Goal;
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

/**
 * Guesses what a count will take. An order of elimination for each core says whether tables are sure to be small. If
 * not, width says little, so the core gets a short trial, and what counts is how far apart its bounds then are.
 *
 * <p>The thresholds and the bytes are fitted to the graphs of the {@code estimate} benchmark.
 */
public final class Forecast {
    private static final double EASY_ROWS = 1e7;
    private static final int REACHABLE_DOUBT = 4;

    /** In first slices: the trial of a core, and of all cores together. */
    private static final int TRIAL = 7;

    private static final int ALL_TRIALS = 4 * TRIAL;

    /** One round of a larger core is longer than its trial. */
    private static final int MOST_TRIED_SITES = 20_000;

    /** A core with hubs may be this many times as large, and gets this many trials: its steps are short. */
    private static final int WITH_HUBS = 2;

    private static final int BYTES_PER_VERTEX = 200;
    private static final int BYTES_PER_CORE_SITE = 1500;
    private static final int BYTES_PER_ROW = 150;
    private static final double MOST_ROWS_AT_ONCE = 400_000;

    private final int componentCount;
    private final int coreCount;
    private final long bytesMin;
    private final long bytesMax;
    private int coreNodeCount;
    private int coreWidth;
    private boolean isEasy = true;
    private boolean isWithinReach = true;

    private record Planned(Core core, int width, double rows) {
        boolean isNarrow() {
            return rows < EASY_ROWS + 100.0 * core.cover().sites();
        }
    }

    public Forecast(Problem problem, Budget budget) {
        try (Ledger ledger = budget.ledger()) {
            int n = problem.graph().vertexCount();
            ledger.reserve(Cover.bytesFor(problem.graph()) + (long) Partition.BYTES_PER_ITEM * n);
            componentCount = Partition.componentsOf(problem.graph(), budget).count();
            Work work = new Work(budget, Tuning.DEFAULT, true);
            Kernel kernel = new Kernel(Cover.of(problem, budget), work, ledger);
            coreCount = kernel.cores().size();
            bytesMin = ledger.held();
            List<Planned> plans = hardestFirst(kernel.cores(), work);
            double bytes = 2.0 * bytesMin + (double) BYTES_PER_VERTEX * n;
            for (Planned plan : plans) {
                bytes += (double) BYTES_PER_CORE_SITE * plan.core.cover().sites();
                bytes += plan.isNarrow() ? BYTES_PER_ROW * Math.min(plan.rows, MOST_ROWS_AT_ONCE) : 0;
            }
            if (!plans.isEmpty()) {
                coreNodeCount = plans.get(0).core.cover().sites();
                coreWidth = plans.get(0).width;
            }
            long peakBefore = budget.peakBytes();
            judge(plans, work);
            bytes += 2.0 * (budget.peakBytes() - peakBefore);
            long limit = budget.memoryLimit();
            bytesMax = Math.max(bytesMin, isEasy ? (long) Math.min((double) limit, bytes) : limit);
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
        return isEasy;
    }

    public boolean isWithinReach() {
        return isWithinReach;
    }

    private static List<Planned> hardestFirst(List<Core> cores, Work work) {
        List<Planned> plans = new ArrayList<>(cores.size());
        for (Core core : cores) {
            Order order = Planner.plan(Network.of(core.cover(), work.budget()), 0, 0, work);
            plans.add(new Planned(core, order.width(), order.rows()));
        }
        plans.sort(Comparator.comparingDouble(Planned::rows).reversed());
        return plans;
    }

    private void judge(List<Planned> plans, Work work) {
        int slicesLeft = ALL_TRIALS;
        for (Planned plan : plans) {
            int sites = plan.core.cover().sites();
            if (!isWithinReach || plan.isNarrow()) {
                continue;
            }
            if (slicesLeft <= 0) {
                isEasy = false;
            } else if (sites > (Contest.hasHubs(plan.core.cover(), work) ? WITH_HUBS : 1) * MOST_TRIED_SITES) {
                isEasy = false;
                isWithinReach = plan.rows < work.tuning().reachableRows();
            } else {
                slicesLeft -= tryOut(plan, work);
            }
        }
    }

    /** Returns the slices that it took. */
    private int tryOut(Planned plan, Work work) {
        int slices = 0;
        int trial = Contest.hasHubs(plan.core.cover(), work) ? WITH_HUBS * TRIAL : TRIAL;
        try (Ledger ledger = work.budget().ledger()) {
            CoreSolver solver = new CoreSolver(plan.core, Goal.COUNT, ledger);
            solver.firstRound(work);
            for (int turn = 1; solver.isOpen() && slices < trial; slices += turn, turn *= 2) {
                solver.turn(turn * work.tuning().firstSlice(), work);
            }
            if (solver.isOpen()) {
                solver.endContest();
            }
            if (solver.count() == null) {
                boolean[] chosen = solver.chosen();
                isEasy = false;
                isWithinReach = chosen != null
                        && (plan.rows < work.tuning().reachableRows()
                                || plan.core.cover().costOf(chosen) - solver.lowerBound()
                                        <= REACHABLE_DOUBT * plan.core.cover().typicalCost());
            }
        }
        return Math.max(1, slices);
    }
}
