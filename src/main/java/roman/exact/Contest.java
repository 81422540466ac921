package roman.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.exact.control.Goal;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.cover.Greedy;
import roman.exact.face.FaceProver;
import roman.exact.primal.Incumbent;
import roman.exact.primal.LocalSearch;
import roman.exact.proof.Prover;
import roman.exact.proof.ProverSide;
import roman.exact.proof.Side;
import roman.exact.search.DenseSearch;
import roman.exact.table.Settled;
import roman.solutions.InternalCheck;
import roman.solutions.Role;

/**
 * Closes in on the optimum of a hard core from several sides at once. Three proofs raise the lower bound: one with
 * tables, one on the face of the linear programme and, on a small core, a plain search. A local search lowers the upper
 * bound. They run in parallel <em>bouts</em>, and learn of each other only in between.
 *
 * <p>Any of the proofs can be a hundred times quicker than the others, and the shape of a core tells little. So the work goes
 * by progress: the proof that last raised the bound <em>leads</em>, and the others get a part of its work.
 */
final class Contest implements AutoCloseable {
    /** A proof that does not lead gets one part of work in so many, or fewer if its chances are slim. */
    private static final int TRAILING = 3;

    private static final int SLIM = 8;

    /** The same for the local search, while the bounds are far apart or close. Beside a leading face it has a thread. */
    private static final int FAR_APART = 3;

    private static final int CLOSE = 10;

    /** A smaller core often ends in its first bout, so all but the leader wait for the second. */
    private static final int LARGE = 20_000;

    /** A cover has hubs if a variable's neighbour has this many times the neighbours of an average variable. */
    private static final double HUBS = 1.5;

    private static final int MOST_PLANNED_ENDS = 200_000;

    /** The plain search is often the quickest by far where it is quick at all, so it has a full share for so many first slices. */
    private static final int PLAIN_TRIAL = 12;

    /** The plain search lists solutions one by one, and may fill one part in so many of the memory with them. */
    private static final int PLAIN_MEMORY = 4;

    /** When the proofs have run out of memory, the local search gets this much more work for each site. */
    private static final long POLISH_PER_SITE = 20_000;

    private final Cover cover;
    private final Goal goal;
    private final Work work;
    private final Ledger ledger;
    private final Incumbent incumbent;
    private final LocalSearch localSearch;
    private final double typicalCost;
    private final boolean hasHubs;
    private final Side tables;
    private final FaceProver face;
    private final Side plain;
    private final List<Side> sides;
    private Side leader;
    private long lower;

    /** The work that leaders have been granted so far. */
    private long granted;

    private long localCredit;

    /** Takes over the prover, which counts on this work. Without one, the face leads. */
    Contest(Cover cover, @Nullable Prover prover, Goal goal, Work work) {
        this.cover = cover;
        this.goal = goal;
        this.work = work;
        typicalCost = cover.typicalCost();
        hasHubs = hasHubs(cover, work);
        ledger = work.budget().ledger();
        try (Ledger start = work.budget().ledger()) {
            start.reserve(LocalSearch.BYTES_PER_SITE * cover.sites());
            incumbent = new Incumbent(cover, Greedy.choose(cover, work.budget()));
            localSearch = new LocalSearch(cover, incumbent, prover == null, work);
            start.transferTo(ledger);
        }
        tables = new ProverSide(cover, prover, prover == null ? firstRoundWork(cover) : 0, Long.MAX_VALUE, work);
        face = new FaceProver(cover, goal, work.fork());
        plain = new ProverSide(
                cover, null, 0, work.budget().memoryLimit() / PLAIN_MEMORY, work.without(Technique.TABLES));
        if (cover.sites() > DenseSearch.MAX_SITES
                || !work.uses(Technique.PLAIN_SEARCH)
                || !work.uses(Technique.TABLES)) {
            plain.close();
        }
        sides = List.of(tables, plain, face);
        leader = prover == null ? face : tables;
        assume(tables.lowerBound());
    }

    /** Folds the cover, unless it has hubs and is wide or large. The linear programme is nearly exact there, and far quicker. */
    static @Nullable Prover firstProver(Cover cover, Work first, Work later) {
        boolean hasHubs = hasHubs(cover, first);
        return hasHubs && cover.ends() > MOST_PLANNED_ENDS ? null : Prover.start(cover, first, later, hasHubs);
    }

    static boolean hasHubs(Cover cover, Work work) {
        int variables = 0;
        for (int variable = 0; variable < cover.variables(); variable++) {
            variables += cover.isLive(variable) ? 1 : 0;
        }
        return work.uses(Technique.RELAXATION)
                && variables > work.tuning().grain()
                && squaredDegrees(cover) * variables > HUBS * cover.ends() * cover.ends();
    }

    Incumbent incumbent() {
        return incumbent;
    }

    /** No solution costs less. */
    long lowerBound() {
        return lower;
    }

    /** Takes a lower bound that was proven elsewhere. */
    void assume(long lowerBound) {
        lower = Math.max(lower, lowerBound);
        sides.forEach(side -> side.learn(lower, incumbent.cost(), incumbent.chosen()));
    }

    boolean isDone() {
        return sides.stream().anyMatch(Side::isDone) || (goal == Goal.MINIMUM && lower == incumbent.cost());
    }

    /** All optima, once it is done. Null if the goal was reached without them. The losers give their memory back. */
    @Nullable
    Settled optima() {
        if (goal == Goal.MINIMUM) {
            return null;
        }
        Side winner = sides.stream().filter(Side::isDone).findFirst().orElseThrow();
        work.count(Technique.PLAIN_SEARCH, winner == plain ? 1 : 0);
        sides.stream().filter(side -> side != winner).forEach(Side::close);
        Settled optima = winner.optima();
        InternalCheck.require(optima == null || optima.cost() == lower, "the search lost a solution");
        return optima;
    }

    /** By site, for its set; null where the face has not decided it. */
    @Nullable
    Role[] roles() {
        @Nullable Role[] roles = new Role[cover.sites()];
        Arrays.setAll(roles, site -> face.role(Cover.set(site)));
        return roles;
    }

    /** Works for about so long. Bouts are short at first, since a side that is done waits for the others to end theirs. */
    void turn(long slice) {
        for (long left = slice; left > 0 && !isDone(); ) {
            long length = leader.debt() + Math.min(left, Math.max(work.tuning().firstSlice(), granted / 8));
            bout(length);
            left -= length;
        }
    }

    /** Frees the proofs' memory, and improves the solution for a last while. */
    void polish() {
        sides.forEach(Side::close);
        for (int round = 0; round < 4 && incumbent.cost() > lower; round++) {
            localSearch.advanceTo(localSearch.spent() + POLISH_PER_SITE * cover.sites() / 4);
        }
    }

    @Override
    public void close() {
        sides.forEach(Side::close);
        ledger.close();
    }

    private boolean isFaceClosingIn() {
        return leader == face && face.isClosingIn();
    }

    /** Without hubs the searches of a face seldom end late, so tables get the lead back. */
    private boolean isFacePromising() {
        return face.isTight() && (hasHubs || !face.isStuck());
    }

    private void bout(long slice) {
        shareOut(slice);
        List<Runnable> jobs = new ArrayList<>(List.of(leader::advance, () -> localSearch.advanceTo(localCredit)));
        sides.stream().filter(side -> side != leader).forEach(side -> jobs.add(side::advance));
        try {
            work.budget().forEach(jobs.size(), job -> jobs.get(job).run());
        } finally {
            takeStock();
        }
        assume(lower);
        if (!isDone() && tables.hasGivenUp() && leader.hasGivenUp()) {
            throw new LimitReachedException(Limit.MEMORY, "no search fits in the memory that is left");
        }
    }

    private void shareOut(long slice) {
        leader.grant(slice);
        boolean othersWait = granted == 0 && cover.sites() < LARGE;
        granted += slice;
        if (othersWait) {
            return;
        }
        for (Side side : sides) {
            side.grant(side == leader ? 0 : 1 + slice / partsFor(side));
        }
        long doubt = incumbent.cost() - lower;
        if (doubt > 0) {
            localCredit += slice / (doubt <= 2 * typicalCost ? CLOSE : leader == face ? 1 : FAR_APART);
        }
    }

    private int partsFor(Side trailing) {
        if (trailing == plain && granted <= PLAIN_TRIAL * work.tuning().firstSlice()) {
            return 1;
        }
        if (trailing == face && face.isFarBehind()) {
            return SLIM * SLIM;
        }
        return trailing == tables && !isFaceClosingIn() ? TRAILING : SLIM;
    }

    /** Gathers solutions and bounds, and passes the lead on. Safe to call after a limit. */
    private void takeStock() {
        Side highest = leader;
        for (Side side : sides) {
            boolean[] chosen = incumbent.cost() > lower ? side.chosen() : null;
            if (chosen != null) {
                incumbent.offer(chosen);
            }
            highest = side.lowerBound() > highest.lowerBound() ? side : highest;
        }
        lower = Math.max(lower, highest.lowerBound());
        if (isFacePromising() || (tables.hasGivenUp() && !face.hasGivenUp() && face.isClosingIn())) {
            leader = face;
        } else if (highest.hasGivenUp() || (highest == face && face.isStalled())) {
            leader = tables;
        } else {
            leader = highest;
        }
    }

    /** About what planning and folding take. */
    private static long firstRoundWork(Cover cover) {
        return (long) (10 * squaredDegrees(cover)) + 1000L * cover.ends();
    }

    private static double squaredDegrees(Cover cover) {
        double sum = 0;
        for (int variable = 0; variable < cover.variables(); variable++) {
            sum += (double) cover.degree(variable) * cover.degree(variable);
        }
        return sum;
    }
}
