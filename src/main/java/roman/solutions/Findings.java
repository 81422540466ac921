package roman.solutions;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.graph.Graph;
import roman.graph.Partition;
import roman.graph.Problem;

/**
 * Internal. What is known about a problem so far, by connected component: a valid function, a lower bound and perhaps
 * the count. It starts from the trivial answer and an algorithm improves it, so a limit can strike at any moment.
 */
public final class Findings {
    private static final int BYTES_PER_VERTEX = Partition.BYTES_PER_ITEM + 24;

    private final Problem problem;
    private final Budget budget;
    private final Ledger ledger;
    private final Partition components;
    private final byte[] values;
    private final int[] lower;
    private final int[] upper;
    private final @Nullable BigInteger[] counts;
    private @Nullable BigInteger total;
    private @Nullable Solutions solutions;
    private @Nullable Limit stoppedBy;

    /** Reserves its memory until its ledger or the budget closes. */
    public Findings(Problem problem, Budget budget) {
        int n = problem.graph().vertexCount();
        ledger = budget.ledger();
        ledger.reserve((long) BYTES_PER_VERTEX * n);
        this.problem = problem;
        this.budget = budget;
        components = Partition.componentsOf(problem.graph(), budget);
        values = new byte[n];
        lower = new int[components.count()];
        upper = new int[components.count()];
        counts = new BigInteger[components.count()];
        Arrays.fill(lower, 1);
        Arrays.fill(upper, Integer.MAX_VALUE);
        offer(new boolean[n]);
    }

    public Problem problem() {
        return problem;
    }

    /** For whatever is needed as long as the findings are. */
    public Ledger ledger() {
        return ledger;
    }

    public Partition components() {
        return components;
    }

    /** The function with these 2s and the required ones, and a 1 wherever they defend nothing. */
    public byte[] functionOf(boolean[] twos) {
        Graph graph = problem.graph();
        byte[] function = new byte[twos.length];
        Arrays.fill(function, (byte) 1);
        for (int v = 0; v < twos.length; v++) {
            budget.pollCancelled(v);
            if (twos[v] || problem.isRequired(v)) {
                function[v] = 2;
                for (int i = 0; i < graph.degree(v); i++) {
                    function[graph.neighbour(v, i)] &= 2;
                }
            }
        }
        return function;
    }

    /** Takes the function with these 2s on every component where it is no heavier than the one in hand. */
    public void offer(boolean[] twos) {
        byte[] function = functionOf(twos);
        int[] weight = new int[upper.length];
        for (int v = 0; v < function.length; v++) {
            weight[components.groupOf(v)] += function[v];
        }
        for (int v = 0; v < function.length; v++) {
            int component = components.groupOf(v);
            if (weight[component] <= upper[component]) {
                upper[component] = weight[component];
                values[v] = function[v];
            }
        }
    }

    public void raiseLowerBound(int component, int bound) {
        lower[component] = Math.max(lower[component], bound);
    }

    /** Records the count of a component whose least weight is proven, though its function may not be in hand. */
    public void settle(int component, int gammaR, BigInteger count) {
        lower[component] = gammaR;
        upper[component] = gammaR;
        counts[component] = count;
    }

    /** Multiplies the counts, if every component has one. */
    public void multiplyCounts(Runnable check) {
        BigInteger[] factors = new BigInteger[counts.length];
        for (int component = 0; component < counts.length; component++) {
            BigInteger count = counts[component];
            if (count == null) {
                return;
            }
            factors[component] = count;
        }
        total = Products.of(Arrays.asList(factors), check);
    }

    public void keep(Solutions all) {
        solutions = all;
    }

    /** Notes a limit. Time outranks memory, because it ends everything. */
    public void stop(Limit limit) {
        stoppedBy = stoppedBy == Limit.TIME ? Limit.TIME : limit;
    }

    public byte[] values() {
        return values;
    }

    /** Tells the host the phase, how many of its parts are done, and the bounds. */
    public void report(String phase, int done, int parts) {
        budget.progress(phase + ": " + done + " of " + parts + " components done, bounds " + lowerBound() + " to "
                + upperBound());
    }

    public long lowerBound() {
        return Arrays.stream(lower).asLongStream().sum();
    }

    public long upperBound() {
        return Arrays.stream(upper).asLongStream().sum();
    }

    public int lowerBound(int component) {
        return lower[component];
    }

    public int upperBound(int component) {
        return upper[component];
    }

    public @Nullable BigInteger count(int component) {
        return counts[component];
    }

    public @Nullable BigInteger totalCount() {
        return total;
    }

    public Optional<Solutions> solutions() {
        return Optional.ofNullable(solutions);
    }

    public @Nullable Limit stoppedBy() {
        return stoppedBy;
    }
}
