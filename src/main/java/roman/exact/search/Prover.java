package roman.exact.search;

import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.exact.bound.Fixing;
import roman.exact.bound.Pricing;
import roman.exact.control.Technique;
import roman.exact.control.Work;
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

    private final Work work;
    private final Ledger history;
    private final Ledger ofBase;
    private final int mostRows;
    private Network base;
    private int baseRows;
    private int lower;
    private @Nullable Search search;
    private @Nullable Settled solution;
    private boolean isDone;
    private boolean refiningPays = true;
    private long refiningWork;
    private long searchingWork;

    public Prover(Network network, int lower, Work work) {
        this.work = work;
        this.base = network;
        this.lower = lower;
        history = work.budget().ledger();
        ofBase = work.budget().ledger();
        mostRows = (int)
                Math.max(2, Math.min(work.tuning().mostRows(), work.budget().memoryLimit() / BYTES_PER_ROW));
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
            } else if (search == null && baseRows < mostRows && (refiningPays || 2 * refiningWork < searchingWork)) {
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
        Network network = base;
        if (baseRows > 0 && work.uses(Technique.TABLES)) {
            Order order = Planner.plan(network, 2000L * baseRows, 0, work);
            network = Elimination.run(network.withRanks(order.ranks()), ceiling, baseRows, work, history);
        }
        if (network != null && !network.isSolved() && work.uses(Technique.PRICING)) {
            Pricing.Schedule schedule =
                    baseRows == 0 ? new Pricing.Schedule(160, 0.2, 0.008) : new Pricing.Schedule(120, 0.05, 0.005);
            network = Pricing.improve(network, ceiling, schedule, work);
        }
        if (network != null && work.uses(Technique.FIXING)) {
            network = Fixing.apply(network, ceiling, work);
        }
        if (network == null || network.gap(ceiling) < 0) {
            lower = ceiling + 1;
        } else if (network.isSolved()) {
            prove(network.settled().cost(), network.settled());
        } else {
            ofBase.close();
            ofBase.reserve(network.bytes());
            refiningPays = baseRows == 0 ? Step.liveVariables(network) > 1000 : network.lowerBound() >= lower + 3;
            base = network;
            lower = Math.max(lower, network.lowerBound());
            baseRows = 4 * Math.max(baseRows, work.tuning().firstRows());
        }
    }

    private void search() {
        if (search == null) {
            search = new Search(
                    base,
                    lower,
                    lower,
                    Math.min(mostRows, Math.max(work.tuning().firstRows(), baseRows)),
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
