package roman.paper;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import roman.budget.Limit;
import roman.budget.LimitReachedException;

/**
 * The paper's subroutines CWSC and CPSC: annotate, branch on a node of largest degree, and leave the rest to the
 * dynamic programme once no degree is above the stop degree.
 *
 * <p>An independent set either avoids the pivot u or holds it and avoids its neighbours, so with p(u) its polynomial
 *
 * <pre>value(I) = value(I - u) + p(u) value(I - N[u]).</pre>
 *
 * For a set this reads "left out or chosen". For an element it is the inclusion/exclusion branch "optional minus
 * forbidden" when p(u) = -1, and the extended one of partial covers when p(u) = y - 1. N[u] includes annotated nodes.
 *
 * <p>The recursion is unrolled: each open branch carries the product of the p(u) on its way from the root, and the
 * value is the sum over the leaves. So no input deepens the Java stack.
 */
final class Search {
    private final SetSystem system;
    private final int stopDegree;
    private final Ring ring;
    private final Meter meter;
    private final Annotation annotation;
    private final EliminationOrder order;
    private final LeafProgramme programme;
    private int widthLimit;
    private long leaves;

    /** An instance, and what its value is multiplied by. The nodes outside the core are annotated. */
    private static final class Branch {
        final long[] nodes;
        final long[] core;
        final Polynomial factor;

        Branch(long[] nodes, long[] core, Polynomial factor) {
            this.nodes = nodes;
            this.core = core;
            this.factor = factor;
        }

        long bytes() {
            return 32 + 2 * Bits.bytes(nodes.length) + factor.bytes();
        }
    }

    Search(SetSystem system, LeafRule rule, Ring ring, Meter meter) {
        this.system = system;
        stopDegree = rule.stopDegree;
        this.ring = ring;
        this.meter = meter;
        annotation = new Annotation(system, meter);
        order = new EliminationOrder(system, meter);
        programme = new LeafProgramme(system, order, ring, meter);
        widthLimit = rule.width;
    }

    Polynomial value() {
        Deque<Branch> open = new ArrayDeque<>();
        open.push(new Branch(system.nodes(), system.nodes(), system.requiredFactor()));
        meter.take(open.element().bytes());
        Polynomial total = Polynomial.ZERO;
        while (!open.isEmpty()) {
            Branch branch = open.pop();
            long others = meter.level() - branch.bytes() - total.bytes();
            annotation.annotate(branch.core);
            int pivot = annotation.pivot(branch.core);
            int degree = pivot < 0 ? 0 : annotation.degree(pivot);
            Optional<Polynomial> leaf = degree <= stopDegree ? evaluate(branch.nodes, degree) : Optional.empty();
            if (leaf.isPresent()) {
                leaves++;
                total = ring.plus(total, ring.times(branch.factor, leaf.get()));
            } else {
                Bits.remove(branch.nodes, pivot);
                Bits.remove(branch.core, pivot);
                Branch with = including(pivot, branch);
                open.push(branch);
                open.push(with);
                others += branch.bytes() + with.bytes();
            }
            meter.settle(others + total.bytes());
        }
        return total;
    }

    long leaves() {
        return leaves;
    }

    /** I - N[u], from I - u. */
    private Branch including(int pivot, Branch without) {
        meter.take(without.bytes());
        Polynomial factor = ring.times(without.factor, system.polynomial(pivot));
        Branch with = new Branch(without.nodes.clone(), without.core.clone(), factor);
        Bits.removeAll(with.nodes, system.neighbours(pivot));
        Bits.removeAll(with.core, system.neighbours(pivot));
        return with;
    }

    /**
     * The value of a leaf, or nothing if it is too wide and has to branch. A width that once ran out of memory is not
     * tried again.
     */
    private Optional<Polynomial> evaluate(long[] nodes, int largestDegree) {
        if (!order.plan(nodes, widthLimit)) {
            if (largestDegree <= 2) {
                throw new IllegalStateException("A core of cycles must leave a treewidth of at most 2");
            }
            return Optional.empty();
        }
        long level = meter.level();
        try {
            return Optional.of(programme.value());
        } catch (LimitReachedException e) {
            if (e.limit() != Limit.MEMORY || order.width() <= 2) {
                throw e;
            }
            widthLimit = order.width() - 1;
            meter.settle(level);
            return Optional.empty();
        }
    }
}
