package roman.exact.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.table.Network;
import roman.exact.table.Settled;

/**
 * Two searches for the same target in a wide network; whichever ends first has the answer.
 *
 * <p>The width says how large tables could get, not how large the gap lets them get. So beside the search that branches
 * where it is wide runs a rival that grows its tables regardless. Branching refutes better, and tables count better:
 * they solve a region once, where every branch would solve it again.
 */
final class Race implements AutoCloseable {
    /** The rival moves when the other has worked this many times as much, before and after a solution is known. */
    private static final int WHILE_REFUTING = 12;

    private static final int WHILE_COUNTING = 2;

    private final int target;
    private final int mostRows;
    private final Work work;
    private final Ledger ledger;
    private final List<Piece> pieces = new ArrayList<>();
    private final Search brancher;
    private @Nullable Search rival;
    private boolean hasRival;
    private long brancherWork;
    private long rivalWork;

    /** No solution may cost less than the target. */
    Race(int target, int mostRows, Work work) {
        this.target = target;
        this.mostRows = mostRows;
        this.work = work;
        ledger = work.budget().ledger();
        hasRival = work.uses(Technique.RACING) && work.uses(Technique.TABLES);
        rivalWork = work.tuning().firstSlice() / WHILE_REFUTING;
        brancher = new Search(target, new Step.Policy(mostRows, work.tuning().wideRows()), work);
    }

    /** Starts it on branches that have no solution in common, with tables of at most so many rows at first. */
    void plant(Network base, List<Branch> branches, int rows) {
        for (Branch branch : branches) {
            Network network = branch.applyTo(base, work);
            if (network != null && network.gap(target) >= 0) {
                ledger.reserve(network.settledBytesSince(base) + (branch == Branch.ROOT ? 0 : network.bytes()));
                pieces.add(new Piece(network, branch, rows, Piece.TRY_TABLES));
            }
        }
        brancher.plant(pieces);
    }

    /** Takes one batch of steps. The flag says that the target is known to be reachable. */
    void advance(boolean isReachable) {
        if (isDone()) {
            return;
        }
        int handicap = isReachable || anySolution() != null ? WHILE_COUNTING : WHILE_REFUTING;
        long before = work.spent();
        if (hasRival && brancher.hasMetWidth() && brancherWork > handicap * rivalWork) {
            advanceRival();
            rivalWork += work.spent() - before;
        } else {
            brancher.advance();
            brancherWork += work.spent() - before;
        }
    }

    boolean isDone() {
        return leader().isDone();
    }

    /** Once it is done: all solutions that reach the target, or null if there are none. */
    @Nullable
    Settled result() {
        return leader().result();
    }

    /** Some solution that reaches the target, as soon as one is known. */
    @Nullable
    Settled anySolution() {
        return leader().anySolution();
    }

    Frontier frontier() {
        return brancher.frontier();
    }

    @Override
    public void close() {
        ledger.close();
        brancher.close();
        dropRival();
    }

    private Search leader() {
        return rival != null && rival.isDone() ? rival : brancher;
    }

    private void advanceRival() {
        try {
            if (rival == null) {
                rival = new Search(target, new Step.Policy(mostRows, Double.POSITIVE_INFINITY), work);
                rival.plant(pieces.stream()
                        .map(piece -> piece.withPolicy(
                                Math.max(piece.maxRows(), work.tuning().firstRows()), Piece.TRY_TABLES))
                        .toList());
            } else {
                rival.advance();
            }
        } catch (LimitReachedException e) {
            if (e.limit() != Limit.MEMORY) {
                throw e;
            }
            dropRival();
        }
    }

    private void dropRival() {
        if (rival != null) {
            rival.close();
        }
        rival = null;
        hasRival = false;
    }
}
