package roman.exact;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.exact.control.Tuning;
import roman.exact.control.Work;
import roman.exact.cover.Core;
import roman.exact.search.Branch;
import roman.exact.search.Frontier;
import roman.exact.search.Prover;
import roman.exact.table.Extraction;
import roman.exact.table.Settled;

/**
 * Internal. An independent piece of a count that any process can solve: a whole core, or some branches of the search
 * for the solutions that reach its lower bound. Solving one twice does no harm. Immutable.
 */
public final class Task implements Serializable {
    private static final long serialVersionUID = 1;

    private final long id;
    private final Core core;
    private final Tuning tuning;
    private final int lower;

    /** Empty for a whole core. */
    private final List<Branch> branches;

    /** How a task ended. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1;

        final long id;

        /** The lower bound that the count and the branches are about. */
        final int lower;

        /** The solutions found that reach it. */
        final BigInteger count;

        /** One of them, or else any solution. */
        final boolean @Nullable [] chosen;

        final List<Branch> left;

        /** If this is set, the count and the branches mean nothing. */
        final @Nullable Limit stoppedBy;

        private Result(
                long id,
                int lower,
                BigInteger count,
                boolean @Nullable [] chosen,
                List<Branch> left,
                @Nullable Limit stoppedBy) {
            this.id = id;
            this.lower = lower;
            this.count = count;
            this.chosen = chosen;
            this.left = new ArrayList<>(left);
            this.stoppedBy = stoppedBy;
        }

        /** That of its task. */
        public long id() {
            return id;
        }
    }

    Task(long id, Core core, Tuning tuning, int lower, List<Branch> branches) {
        this.id = id;
        this.core = core;
        this.tuning = tuning;
        this.lower = lower;
        this.branches = new ArrayList<>(branches);
    }

    /** Unique within its count. */
    public long id() {
        return id;
    }

    /**
     * Searches until the task is done or its {@link Slice} ends, and then hands back what is left. A limit of the budget
     * is a result too, which ends the core's count.
     *
     * @param sliceIsOver is asked after each step until it says yes, which starts the overtime
     */
    public Result solve(BooleanSupplier sliceIsOver, Budget budget) {
        Work work = new Work(budget, tuning, true);
        // Branches name the sets that the first round leaves, so it must be the same in every process.
        try (Prover prover = Prover.start(core.cover(), work.insisting(), work)) {
            prover.assume(lower);
            Slice slice = new Slice(sliceIsOver, branches.isEmpty(), work);
            return branches.isEmpty() ? solveCore(prover, slice, work) : solveBranches(prover, slice, work);
        } catch (LimitReachedException e) {
            return new Result(id, lower, BigInteger.ZERO, null, List.of(), e.limit());
        }
    }

    private Result solveCore(Prover prover, Slice slice, Work work) {
        try (Contest contest = new Contest(core.cover(), prover, work)) {
            try {
                do {
                    contest.turn(tuning.firstSlice());
                } while (!prover.isDone() && !slice.endsFor(prover));
                Frontier frontier = prover.isDone() ? new Frontier(contest.optima(), List.of()) : prover.frontier();
                return report(prover.lowerBound(), frontier, contest.incumbent().chosen(), work.budget());
            } catch (LimitReachedException e) {
                return new Result(
                        id,
                        prover.lowerBound(),
                        BigInteger.ZERO,
                        contest.incumbent().chosen(),
                        List.of(),
                        e.limit());
            }
        }
    }

    private Result solveBranches(Prover prover, Slice slice, Work work) {
        prover.confineTo(branches);
        while (true) {
            prover.advance(tuning.firstSlice(), lower);
            if (prover.isDone() || prover.lowerBound() > lower) {
                return report(lower, new Frontier(prover.solution(), List.of()), null, work.budget());
            }
            Frontier frontier = slice.endsFor(prover) ? prover.frontier() : null;
            if (frontier != null && (frontier.branches().size() > 1 || branches.size() > 1)) {
                return report(lower, frontier, null, work.budget());
            }
        }
    }

    private Result report(int bound, Frontier frontier, boolean @Nullable [] fallback, Budget budget) {
        Settled found = frontier.found();
        if (found == null) {
            return new Result(id, bound, BigInteger.ZERO, fallback, frontier.branches(), null);
        }
        try (Ledger ledger = budget.ledger()) {
            BigInteger count = Extraction.circuitOf(found, core, budget, ledger).count(budget);
            return new Result(id, bound, count, found.firstChoice(core.cover().sites()), frontier.branches(), null);
        }
    }
}
