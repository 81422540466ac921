package roman.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The dynamic programme at a leaf: the value of a {@link SetSystem}, summed one node at a time.
 *
 * <p>A table holds, for each subset of its bag, the sum over all ways of extending that subset to an independent set
 * through the nodes eliminated into the table. Eliminating u multiplies the tables that wait for u, and adds the cases
 * "u is out" and "u is in". An edge is enforced when its first end is eliminated, as the other end is then in the bag.
 *
 * <p>Cost: 2^width polynomials per table, and a few products for each.
 */
final class LeafProgramme {
    /** A table's objects, apart from its entries, with a bag of any allowed width. */
    private static final long TABLE_BYTES = 320;

    /** A list of waiting tables. */
    private static final long LIST_BYTES = 96;

    private final SetSystem system;
    private final EliminationOrder order;
    private final Ring ring;
    private final Meter meter;

    /** Entries are indexed by subsets of the bag, with bit i for its node i. */
    private static final class Table {
        final int[] bag;
        final Polynomial[] entries;
        long bytes;

        Table(int[] bag, Meter meter) {
            bytes = TABLE_BYTES + (8L << bag.length);
            meter.take(bytes);
            this.bag = bag;
            entries = new Polynomial[1 << bag.length];
        }

        /** The entry for a subset of a wider bag, in which this table's node i has the bit {@code places[i]}. */
        Polynomial at(int subset, int[] places) {
            int index = 0;
            for (int i = 0; i < places.length; i++) {
                index |= (subset >>> places[i] & 1) << i;
            }
            return entries[index];
        }
    }

    LeafProgramme(SetSystem system, EliminationOrder order, Ring ring, Meter meter) {
        this.system = system;
        this.order = order;
        this.ring = ring;
        this.meter = meter;
    }

    /** The value of the nodes that the order has just planned. The caller settles the meter. */
    Polynomial value() {
        int end = order.length();
        meter.take(LIST_BYTES * (end + 1));
        List<List<Table>> waiting = new ArrayList<>(end + 1);
        for (int step = 0; step <= end; step++) {
            waiting.add(new ArrayList<>());
        }
        for (int step = 0; step < end; step++) {
            List<Table> inputs = waiting.get(step);
            long level = meter.level();
            Table table = eliminate(order.node(step), inputs);
            for (Table input : inputs) {
                level -= input.bytes;
            }
            inputs.clear();
            meter.settle(level + table.bytes);
            int next = end;
            for (int node : table.bag) {
                next = Math.min(next, order.step(node));
            }
            waiting.get(next).add(table);
        }
        List<Table> components = waiting.get(end);
        return product(components, new int[components.size()][0], 0);
    }

    private Table eliminate(int u, List<Table> inputs) {
        int[] bag = order.bag(u);
        int[][] places = new int[inputs.size()][];
        Arrays.setAll(places, i -> places(inputs.get(i).bag, bag));
        int[] adjacent = new int[bag.length];
        Arrays.setAll(adjacent, i -> neighboursIn(bag, bag[i]));
        int blocking = neighboursIn(bag, u);
        long level = meter.level();
        Table table = new Table(bag, meter);
        for (int subset = 0; subset < table.entries.length; subset++) {
            meter.work(1 + bag.length);
            Polynomial entry = Polynomial.ZERO;
            if (isIndependent(subset, adjacent)) {
                entry = product(inputs, places, subset);
                if ((subset & blocking) == 0) {
                    Polynomial with = product(inputs, places, subset | 1 << bag.length);
                    entry = ring.plus(entry, ring.times(system.polynomial(u), with));
                }
            }
            table.entries[subset] = entry;
            table.bytes += entry.bytes();
            meter.settle(level + table.bytes);
        }
        return table;
    }

    private Polynomial product(List<Table> tables, int[][] places, int subset) {
        long level = meter.level();
        Polynomial product = ring.one();
        for (int i = 0; i < places.length; i++) {
            meter.work(1 + places[i].length);
            product = ring.times(product, tables.get(i).at(subset, places[i]));
            meter.settle(level + product.bytes());
        }
        return product;
    }

    /** Where the nodes of an input stand in the bag. The node being eliminated is not in it, and stands last. */
    private static int[] places(int[] nodes, int[] bag) {
        int[] places = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            int place = Arrays.binarySearch(bag, nodes[i]);
            places[i] = place >= 0 ? place : bag.length;
        }
        return places;
    }

    private int neighboursIn(int[] bag, int node) {
        int subset = 0;
        for (int i = 0; i < bag.length; i++) {
            subset |= Bits.has(system.neighbours(node), bag[i]) ? 1 << i : 0;
        }
        return subset;
    }

    private static boolean isIndependent(int subset, int[] adjacent) {
        for (int rest = subset; rest != 0; rest &= rest - 1) {
            if ((adjacent[Integer.numberOfTrailingZeros(rest)] & subset) != 0) {
                return false;
            }
        }
        return true;
    }
}
