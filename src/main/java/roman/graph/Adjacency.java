package roman.graph;

import java.util.Arrays;
import roman.budget.Budget;

/**
 * Sorts arcs into compressed adjacency arrays without repeats. It deals them out to blocks of vertices first and then
 * sorts each block, so that both passes stay in the processor's cache. It needs at most 10 bytes per arc.
 */
final class Adjacency {
    private static final int BLOCK_BITS = 13;
    private static final int SHORT_LIST = 12;

    final int[] start;
    private final int[] targets;
    private final Budget budget;
    private int kept;

    /** Every {@code stride}th of the ends is the source of an arc, whose target is the other end of its pair. */
    Adjacency(int vertexCount, int[] ends, int size, int stride, Budget budget) {
        this.budget = budget;
        start = new int[vertexCount + 1];
        targets = new int[size / stride];
        int[] blockStart = new int[(vertexCount >> BLOCK_BITS) + 2];
        for (int i = 0; i < size; i += stride) {
            blockStart[ends[i] >> BLOCK_BITS]++;
        }
        accumulate(blockStart);
        char[] sources = new char[targets.length];
        for (int i = 0; i < size; i += stride) {
            budget.poll(i);
            int place = --blockStart[ends[i] >> BLOCK_BITS];
            targets[place] = ends[i ^ 1];
            sources[place] = (char) (ends[i] & ((1 << BLOCK_BITS) - 1));
        }
        for (int block = 0; block + 1 < blockStart.length; block++) {
            int first = block << BLOCK_BITS;
            sortBlock(
                    first,
                    Math.min(1 << BLOCK_BITS, vertexCount - first),
                    sources,
                    blockStart[block],
                    blockStart[block + 1]);
        }
        start[vertexCount] = kept;
    }

    int[] targets() {
        return kept == targets.length ? targets : Arrays.copyOf(targets, kept);
    }

    private void sortBlock(int first, int vertices, char[] sources, int from, int to) {
        int[] listStart = new int[vertices + 1];
        for (int i = from; i < to; i++) {
            listStart[sources[i]]++;
        }
        accumulate(listStart);
        int[] lists = new int[to - from];
        for (int i = from; i < to; i++) {
            lists[--listStart[sources[i]]] = targets[i];
        }
        for (int v = 0; v < vertices; v++) {
            budget.poll(v);
            sort(lists, listStart[v], listStart[v + 1]);
            start[first + v] = kept;
            for (int i = listStart[v]; i < listStart[v + 1]; i++) {
                if (i == listStart[v] || lists[i] != lists[i - 1]) {
                    targets[kept++] = lists[i];
                }
            }
        }
    }

    /** A short list is sorted by exchanges that do not branch. */
    private static void sort(int[] values, int from, int to) {
        if (to - from > SHORT_LIST) {
            Arrays.sort(values, from, to);
            return;
        }
        for (int end = to - 1; end > from; end--) {
            int largest = values[from];
            for (int i = from; i < end; i++) {
                values[i] = Math.min(largest, values[i + 1]);
                largest = Math.max(largest, values[i + 1]);
            }
            values[end] = largest;
        }
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
