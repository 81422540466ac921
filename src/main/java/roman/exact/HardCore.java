package roman.exact;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.division.Division;
import roman.exact.division.Groundwork;
import roman.exact.division.Report;
import roman.exact.division.Tally;
import roman.exact.order.Planner;
import roman.exact.primal.Incumbent;
import roman.exact.primal.LocalSearch;
import roman.exact.table.Network;
import roman.solutions.InternalCheck;

/**
 * A core that other processes count, in two ways at once; the first to end has the answer.
 *
 * <p>Its {@link Division} only branches, which any number of processors can share. Tables and the face can be far
 * quicker, but do not divide. So one processor makes <em>attempts</em> at the whole core, each four times as long as
 * the one before, while they are a small part of the work that the division is expected to take. Where the attempt is
 * the better hope, it keeps its processor to the end, if there are enough processors for that.
 */
final class HardCore {
    /** With bounds more typical costs apart, no cluster would end the branching. */
    private static final int WIDEST_GAP = 16;

    private static final int LONGER = 4;

    /** The attempts get one part of the work in so many. */
    private static final int ATTEMPTS_SHARE = 8;

    /** Before gaps are judged, the cores' local searches share so many first slices, and get so much for each site. */
    private static final int FIRST_SEARCH = 2;

    private static final long SEARCH_PER_SITE = 20_000;

    private final CoreSolver solver;
    private final Groundwork groundwork;
    private final Incumbent incumbent;
    private final boolean isPromising;
    private final boolean suitsAttempts;
    private Division division;
    private long lower;
    private @Nullable Tally optima;
    private double secondsInPieces;
    private double secondsInAttempts;
    private double lastAttempt;
    private boolean isAttempting;
    private boolean piecesLackMemory;
    private boolean attemptsLackMemory;

    /** Takes over from the solver's contest, which has ended. It is one of so many hard cores. */
    HardCore(CoreSolver solver, int among, Work work) {
        this.solver = solver;
        Cover cover = solver.core().cover();
        groundwork = new Groundwork(solver.core(), work);
        incumbent = new Incumbent(cover, Objects.requireNonNull(solver.chosen()));
        boolean hasHubs = Contest.hasHubs(cover, work);
        try (Ledger ledger = work.budget().ledger()) {
            ledger.reserve(LocalSearch.BYTES_PER_SITE * cover.sites());
            new LocalSearch(cover, incumbent, hasHubs, work)
                    .advanceTo(FIRST_SEARCH * work.tuning().firstSlice() / among + SEARCH_PER_SITE * cover.sites());
        }
        lower = Math.max(solver.lowerBound(), groundwork.lowerBound());
        isPromising = incumbent.cost() - groundwork.lowerBound() <= WIDEST_GAP * cover.typicalCost();
        suitsAttempts = !isPromising || hasHubs || isNarrow(cover, work);
        division = Division.of(cover, lower, incumbent.cost());
    }

    private static boolean isNarrow(Cover cover, Work work) {
        return Planner.plan(Network.of(cover, work.budget()), 0, 0, work).rows()
                <= work.tuning().reachableRows();
    }

    Groundwork groundwork() {
        return groundwork;
    }

    Division division() {
        return division;
    }

    long lowerBound() {
        return optima == null ? Math.max(lower, division.lowerBound()) : optima.cost();
    }

    boolean isCounted() {
        return optima != null;
    }

    boolean isDivided() {
        return isPromising && !piecesLackMemory && !isCounted();
    }

    boolean lacksMemory() {
        return attemptsLackMemory && !isDivided() && !isCounted();
    }

    /** Whether an attempt is likelier than the pieces to end it. */
    boolean restsOnAttempts() {
        return !isCounted() && !attemptsLackMemory && (suitsAttempts || piecesLackMemory);
    }

    boolean piecesLackMemory() {
        return piecesLackMemory && !isCounted();
    }

    boolean hasWaitingPiece() {
        return isDivided() && division.waitingPieces() > 0;
    }

    double secondsSpent() {
        return secondsInPieces + secondsInAttempts;
    }

    /** The processor time that the pieces still need, at their pace so far. Infinite while there is no telling. */
    double secondsLeft() {
        if (isCounted()) {
            return 0;
        }
        double done = isDivided() ? division.progress() : 0;
        return done > 0 && secondsInPieces > 0 ? secondsInPieces * (1 - done) / done : Double.POSITIVE_INFINITY;
    }

    boolean isAttemptDue(double slice) {
        if (isCounted() || isAttempting || attemptsLackMemory) {
            return false;
        }
        if (restsOnAttempts() || secondsInAttempts == 0) {
            return true;
        }
        return secondsInPieces > lastAttempt
                && ATTEMPTS_SHARE * (secondsInAttempts + nextAttempt(slice)) <= secondsInPieces + secondsLeft();
    }

    /** Returns the seconds of the attempt, which may be infinite if a processor can be spared for good. */
    double startAttempt(double slice, boolean canSpare) {
        isAttempting = true;
        return canSpare && restsOnAttempts() ? Double.POSITIVE_INFINITY : nextAttempt(slice);
    }

    void enterAttempt(Task.Result result, double seconds) {
        result.solutions.forEach(this::offer);
        isAttempting = false;
        attemptsLackMemory = result.stoppedBy == Limit.MEMORY;
        lastAttempt = seconds;
        secondsInAttempts += seconds;
        lower = Math.max(lower, result.lowerBound);
        optima = optima == null ? result.optima : optima;
        takeStock();
    }

    /** A piece that met a limit stays open, so that a checkpoint has it. */
    void enterPiece(Division.Loan loan, Task.Result result, double seconds) {
        result.solutions.forEach(this::offer);
        secondsInPieces += seconds;
        piecesLackMemory |= result.stoppedBy == Limit.MEMORY;
        Report report = result.report;
        if (report != null) {
            division.enter(loan, report);
        }
        takeStock();
    }

    /** Tells the solver what is known. */
    void handOver() {
        solver.adopt(lowerBound(), incumbent.chosen(), optima);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(lower);
        for (boolean isChosen : incumbent.chosen()) {
            out.writeBoolean(isChosen);
        }
        out.writeDouble(secondsInPieces);
        out.writeDouble(secondsInAttempts);
        out.writeDouble(lastAttempt);
        out.writeBoolean(optima != null);
        if (optima != null) {
            optima.write(out);
        } else {
            division.write(out);
        }
    }

    /** Goes on from what {@link #write} wrote for the same core. */
    void read(DataInput in) throws IOException {
        Cover cover = solver.core().cover();
        lower = Math.max(lower, in.readLong());
        boolean[] chosen = new boolean[cover.sites()];
        for (int site = 0; site < chosen.length; site++) {
            chosen[site] = in.readBoolean();
        }
        secondsInPieces = in.readDouble();
        secondsInAttempts = in.readDouble();
        lastAttempt = in.readDouble();
        if (in.readBoolean()) {
            optima = Tally.read(in, cover.sites());
        } else {
            division = Division.read(in, cover);
        }
        offer(chosen);
        takeStock();
    }

    private double nextAttempt(double slice) {
        return Math.max(slice, LONGER * lastAttempt);
    }

    private void offer(boolean[] chosen) {
        incumbent.offer(chosen);
        division.lowerCeiling(incumbent.cost());
    }

    private void takeStock() {
        if (optima == null && division.isDone()) {
            optima = division.optima();
            InternalCheck.require(optima != null, "the pieces lost a solution");
        }
        InternalCheck.require(
                optima == null || (optima.cost() == incumbent.cost() && optima.cost() >= lower),
                "the pieces counted solutions that are not minimum");
    }
}
