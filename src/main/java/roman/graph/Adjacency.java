package roman.graph;

import java.util.Arrays;
import java.util.List;
import roman.budget.Budget;

/**
 * Sorts arcs into compressed adjacency arrays without repeats. It deals them out to blocks of vertices first and then
 * sorts the blocks in parallel, so that both passes stay in the processor's cache. It needs at most 10 bytes per arc.
 */
final class Adjacency {
    private static final int BLOCK_BITS = 13;
    private static final int SHORT_LIST = 12;

    final int[] start;
    private final int[] targets;

    /** By arc: its source's place in its block. */
    private final char[] sources;

    private final int[] blockStart;
    private final Budget budget;

    /** Every {@code stride}th of the ends is the source of an arc, whose target is the other end of its pair. */
    Adjacency(int vertexCount, List<int[]> ends, int stride, Budget budget) {
        this.budget = budget;
        start = new int[vertexCount + 1];
        blockStart = new int[(vertexCount >> BLOCK_BITS) + 2];
        for (int[] chunk : ends) {
            for (int i = 0; i < chunk.length; i += stride) {
                blockStart[chunk[i] >> BLOCK_BITS]++;
            }
        }
        accumulate(blockStart);
        targets = new int[blockStart[blockStart.length - 1]];
        sources = new char[targets.length];
        for (int[] chunk : ends) {
            budget.check();
            for (int i = 0; i < chunk.length; i += stride) {
                int place = --blockStart[chunk[i] >> BLOCK_BITS];
                targets[place] = chunk[i ^ 1];
                sources[place] = (char) (chunk[i] & ((1 << BLOCK_BITS) - 1));
            }
        }
        int[] kept = new int[blockStart.length - 1];
        budget.forEach(kept.length, block -> kept[block] = sortBlock(block));
        closeGaps(kept);
    }

    int[] targets() {
        int size = start[start.length - 1];
        return size == targets.length ? targets : Arrays.copyOf(targets, size);
    }

    private int verticesIn(int block) {
        return Math.min(1 << BLOCK_BITS, start.length - 1 - (block << BLOCK_BITS));
    }

    /** Leaves the block's distinct arcs at its front, and its vertices' starts relative to that. Returns how many. */
    private int sortBlock(int block) {
        int from = blockStart[block];
        int to = blockStart[block + 1];
        int[] listStart = new int[verticesIn(block) + 1];
        for (int i = from; i < to; i++) {
            listStart[sources[i]]++;
        }
        accumulate(listStart);
        int[] lists = new int[to - from];
        for (int i = from; i < to; i++) {
            lists[--listStart[sources[i]]] = targets[i];
        }
        int kept = 0;
        for (int v = 0; v + 1 < listStart.length; v++) {
            budget.poll(v);
            sort(lists, listStart[v], listStart[v + 1]);
            start[(block << BLOCK_BITS) + v] = kept;
            for (int i = listStart[v]; i < listStart[v + 1]; i++) {
                if (i == listStart[v] || lists[i] != lists[i - 1]) {
                    targets[from + kept++] = lists[i];
                }
            }
        }
        return kept;
    }

    private void closeGaps(int[] kept) {
        int size = 0;
        for (int block = 0; block < kept.length; block++) {
            if (size < blockStart[block]) {
                System.arraycopy(targets, blockStart[block], targets, size, kept[block]);
            }
            int first = block << BLOCK_BITS;
            for (int v = first, end = first + verticesIn(block); v < end; v++) {
                start[v] += size;
            }
            size += kept[block];
        }
        start[start.length - 1] = size;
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
