package roman.exact.order;

import java.util.Arrays;
import roman.budget.Ledger;
import roman.exact.control.Work;
import roman.exact.table.Network;
import roman.exact.table.Table;

/** Finds an order of elimination for a network, with as much effort as the tables that it predicts are worth. */
public final class Planner {
    /** Planning may cost this much work for each row that the best order so far predicts. */
    private static final double WORK_PER_ROW = 20;

    private Planner() {}

    /** The best of the network's own order and new ones. It goes on trying until the effort is spent. */
    public static Order plan(Network network, long effort, long seed, Work work) {
        try (Ledger ledger = work.budget().ledger()) {
            long bytes = bytes(network);
            ledger.reserve(bytes);
            long start = work.spent();
            SiteGraph graph = new SiteGraph(network, work);
            int[] ranks = new int[network.sites()];
            Arrays.setAll(ranks, network::rank);
            boolean hasOrder = Arrays.stream(ranks).anyMatch(rank -> rank != Network.UNRANKED);
            int[] oneStage = new int[network.sites()];
            if (!hasOrder && effort == 0) {
                return new MinFill(graph, work, ledger).order(oneStage, seed);
            }
            Order best = attempt(graph, oneStage, seed, bytes, work);
            if (hasOrder) {
                best = attempt(graph, ranks, seed, bytes, work).orBetter(best);
            }
            for (long trial = seed + 1;
                    work.spent() - start < Math.min((double) effort, WORK_PER_ROW * best.rows());
                    trial++) {
                best = best.orBetter(attempt(graph, oneStage, trial, bytes, work));
            }
            return best;
        }
    }

    private static Order attempt(SiteGraph graph, int[] stages, long seed, long bytes, Work work) {
        try (Ledger ledger = work.budget().ledger()) {
            ledger.reserve(bytes);
            work.spend(500 + 20L * graph.size());
            return new MinFill(new SiteGraph(graph), work, ledger).order(stages, seed);
        }
    }

    private static long bytes(Network network) {
        long edges = network.loose().ends() / 3;
        for (Table table : network.tables()) {
            edges += (long) table.width() * table.width() / 4;
        }
        return SiteGraph.BYTES_PER_EDGE * edges + (long) SiteGraph.BYTES_PER_SITE * network.sites();
    }
}
