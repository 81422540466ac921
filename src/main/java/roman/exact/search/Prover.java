package roman.exact.search;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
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
 * optimum. A {@link Race} of searches then asks whether the lower bound itself can be reached. With so small a gap almost
 * everything is pruned, so a wrong guess is refuted quickly and lifts the bound by 1, and no good solution is needed
 * beforehand.
 */
public final class Prover implements AutoCloseable {
    /** A table may have one row for so many bytes of the memory limit. */
    private static final int BYTES_PER_ROW = 600;

    private static final long PLANNING_PER_ROW = 4000;

    /** A wide base keeps larger tables only if they raise its bound by this much, since they slow every branch. */
    private static final double LEAST_GAIN = 0.6;

    private static final Pricing.Schedule COLD = new Pricing.Schedule(160, 0.15, 0.002);
    private static final Pricing.Schedule WARM = new Pricing.Schedule(120, 0.04, 0.002);

    /** Between searches the base is priced again, four times as long as before, if that is a small part of the work. */
    private static final int SEARCHING_PER_PRICING = 30;

    private final Work work;
    private final Ledger history;
    private final Ledger ofBase;
    private int mostRows;
    private Network base;
    private @Nullable Network firstBase;
    private int baseRows = 1;
    private boolean isPriced;
    private int lower;
    private @Nullable Race search;
    private @Nullable Sieve sieve;
    private List<Branch> branches = List.of(Branch.ROOT);
    private @Nullable Settled solution;
    private boolean isDone;
    private boolean refinesFurther = true;
    private boolean refiningPays = true;
    private long refiningWork;
    private long searchingWork;
    private Pricing.Schedule longPricing = WARM;
    private long longPricingWork;

    private Prover(Cover cover, Work work) {
        this.work = work;
        base = Network.of(cover, work.budget());
        history = work.budget().ledger();
        ofBase = work.budget().ledger();
        mostRows = (int)
                Math.max(2, Math.min(work.tuning().mostRows(), work.budget().memoryLimit() / BYTES_PER_ROW));
    }

    /**
     * Folds everything narrow into small tables, without prices. That alone finishes most cores.
     *
     * @param first the terms of this first round, which may keep ties where the later work does not
     */
    public static Prover start(Cover cover, Work first, Work later) {
        try (Ledger ledger = later.budget().ledger()) {
            ledger.reserve(48L * cover.sites());
            Prover prover = new Prover(cover, later);
            if (first.uses(Technique.TABLES)) {
                Order order = Planner.plan(prover.base, 0, 0, first);
                prover.baseRows = order.rows() > first.tuning().wideRows()
                        ? first.tuning().fewRows()
                        : first.tuning().firstRows();
                prover.base = Objects.requireNonNull(Elimination.run(
                        prover.base.withRanks(order.ranks()), Integer.MAX_VALUE, prover.baseRows, first, ledger));
            }
            if (prover.base.isSolved()) {
                prover.finish(prover.base.settled());
            } else {
                prover.ofBase.reserve(prover.base.bytes());
            }
            ledger.transferTo(prover.history);
            return prover;
        }
    }

    /** Takes a lower bound on the core that was proven elsewhere. */
    public void assume(int lowerBound) {
        lower = Math.max(lower, lowerBound);
    }

    /** Looks only in these branches of another prover's {@link #frontier}. The ceiling must then be the lower bound. */
    public void confineTo(List<Branch> only) {
        if (isDone) {
            throw new IllegalStateException("A branch divides a core that this process has already folded away");
        }
        branches = only;
        refinesFurther = false;
        if (work.uses(Technique.PRICING)) {
            base = Pricing.improve(base, lower, COLD, work);
        }
    }

    /** No solution costs less. */
    public int lowerBound() {
        return lower;
    }

    /** Whether the optima are in hand, or it is proven that there are none under the ceiling. */
    public boolean isDone() {
        return isDone;
    }

    /** Optima, as soon as one is known; all of them once it is done, if ties are kept. */
    public @Nullable Settled solution() {
        return solution;
    }

    /** Works for about so long. The ceiling may fall from one call to the next, but not rise. */
    public void advance(long slice, int ceiling) {
        long end = work.spent() + slice;
        while (!isDone && work.spent() < end) {
            long before = work.spent();
            try {
                if (lower > ceiling) {
                    isDone = true;
                } else if (sieve != null && !sieve.hasSifted(lower) && sieve.spent() <= refiningWork + searchingWork) {
                    sift(sieve, ceiling);
                } else if (search == null && refinesFurther && (refiningPays || 2 * refiningWork < searchingWork)) {
                    refine(ceiling);
                    refiningWork += work.spent() - before;
                } else if (search == null && isPricingDue()) {
                    priceAtLength(ceiling);
                } else {
                    search(ceiling);
                    searchingWork += work.spent() - before;
                }
            } catch (LimitReachedException e) {
                retreat(e);
            }
        }
    }

    /** Lifts the handicap of the present search's rival, until it has done so much work. */
    public void promiseRival(long total) {
        if (search != null) {
            search.promiseRival(total);
        }
    }

    /** Whether the search has more than one open branch, and owes its rival nothing. */
    public boolean isReadyToSplit() {
        return search != null
                && !search.owesRival()
                && search.frontier().branches().size() > 1;
    }

    /** What is left of the question whether the lower bound can be reached, in at least two branches if it can be. */
    public Frontier frontier() {
        Frontier frontier = search == null ? new Frontier(null, branches) : search.frontier();
        if (frontier.branches().size() != 1) {
            return frontier;
        }
        Branch only = frontier.branches().get(0);
        int set = Step.pivot(base, candidate -> !only.decides(base.coreVariable(candidate)));
        return set < 0
                ? frontier
                : new Frontier(
                        frontier.found(),
                        List.of(
                                only.then(Branch.decision(base, set, true)),
                                only.then(Branch.decision(base, set, false))));
    }

    @Override
    public void close() {
        endSearch();
        endSieve();
        history.close();
        ofBase.close();
    }

    /** Only where the tables have stopped growing, since larger ones raise the bound by more. */
    private boolean isPricingDue() {
        return work.uses(Technique.PRICING)
                && !refinesFurther
                && searchingWork
                        > SEARCHING_PER_PRICING * longPricingWork
                                + work.tuning().firstSlice();
    }

    private void priceAtLength(int ceiling) {
        long before = work.spent();
        longPricing = new Pricing.Schedule(4 * longPricing.steps(), WARM.first(), longPricing.last() / 2);
        base = Pricing.improve(base, ceiling, longPricing, work);
        longPricingWork = work.spent() - before;
        raise(base.lowerBound(), ceiling);
    }

    /** Once it has sifted the target, the search starts over on its branches. */
    private void sift(Sieve now, int ceiling) {
        if (now.lowerBound() > lower) {
            endSearch();
            raise(now.lowerBound(), ceiling);
            return;
        }
        now.advance(lower);
        if (now.hasGivenUp()) {
            endSieve();
        } else if (now.hasSifted(lower)) {
            endSearch();
            search = new Race(lower, mostRows, work);
            search.plant(now.network(), now.branches(), work.tuning().fewRows());
        }
    }

    /** The base may have lost what lies above the ceiling, so its bounds say nothing beyond it. */
    private void raise(int bound, int ceiling) {
        lower = Math.max(lower, Math.min(bound, ceiling + 1));
    }

    private void refine(int ceiling) {
        try (Ledger round = work.budget().ledger()) {
            Network network = base;
            int rows = isPriced ? Math.min(mostRows, 4 * baseRows) : baseRows;
            boolean isWide = false;
            if (isPriced && work.uses(Technique.TABLES)) {
                Order order = Planner.plan(base, PLANNING_PER_ROW * rows, rows, work);
                isWide = order.rows() > work.tuning().wideRows();
                base = base.withRanks(order.ranks());
                network = Elimination.run(base, ceiling, rows, work, round);
            }
            if (network != null && !network.isSolved() && work.uses(Technique.PRICING)) {
                network = Pricing.improve(network, ceiling, isPriced ? WARM : COLD, work);
            }
            if (network != null && work.uses(Technique.FIXING)) {
                network = Fixing.apply(network, ceiling, work);
            }
            if (network == null || network.gap(ceiling) < 0) {
                lower = ceiling + 1;
            } else if (network.isSolved()) {
                round.transferTo(history);
                finish(network.settled());
            } else if (isWide && base.gap(0) - network.gap(0) < LEAST_GAIN * Network.UNIT) {
                refinesFurther = false;
            } else {
                boolean isFirst = !isPriced;
                adopt(network, rows);
                round.transferTo(history);
                if (isFirst) {
                    keepFirstBase();
                }
            }
        }
    }

    private void adopt(Network network, int rows) {
        long old = ofBase.held();
        ofBase.reserve(network.bytes());
        ofBase.release(old);
        refiningPays = isPriced ? network.lowerBound() >= lower + 3 : network.liveVariables() > 1000;
        refinesFurther = rows < mostRows;
        base = network;
        baseRows = rows;
        isPriced = true;
        lower = Math.max(lower, network.lowerBound());
    }

    /** Its small tables suit the searches that branch at every step. */
    private void keepFirstBase() {
        if (base.sites() <= DenseSearch.MAX_SITES) {
            history.reserve(base.bytes());
            firstBase = base;
        }
        sieve = work.uses(Technique.SIEVE) ? Sieve.of(base, work) : null;
    }

    private void search(int ceiling) {
        if (search == null) {
            int rows = Math.min(mostRows, refinesFurther ? 4 * baseRows : baseRows);
            search = new Race(lower, mostRows, work);
            search.plant(base, branches, rows);
            search.offer(firstBase);
        }
        search.advance(work.keepsTies() && lower == ceiling);
        solution = solution == null ? search.anySolution() : solution;
        if (search.isDone()) {
            Settled result = search.result();
            if (result == null) {
                endSearch();
                lower++;
            } else {
                finish(result);
            }
        }
    }

    /** Short of memory, it starts the search again with smaller tables and more branching, for as long as it can. */
    private void retreat(LimitReachedException e) {
        if (e.limit() != Limit.MEMORY || mostRows <= Math.max(2, work.tuning().firstRows())) {
            throw e;
        }
        endSearch();
        endSieve();
        refinesFurther = false;
        mostRows = Math.max(2, mostRows / 32);
    }

    private void endSearch() {
        if (search != null) {
            search.close();
            search = null;
        }
    }

    private void endSieve() {
        if (sieve != null) {
            sieve.close();
            sieve = null;
        }
    }

    private void finish(Settled optima) {
        lower = optima.cost();
        solution = optima;
        isDone = true;
    }
}
