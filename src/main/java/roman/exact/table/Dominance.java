package roman.exact.table;

import roman.exact.control.Work;
import roman.exact.cover.Cover;

/**
 * Drops a row when another one is strictly cheaper even after it has been repaired to offer the outside as much.
 *
 * <p>A missing element is repaired at its weight or by choosing any of its sets. A missing set is repaired by choosing
 * it, which also covers its elements, or at 1 if a single light element outside is all that it could still cover. The
 * repaired solution is a solution of the core, whatever a branch has ruled out, so the dropped row is in no optimum.
 * Ties stay, and with them the count.
 *
 * <p>With r the repair cost of a mask, r(need - offer) = (r(need) - r(offer) + r(need XOR offer)) / 2. That makes the
 * question a search for a near neighbour, which a {@link RowTree} answers without looking at most rows.
 */
final class Dominance {
    /** A search gives up after this many nodes, and the row stays. */
    private static final int MAX_VISITS = 600;

    /** Below this many rows only a site's own element is looked up among those of its set. */
    private static final int LOOKUP_ROWS = 32;

    private final long[] covers;
    private long sets;
    private long dear;

    Dominance(Network network, int[] variables, int[] reach, int rows) {
        covers = new long[variables.length];
        for (int bit = 0; bit < variables.length; bit++) {
            int variable = variables[bit];
            if (!Cover.isSet(variable)) {
                dear |= network.loose().weight(variable) >= Cover.SET_COST ? 1L << bit : 0;
                continue;
            }
            sets |= 1L << bit;
            if (network.totalReach(variable) - reach[bit] >= Cover.SET_COST) {
                dear |= 1L << bit;
                for (int other = 0; other < variables.length; other++) {
                    boolean covered = variables[other] == variable + 1
                            || (rows >= LOOKUP_ROWS && contains(network, variable, variables[other]));
                    covers[bit] |= covered ? 1L << other : 0;
                }
            }
        }
    }

    private static boolean contains(Network network, int set, int variable) {
        return !Cover.isSet(variable)
                && network.core().indexOf(network.coreVariable(set), network.coreVariable(variable)) >= 0;
    }

    /** Marks the rows that are in no optimum. */
    boolean[] dominated(long[] keys, int[] costs, Work work) {
        int count = keys.length;
        BitFunction covered = BitFunction.forUnions(covers, 2L * count);
        long[] offers = new long[count];
        int[] values = new int[count];
        for (int row = 0; row < count; row++) {
            offers[row] = keys[row] | covered.union(keys[row] & sets);
            values[row] = twiceTheCost(keys[row], costs[row] - costs[0]) - repair(offers[row]);
        }
        boolean[] dominated = new boolean[count];
        int grain = work.tuning().grain();
        if (count <= grain / 64) {
            for (int row = 0; row < count; row++) {
                long need = keys[row] & ~covered.union(keys[row] & sets);
                int limit = twiceTheCost(keys[row], costs[row] - costs[0]) - repair(need);
                for (int other = 0; other < count && !dominated[row]; other++) {
                    dominated[row] = values[other] + repair(need ^ offers[other]) < limit;
                }
            }
            return dominated;
        }
        RowTree tree = new RowTree(offers, values, new int[count], count, work.budget()::check);
        work.budget().forEach((count + grain - 1) / grain, piece -> {
            long visits = 0;
            for (int row = piece * grain; row < Math.min(count, (piece + 1) * grain); row++) {
                long need = keys[row] & ~covered.union(keys[row] & sets);
                int found = search(tree, need, twiceTheCost(keys[row], costs[row] - costs[0]) - repair(need));
                dominated[row] = found < 0;
                visits += 20 + Math.abs(found);
            }
            work.spend(5 * visits);
        });
        return dominated;
    }

    /** The number of steps taken, negated if a dominating row was found. */
    private int search(RowTree tree, long need, int limit) {
        int visits = 0;
        int node = 0;
        while (node < tree.size() && visits++ < MAX_VISITS) {
            if (tree.least(node) + repair((need & ~tree.any(node)) | (~need & tree.all(node))) >= limit) {
                node = tree.skip(node);
                continue;
            }
            if (tree.skip(node) == node + 1) {
                for (int i = tree.from(node); i < tree.to(node) && tree.values[i] < limit; i++) {
                    if (tree.values[i] + repair(need ^ tree.keys[i]) < limit) {
                        return -visits;
                    }
                }
            }
            node++;
        }
        return visits;
    }

    private int twiceTheCost(long key, int cost) {
        return 2 * (cost + Cover.SET_COST * Long.bitCount(key & sets));
    }

    private int repair(long mask) {
        return Long.bitCount(mask) + Long.bitCount(mask & dear);
    }
}
