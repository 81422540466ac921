package roman.exact.bound;

import org.jspecify.annotations.Nullable;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.table.Network;
import roman.exact.table.Restriction;
import roman.exact.table.Table;

/**
 * Removes what has more slack than the gap: rows, and the choosing or sparing of sets. The slack of deciding a set one
 * way is at least its own, plus that of the best agreeing row in each of its tables.
 */
public final class Fixing {
    /** The slack of rows is told apart in this many steps up to the gap, rounding down. */
    private static final int LEVELS = 64;

    private Fixing() {}

    /** What is left of the network under the ceiling, or null if nothing is. */
    public static @Nullable Network apply(Network network, int ceiling, Work work) {
        long gap = network.gap(ceiling);
        if (gap < 0) {
            return null;
        }
        long[] ifChosen = new long[network.sites()];
        long[] ifSpared = new long[network.sites()];
        for (int site = 0; site < ifChosen.length; site++) {
            ifChosen[site] = Math.max(0, network.price(Cover.set(site)));
            ifSpared[site] = Math.max(0, -network.price(Cover.set(site)));
        }
        Restriction restriction = new Restriction(network);
        for (int t = 0; t < network.tables().size(); t++) {
            Table table = network.tables().get(t);
            work.spend(600 + 25L * table.size());
            Table kept = withinGap(network, table, gap);
            if (kept.size() == 0) {
                return null;
            }
            restriction.replace(t, kept);
            addLeastSlacks(kept, table.floor(), gap, ifChosen, ifSpared);
        }
        for (int site = 0; site < ifChosen.length; site++) {
            if (network.loose().isLive(Cover.set(site)) && Math.max(ifChosen[site], ifSpared[site]) > gap) {
                if (Math.min(ifChosen[site], ifSpared[site]) > gap) {
                    return null;
                }
                restriction.decide(Cover.set(site), ifSpared[site] > gap);
            }
        }
        Network rest = restriction.apply(work);
        return rest == null || rest.gap(ceiling) < 0 ? null : rest;
    }

    /** The rows whose slack, with that of their sets, is within the gap. */
    private static Table withinGap(Network network, Table table, long gap) {
        long[] prices = new long[table.width()];
        long limit = table.floor() + gap;
        for (int bit = 0; bit < prices.length; bit++) {
            long reducedCost = Cover.isSet(table.variable(bit)) ? network.price(table.variable(bit)) : 0;
            prices[bit] = table.price(bit) + reducedCost;
            limit += Math.min(0, reducedCost);
        }
        long[] values = table.values(prices);
        long most = limit;
        return table.filter(row -> values[row] <= most);
    }

    private static void addLeastSlacks(Table table, long floor, long gap, long[] ifChosen, long[] ifSpared) {
        long[] prices = new long[table.width()];
        long sets = 0;
        for (int bit = 0; bit < prices.length; bit++) {
            prices[bit] = table.price(bit);
            sets |= Cover.isSet(table.variable(bit)) ? 1L << bit : 0;
        }
        int shift = Long.SIZE - Long.numberOfLeadingZeros(gap / LEVELS);
        long[] values = table.values(prices);
        long[] ones = new long[LEVELS];
        long[] zeros = new long[LEVELS];
        for (int row = 0; row < values.length; row++) {
            int level = (int) ((values[row] - floor) >> shift);
            ones[level] |= table.key(row);
            zeros[level] |= ~table.key(row);
        }
        addFirstLevels(table, sets, ones, shift, ifChosen);
        addFirstLevels(table, sets, zeros, shift, ifSpared);
    }

    private static void addFirstLevels(Table table, long sets, long[] bitsByLevel, int shift, long[] slacks) {
        long unseen = sets;
        for (int level = 0; level < LEVELS && unseen != 0; level++) {
            for (long bits = unseen & bitsByLevel[level]; bits != 0; bits &= bits - 1) {
                slacks[Cover.site(table.variable(Long.numberOfTrailingZeros(bits)))] += (long) level << shift;
            }
            unseen &= ~bitsByLevel[level];
        }
    }
}
