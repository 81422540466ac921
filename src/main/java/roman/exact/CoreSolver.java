package roman.exact;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.cover.Core;
import roman.exact.cover.Cover;
import roman.exact.cover.Greedy;
import roman.exact.order.Order;
import roman.exact.order.Planner;
import roman.exact.primal.Incumbent;
import roman.exact.primal.LocalSearch;
import roman.exact.search.Prover;
import roman.exact.table.Elimination;
import roman.exact.table.Extraction;
import roman.exact.table.Network;
import roman.exact.table.Settled;
import roman.solutions.Circuit;

/** Solves one core in turns, and has honest bounds and a solution ready between any two of them. */
final class CoreSolver {
    private final Core core;
    private final Goal goal;
    private final Ledger results;
    private int lower;
    private boolean @Nullable [] chosen;
    private @Nullable BigInteger count;
    private @Nullable Circuit circuit;
    private @Nullable Contest contest;
    private boolean isOutOfMemory;

    /** What a core needs that its first round does not finish: a proof from below, and solutions from above. */
    private record Contest(Prover prover, Incumbent incumbent, LocalSearch localSearch, Work work, Ledger ledger) {}

    /** The ledger is charged for the circuit, if the goal keeps it. */
    CoreSolver(Core core, Goal goal, Ledger results) {
        this.core = core;
        this.goal = goal;
        this.results = results;
    }

    Core core() {
        return core;
    }

    boolean isOpen() {
        return contest != null;
    }

    boolean isOutOfMemory() {
        return isOutOfMemory;
    }

    int lowerBound() {
        return contest == null ? lower : contest.prover.lowerBound();
    }

    /** The best choice so far, by site, if there is one. */
    boolean @Nullable [] chosen() {
        return contest == null ? chosen : contest.incumbent.chosen();
    }

    /** How much the best choice may be above the optimum. */
    int doubt() {
        return contest == null ? 0 : contest.incumbent.cost() - contest.prover.lowerBound();
    }

    @Nullable
    BigInteger count() {
        return count;
    }

    @Nullable
    Circuit circuit() {
        return circuit;
    }

    /** Finishes a narrow core, and opens the contest for any other. */
    void firstRound(Work work) {
        Cover cover = core.cover();
        Work own = goal == Goal.MINIMUM ? work.droppingTies() : work.fork();
        Prover prover = null;
        try {
            prover = Prover.start(cover, work, own);
            Settled optima = prover.solution();
            if (optima != null) {
                accept(optima, true, work);
                return;
            }
            Ledger ledger = work.budget().ledger();
            ledger.reserve(LocalSearch.BYTES_PER_SITE * cover.sites());
            Incumbent incumbent = new Incumbent(cover, Greedy.choose(cover, work.budget()));
            contest = new Contest(prover, incumbent, new LocalSearch(cover, incumbent, own), own, ledger);
        } catch (LimitReachedException e) {
            giveUpOnMemory(e);
        } finally {
            if (prover != null && contest == null) {
                prover.close();
            }
        }
    }

    /** Proves for about so much work, and beside that looks for better solutions for a fraction of it. */
    void turn(long slice) {
        Contest now = Objects.requireNonNull(contest);
        int upper = now.incumbent.cost();
        long spent = now.work.spent();
        long share = spent == 0 || doubt() == 0 ? 0 : (spent + slice) / (doubt() <= 2 ? 8 : 4);
        try {
            now.work.budget().forEach(2, job -> {
                if (job == 0) {
                    now.prover.advance(slice, upper);
                } else {
                    now.localSearch.advanceTo(share);
                }
            });
            Settled solution = now.prover.solution();
            if (solution != null) {
                now.incumbent.offer(solution.firstChoice(core.cover().sites()));
            }
            if (now.prover.isDone()) {
                if (solution != null) {
                    accept(solution, goal != Goal.MINIMUM, now.work);
                }
                end(now);
            }
        } catch (LimitReachedException e) {
            giveUpOnMemory(e);
            end(now);
        }
    }

    private void accept(Settled optima, boolean areAll, Work work) {
        chosen = optima.firstChoice(core.cover().sites());
        lower = optima.cost();
        if (areAll) {
            try (Ledger ledger = work.budget().ledger()) {
                Circuit all = Extraction.circuitOf(optima, core, work.budget(), ledger);
                count = all.count(work.budget());
                if (goal == Goal.ALL) {
                    circuit = all;
                    ledger.transferTo(results);
                }
            }
        }
    }

    private void end(Contest ended) {
        lower = ended.prover.lowerBound();
        chosen = ended.incumbent.chosen();
        contest = null;
        ended.prover.close();
        ended.ledger.close();
    }

    private void giveUpOnMemory(LimitReachedException e) {
        if (e.limit() != Limit.MEMORY) {
            throw e;
        }
        isOutOfMemory = true;
    }
}
