package roman.exact.search;

import java.util.ArrayList;
import java.util.List;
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
import roman.exact.table.Restriction;
import roman.exact.table.Table;

/** One step on a piece: price it, remove what the prices rule out, and then split it, grow its tables or branch. */
final class Step {
    private static final Pricing.Schedule WARM = new Pricing.Schedule(64, 0.04, 0.008);
    static final double WIDE = 1e13;

    private final int ceiling;
    private final int mostRows;
    private final Work work;
    private final Ledger history;

    Step(int ceiling, int mostRows, Work work, Ledger history) {
        this.ceiling = ceiling;
        this.mostRows = mostRows;
        this.work = work;
        this.history = history;
    }

    Outcome take(Piece piece) {
        Network network = piece.network();
        if (work.uses(Technique.PRICING) && !network.isSolved()) {
            network = Pricing.improve(network, ceiling, WARM, work);
        }
        if (work.uses(Technique.FIXING)) {
            network = Fixing.apply(network, ceiling, work);
        }
        if (network == null || network.gap(ceiling) < 0) {
            return Outcome.REFUTED;
        }
        if (network.isSolved()) {
            return new Outcome.AllOf(network.settled(), List.of());
        }
        if (!work.uses(Technique.TABLES) || liveVariables(network) > piece.branchAbove()) {
            return splitOrBranch(piece.with(network));
        }
        return eliminate(piece.with(network));
    }

    private Outcome eliminate(Piece piece) {
        Network network = piece.network();
        int before = liveVariables(network);
        Order order = Planner.plan(network, 100L * piece.maxRows(), piece.maxRows(), work);
        Network rest = Elimination.run(network.withRanks(order.ranks()), ceiling, piece.maxRows(), work, history);
        if (rest == null) {
            return Outcome.REFUTED;
        }
        if (rest.isSolved()) {
            return new Outcome.AllOf(rest.settled(), List.of());
        }
        int after = liveVariables(rest);
        Piece next;
        if (after < 0.7 * before) {
            next = new Piece(rest, Math.min(mostRows, 2 * piece.maxRows()), Integer.MAX_VALUE, before);
        } else if (piece.maxRows() < mostRows && (order.rows() < WIDE || after < 0.9 * before)) {
            next = new Piece(rest, Math.min(mostRows, 4 * piece.maxRows()), Integer.MAX_VALUE, before);
        } else {
            next = new Piece(
                    rest, Math.max(work.tuning().firstRows(), piece.maxRows() / 4), (int) (0.7 * after), before);
        }
        List<Network> parts = parts(rest);
        return parts.size() > 1 ? allOf(next, parts) : new Outcome.AnyOf(List.of(next));
    }

    private Outcome splitOrBranch(Piece piece) {
        Network network = piece.network();
        List<Network> parts = parts(network);
        if (parts.size() > 1) {
            return allOf(piece, parts);
        }
        int set = pivot(network);
        List<Piece> branches = new ArrayList<>();
        for (boolean choose : new boolean[] {true, false}) {
            Restriction restriction = new Restriction(network);
            if (set >= 0) {
                restriction.decide(set, choose);
            } else {
                Table table = network.tables().get(0); // Only tables of elements are left, so split one on a bit.
                restriction.replace(0, table.filter(row -> ((table.key(row) & 1) != 0) == choose));
            }
            Network branch = restriction.apply(work);
            if (branch != null) {
                branches.add(piece.with(branch));
            }
        }
        return new Outcome.AnyOf(branches);
    }

    private List<Network> parts(Network network) {
        return work.uses(Technique.SPLITTING) ? network.components(work.budget()) : List.of();
    }

    private static Outcome allOf(Piece piece, List<Network> parts) {
        return new Outcome.AllOf(
                piece.network().settled(), parts.stream().map(piece::with).toList());
    }

    /** A set that the prices leave in doubt and that touches much. */
    private static int pivot(Network network) {
        Cover loose = network.loose();
        int best = -1;
        double highest = -1;
        for (int set = 0; set < loose.variables(); set += 2) {
            double doubt = 1 / (1 + Math.abs(network.price(set)) / (0.02 * Network.UNIT));
            double score = doubt * network.totalReach(set);
            if (loose.isLive(set) && score > highest) {
                highest = score;
                best = set;
            }
        }
        return best;
    }

    static int liveVariables(Network network) {
        int live = 0;
        for (int variable = 0; variable < network.loose().variables(); variable++) {
            live += network.loose().isLive(variable) ? 1 : 0;
        }
        return live;
    }
}
