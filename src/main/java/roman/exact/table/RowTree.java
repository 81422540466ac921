package roman.exact.table;

import java.util.Arrays;

/**
 * An index over rows that have a key and a value: a binary trie, split on the highest bit in which keys differ.
 *
 * <p>Each node knows the bits that all or any of its keys have, and its least value. That bounds what its rows can
 * offer, so a search skips whole subtrees. Nodes are in preorder, and a leaf's rows ascend by value.
 */
final class RowTree {
    static final int BYTES_PER_ROW = 40;

    static final int LEAF_ROWS = 8;

    /** By position. */
    final long[] keys;

    final int[] values;
    final int[] rows;

    /** Four words for each node: AND, OR, least value and the node after its subtree, first and end position. */
    private long[] nodes;

    private int size;

    /** Takes over the arrays, and permutes their first entries together. */
    RowTree(long[] keys, int[] values, int[] rows, int count, Runnable check) {
        this.keys = keys;
        this.values = values;
        this.rows = rows;
        nodes = new long[4 + 2 * count];
        build(0, count, check);
    }

    int size() {
        return size;
    }

    long all(int node) {
        return nodes[4 * node];
    }

    long any(int node) {
        return nodes[4 * node + 1];
    }

    int least(int node) {
        return (int) (nodes[4 * node + 2] >> 32);
    }

    /** The first node after the subtree; that is the next node exactly at a leaf. */
    int skip(int node) {
        return (int) nodes[4 * node + 2];
    }

    int from(int node) {
        return (int) (nodes[4 * node + 3] >> 32);
    }

    int to(int node) {
        return (int) nodes[4 * node + 3];
    }

    /** Recurses at most once for each bit of a key. */
    private void build(int from, int to, Runnable check) {
        if (to - from > 1 << 14) {
            check.run();
        }
        long all = -1;
        long any = 0;
        int least = Integer.MAX_VALUE;
        for (int i = from; i < to; i++) {
            all &= keys[i];
            any |= keys[i];
            least = Math.min(least, values[i]);
        }
        int node = size++;
        if (4 * size > nodes.length) {
            nodes = Arrays.copyOf(nodes, 4 * (size + size / 2));
        }
        if (to - from <= LEAF_ROWS || all == any) {
            sortByValue(from, to);
        } else {
            int middle = partition(from, to, Long.highestOneBit(all ^ any));
            build(from, middle, check);
            build(middle, to, check);
        }
        nodes[4 * node] = all;
        nodes[4 * node + 1] = any;
        nodes[4 * node + 2] = (long) least << 32 | size;
        nodes[4 * node + 3] = (long) from << 32 | to;
    }

    private int partition(int from, int to, long bit) {
        int middle = from;
        for (int i = from; i < to; i++) {
            int step = (keys[i] & bit) != 0 ? 1 : 0;
            swap(i, middle);
            middle += step;
        }
        return middle;
    }

    private void sortByValue(int from, int to) {
        if (to - from <= LEAF_ROWS) {
            for (int i = from + 1; i < to; i++) {
                for (int j = i; j > from && values[j] < values[j - 1]; j--) {
                    swap(j, j - 1);
                }
            }
            return;
        }
        long[] packed = new long[to - from]; // The keys of a leaf this large are all equal.
        Arrays.setAll(packed, i -> (long) values[from + i] << 32 | rows[from + i]);
        Arrays.sort(packed);
        for (int i = from; i < to; i++) {
            values[i] = (int) (packed[i - from] >> 32);
            rows[i] = (int) packed[i - from];
        }
    }

    private void swap(int i, int j) {
        long key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
        int row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
    }
}
