package roman.exact.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.table.Network;
import roman.exact.table.Table;
import roman.graph.IntList;

/**
 * The pairs of sets that cost at least 1 more when both are spared, such as the two ends of a link that is a node.
 *
 * <p>Leaving every other cost out, a solution that spares the sets S costs at least {@link #costOfAll} less its
 * <em>saving</em>, which is 2 for each set in S less 1 for each conflict in S. The sets of a clique save at most 3
 * together, where prices would let them save 1 each.
 *
 * @param sets the sets that have a conflict
 * @param rivals by index in {@code sets}: the bitset of the indices that it conflicts with
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Conflicts(int[] sets, long[][] rivals, int costOfAll) {
    private static final int MAX_SETS = 1024;

    /** Null if there are no conflicts, or among too many sets. */
    static @Nullable Conflicts of(Network network, Work work) {
        IntList pairs = new IntList();
        int cost = network.settled().cost();
        for (Table table : network.tables()) {
            work.spend(50 + 2L * table.size());
            cost += leastCost(table, 0);
            addPair(table, pairs);
        }
        Cover loose = network.loose();
        for (int element = 1; element < loose.variables(); element += 2) {
            if (loose.degree(element) == 2 && network.totalReach(element) == 2) {
                pairs.add(loose.at(loose.from(element)));
                pairs.add(loose.at(loose.from(element) + 1));
            }
        }
        int[] sets = Arrays.stream(pairs.toArray()).sorted().distinct().toArray();
        if (sets.length == 0 || sets.length > MAX_SETS) {
            return null;
        }
        long[][] rivals = new long[sets.length][(sets.length + 63) / 64];
        for (int i = 0; i < pairs.size(); i++) {
            int other = Arrays.binarySearch(sets, pairs.get(i ^ 1));
            rivals[Arrays.binarySearch(sets, pairs.get(i))][other >> 6] |= 1L << other;
        }
        return new Conflicts(sets, rivals, cost + Cover.SET_COST * sets.length);
    }

    int size() {
        return sets.length;
    }

    int words() {
        return rivals[0].length;
    }

    private static void addPair(Table table, IntList pairs) {
        long mask = 0;
        for (int bit = 0; bit < table.width(); bit++) {
            mask |= Cover.isSet(table.variable(bit)) ? 1L << bit : 0;
        }
        if (Long.bitCount(mask) == 2 && leastCost(table, mask) > leastCost(table, 0)) {
            pairs.add(table.variable(Long.numberOfTrailingZeros(mask)));
            pairs.add(table.variable(Long.numberOfTrailingZeros(mask & mask - 1)));
        }
    }

    private static int leastCost(Table table, long spared) {
        int least = Integer.MAX_VALUE;
        for (int row = 0; row < table.size(); row++) {
            least = (table.key(row) & spared) == 0 ? Math.min(least, table.cost(row)) : least;
        }
        return least;
    }
}
