package roman.exact.order;

import java.util.Arrays;

/** A binary min-heap of sites whose priorities can change. */
final class SiteHeap {
    private final int[] sites;
    private final long[] priorities;
    private final int[] position;
    private int size;

    SiteHeap(int capacity) {
        sites = new int[capacity];
        priorities = new long[capacity];
        position = new int[capacity];
        Arrays.fill(position, -1);
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds the site, or moves it. */
    void put(int site, long priority) {
        settle(position[site] < 0 ? size++ : position[site], site, priority);
    }

    int pop() {
        int top = sites[0];
        if (--size > 0) {
            settle(0, sites[size], priorities[size]);
        }
        position[top] = -1;
        return top;
    }

    private void settle(int hole, int site, long priority) {
        int at = hole;
        while (at > 0 && priorities[(at - 1) / 2] > priority) {
            place(at, sites[(at - 1) / 2], priorities[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            int least = child + 1 < size && priorities[child + 1] < priorities[child] ? child + 1 : child;
            if (priorities[least] >= priority) {
                break;
            }
            place(at, sites[least], priorities[least]);
            at = least;
        }
        place(at, site, priority);
    }

    private void place(int at, int site, long priority) {
        sites[at] = site;
        priorities[at] = priority;
        position[site] = at;
    }
}
