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
    /** A round of eliminations has stalled if it leaves more than this share of the variables. */
    static final double STALLED = 0.85;

    /** Stalled tables are given more rows only if the order predicts fewer than this many. */
    static final double WIDE = 1e10;

    private static final double BRANCH_TO = 0.7;
    private static final double PLAN = 1000;
    private static final Pricing.Schedule STEP = new Pricing.Schedule(48, 0.02, 0.003);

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
            network = Pricing.improve(network, ceiling, STEP, work);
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
        if (!work.uses(Technique.TABLES) || network.liveVariables() > piece.branchAbove()) {
            return splitOrBranch(piece.with(network));
        }
        return eliminate(piece.with(network));
    }

    private Outcome eliminate(Piece piece) {
        Order order = Planner.plan(piece.network(), (long) PLAN * piece.maxRows(), piece.maxRows(), work);
        Network network = piece.network().withRanks(order.ranks());
        int before = network.liveVariables();
        boolean isWide = order.rows() > WIDE;
        int rows = isWide ? Math.min(piece.maxRows(), Math.max(work.tuning().fewRows(), largestTable(network))) : piece.maxRows();
        Piece branching = new Piece(network, rows, (int) (BRANCH_TO * before));
        if (isWide && isDense(network)) {
            return splitOrBranch(branching);
        }
        try (Ledger round = work.budget().ledger()) {
            Network rest = Elimination.run(network, ceiling, rows, work, round);
            if (rest == null) {
                return Outcome.REFUTED;
            }
            boolean stalled = rest.liveVariables() > STALLED * before;
            if (stalled && (isWide || rows >= mostRows)) {
                return splitOrBranch(branching);
            }
            round.transferTo(history);
            if (rest.isSolved()) {
                return new Outcome.AllOf(rest.settled(), List.of());
            }
            Piece next = new Piece(rest, Math.min(mostRows, (stalled ? 4 : 2) * rows), Integer.MAX_VALUE);
            List<Network> parts = parts(rest);
            return parts.size() > 1 ? allOf(next, parts) : new Outcome.AnyOf(null, List.of(next));
        }
    }

    private static int largestTable(Network network) {
        return network.tables().stream().mapToInt(Table::size).max().orElse(0);
    }

    private boolean isDense(Network network) {
        return work.uses(Technique.DENSE_SEARCH) && network.tables().isEmpty() && network.sites() <= DenseSearch.MAX_SITES;
    }

    private Outcome splitOrBranch(Piece piece) {
        Network network = piece.network();
        List<Network> parts = parts(network);
        if (parts.size() > 1) {
            return allOf(piece, parts);
        }
        if (isDense(network)) {
            return new DenseSearch(piece, ceiling, work, history).run();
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
        return new Outcome.AnyOf(null, branches);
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
            double likelihood = network.likelihood(Cover.site(set));
            double score = (0.001 + Math.min(likelihood, 1 - likelihood)) * network.totalReach(set);
            if (loose.isLive(set) && score > highest) {
                highest = score;
                best = set;
            }
        }
        return best;
    }
}
