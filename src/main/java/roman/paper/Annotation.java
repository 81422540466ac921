package roman.paper;

/**
 * The annotation rules, and the choice of pivot among the nodes that they leave.
 *
 * <p>A node that is neither deleted nor annotated is in the <i>core</i>, and its <i>degree</i> counts core neighbours
 * only. Annotating hides a node from the choice of pivot and from the paper's measure. It stays in the instance, so the
 * value cannot change.
 *
 * <p>Put back in reverse order, each annotated node returns isolated, pendant or parallel to a node of degree 2. None
 * of these lifts the treewidth above 2, so an instance whose core is a union of cycles has treewidth at most 2.
 */
final class Annotation {
    private final SetSystem system;
    private final Meter meter;
    private final int[] degree;

    /** Core nodes that are about to be annotated. */
    private final int[] pending;

    private int pendingCount;

    Annotation(SetSystem system, Meter meter) {
        this.system = system;
        this.meter = meter;
        meter.take(8L * system.size());
        degree = new int[system.size()];
        pending = new int[system.size()];
    }

    /** Removes nodes from the core until neither rule applies: those of degree 0 or 1, and twins of degree 2. */
    void annotate(long[] core) {
        for (int u = Bits.next(core, 0); u >= 0; u = Bits.next(core, u + 1)) {
            meter.work(core.length);
            degree[u] = Bits.countCommon(system.neighbours(u), core);
            if (degree[u] <= 1) {
                pending[pendingCount++] = u;
            }
        }
        hidePending(core);
        for (int twin = firstTwin(core); twin >= 0; twin = firstTwin(core)) {
            pending[pendingCount++] = twin;
            hidePending(core);
        }
    }

    /**
     * The node of largest degree in the core just annotated, or -1 if that is empty. Ties go to the lowest id and hence
     * to an element, which the paper's bound needs.
     */
    int pivot(long[] core) {
        int pivot = -1;
        for (int u = Bits.next(core, 0); u >= 0; u = Bits.next(core, u + 1)) {
            if (pivot < 0 || degree[u] > degree[pivot]) {
                pivot = u;
            }
        }
        return pivot;
    }

    int degree(int coreNode) {
        return degree[coreNode];
    }

    private void hidePending(long[] core) {
        while (pendingCount > 0) {
            meter.work(core.length);
            int u = pending[--pendingCount];
            Bits.remove(core, u);
            long[] around = system.neighbours(u);
            for (int t = Bits.nextCommon(around, core, 0); t >= 0; t = Bits.nextCommon(around, core, t + 1)) {
                if (--degree[t] == 1) {
                    pending[pendingCount++] = t;
                }
            }
        }
    }

    /** The lowest node of degree 2 that shares both neighbours with another one, or -1. */
    private int firstTwin(long[] core) {
        for (int u = Bits.next(core, 0); u >= 0; u = Bits.next(core, u + 1)) {
            meter.work(core.length);
            if (degree[u] == 2 && hasLaterTwin(u, core)) {
                return u;
            }
        }
        return -1;
    }

    private boolean hasLaterTwin(int u, long[] core) {
        int first = Bits.nextCommon(system.neighbours(u), core, 0);
        int second = Bits.nextCommon(system.neighbours(u), core, first + 1);
        long[] a = system.neighbours(first);
        long[] b = system.neighbours(second);
        for (int t = Bits.nextCommon(a, b, u + 1); t >= 0; t = Bits.nextCommon(a, b, t + 1)) {
            meter.work(1);
            if (Bits.has(core, t) && degree[t] == 2) {
                return true;
            }
        }
        return false;
    }
}
