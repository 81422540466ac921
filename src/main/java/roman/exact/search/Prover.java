package roman.exact.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.exact.bound.Fixing;
import roman.exact.bound.Pricing;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.order.Order;
import roman.exact.order.Planner;
import roman.exact.table.Elimination;
import roman.exact.table.Network;
import roman.exact.table.Settled;

/**
 * Raises the lower bound of a core until it meets the optimum, and ends with all optima in hand.
 *
 * <p>It alternates two kinds of work. <em>Refining</em> grows the tables of a base network that still holds every
 * optimum. A {@link Search} then asks whether the lower bound itself can be reached. With so small a gap almost
 * everything is pruned, so a wrong guess is refuted quickly and lifts the bound by 1, and no good solution is needed
 * beforehand.
 */
public final class Prover implements AutoCloseable {
    private static final int BYTES_PER_ROW = 600;

    private static final long PLAN = 4000;
    private static final double LEAST_GAIN = 0.6;
    private static final Pricing.Schedule COLD = new Pricing.Schedule(160, 0.15, 0.002);
    private static final Pricing.Schedule WARM = new Pricing.Schedule(120, 0.04, 0.002);

    private final Work work;
    private final Ledger history;
    private final Ledger ofBase;
    private final int mostRows;
    private Network base;
    private int firstRows = 1;
    private int baseRows;
    private int lower;
    private @Nullable Search search;
    private @Nullable Settled solution;
    private boolean isDone;
    private boolean refinesFurther = true;
    private boolean refiningPays = true;
    private long refiningWork;
    private long searchingWork;

    private Prover(Cover cover, Work work) {
        this.work = work;
        base = Network.of(cover, work.budget());
        history = work.budget().ledger();
        ofBase = work.budget().ledger();
        mostRows = (int)
                Math.max(2, Math.min(work.tuning().mostRows(), work.budget().memoryLimit() / BYTES_PER_ROW));
    }

    /** Folds everything narrow into small tables, without prices. That alone finishes most cores. */
    public static Prover start(Cover cover, Work work) {
        return start(cover, work, work);
    }

    /** The same, with other terms for that first round: it may keep ties where the rest does not. */
    public static Prover start(Cover cover, Work first, Work later) {
        try (Ledger ledger = later.budget().ledger()) {
            ledger.reserve(48L * cover.sites());
            Prover prover = new Prover(cover, later);
            if (first.uses(Technique.TABLES)) {
                Order order = Planner.plan(prover.base, 0, 0, first);
                prover.firstRows = order.rows() > Step.WIDE ? first.tuning().fewRows() : first.tuning().firstRows();
                prover.base = Objects.requireNonNull(Elimination.run(prover.base.withRanks(order.ranks()), Integer.MAX_VALUE, prover.firstRows, first, ledger));
            }
            if (prover.base.isSolved()) {
                prover.prove(prover.base.settled().cost(), prover.base.settled());
            } else {
                prover.ofBase.reserve(prover.base.bytes());
            }
            ledger.transferTo(prover.history);
            return prover;
        }
    }

    /** No solution costs less. */
    public int lowerBound() {
        return lower;
    }

    /** Whether the lower bound is the optimum, and every optimum that was asked for is in hand. */
    public boolean isDone() {
        return isDone;
    }

    /** Optima: all of them once it is done and if ties are kept. Null if only the caller's upper bound was proven. */
    public @Nullable Settled solution() {
        return solution;
    }

    /** Works for about so long. A solution of the upper bound's cost must exist. */
    public void advance(long slice, int upper) {
        int ceiling = work.keepsTies() ? upper : upper - 1;
        long end = work.spent() + slice;
        while (!isDone && work.spent() < end) {
            long before = work.spent();
            if (lower > ceiling) {
                prove(upper, null);
            } else if (search == null && refinesFurther && (refiningPays || 2 * refiningWork < searchingWork)) {
                refine(ceiling);
                refiningWork += work.spent() - before;
            } else {
                search();
                searchingWork += work.spent() - before;
            }
        }
    }

    @Override
    public void close() {
        endSearch();
        history.close();
        ofBase.close();
    }

    private void refine(int ceiling) {
        try (Ledger round = work.budget().ledger()) {
            Network network = base;
            boolean isWide = false;
            if (baseRows > 0 && work.uses(Technique.TABLES)) {
                Order order = Planner.plan(base, PLAN * baseRows, baseRows, work);
                isWide = order.rows() > Step.WIDE;
                base = base.withRanks(order.ranks());
                network = Elimination.run(base, ceiling, baseRows, work, round);
            }
            if (network != null && !network.isSolved() && work.uses(Technique.PRICING)) {
                network = Pricing.improve(network, ceiling, baseRows == 0 ? COLD : WARM, work);
            }
            if (network != null && work.uses(Technique.FIXING)) {
                network = Fixing.apply(network, ceiling, work);
            }
            if (network == null || network.gap(ceiling) < 0) {
                lower = ceiling + 1;
            } else if (network.isSolved()) {
                round.transferTo(history);
                prove(network.settled().cost(), network.settled());
            } else if (isWide && base.gap(0) - network.gap(0) < LEAST_GAIN * Network.UNIT) {
                refinesFurther = false;
            } else {
                round.transferTo(history);
                adopt(network);
            }
        }
    }

    private void adopt(Network network) {
        ofBase.close();
        ofBase.reserve(network.bytes());
        refiningPays = baseRows == 0 ? network.liveVariables() > 1000 : network.lowerBound() >= lower + 3;
        base = network;
        lower = Math.max(lower, network.lowerBound());
        baseRows = 4 * Math.max(baseRows, firstRows);
        refinesFurther = baseRows < mostRows;
    }

    private void search() {
        if (search == null) {
            search = new Search(
                    base,
                    lower,
                    lower,
                    Math.min(mostRows, Math.max(firstRows, refinesFurther ? baseRows : baseRows / 4)),
                    mostRows,
                    work);
        }
        search.advance();
        solution = search.anySolution();
        if (search.isDone()) {
            Settled result = search.result();
            if (result == null) {
                endSearch();
                lower++;
            } else {
                prove(result.cost(), result);
            }
        }
    }

    private void endSearch() {
        if (search != null) {
            search.close();
            search = null;
        }
    }

    private void prove(int optimum, @Nullable Settled optima) {
        if (optima == null && work.keepsTies()) {
            throw new IllegalStateException("A solution of cost " + optimum + " exists, but the search lost it");
        }
        lower = optimum;
        solution = optima;
        isDone = true;
    }
}
