package roman.exact.cover;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import roman.budget.Budget;
import roman.graph.Graph;
import roman.graph.Partition;
import roman.graph.Problem;

/**
 * Sets that cost 2 when chosen, and elements that cost their weight when no chosen set covers them. Immutable.
 *
 * <p>A minimum function is determined by its 2s, and its 1s are the vertices that they leave undefended. So each vertex
 * is a <em>site</em> with two <em>variables</em>: the set that it would defend, numbered 2i, and the element that needs
 * defending, numbered 2i + 1. A variable of weight 0 is dead and has no incidences. Where both variables of a site
 * live, the set contains the element.
 */
public final class Cover implements Serializable {
    public static final int SET_COST = 2;

    /** An element of this weight is covered in every optimum, so larger weights add nothing. */
    public static final int MAX_WEIGHT = SET_COST + 1;

    private static final long serialVersionUID = 1;

    private final byte[] weights;
    private final int[] start;
    private final int[] adjacent;

    private Cover(byte[] weights, int[] start, int[] adjacent) {
        this.weights = weights;
        this.start = start;
        this.adjacent = adjacent;
    }

    public static int set(int site) {
        return 2 * site;
    }

    public static int element(int site) {
        return 2 * site + 1;
    }

    public static int site(int variable) {
        return variable >> 1;
    }

    public static boolean isSet(int variable) {
        return (variable & 1) == 0;
    }

    /** The variable of the same kind at another site. */
    public static int moved(int variable, int site) {
        return 2 * site + (variable & 1);
    }

    /** An upper bound on {@link #bytes} of the graph's cover. */
    public static long bytesFor(Graph graph) {
        return 18L * graph.vertexCount() + (graph.isDirected() ? 8L : 16L) * graph.edgeCount();
    }

    /** What is left to decide once the required vertices are 2s and the forbidden ones are not. */
    public static Cover of(Problem problem, Budget budget) {
        Graph graph = problem.graph();
        byte[] weights = new byte[2 * graph.vertexCount()];
        for (int v = 0; v < graph.vertexCount(); v++) {
            weights[set(v)] = (byte) (problem.isRequired(v) || problem.isForbidden(v) ? 0 : SET_COST);
            weights[element(v)] = 1;
        }
        for (int v = 0; v < graph.vertexCount(); v++) {
            for (int i = -1; problem.isRequired(v) && i < graph.degree(v); i++) {
                weights[element(i < 0 ? v : graph.neighbour(v, i))] = 0;
            }
        }
        return build(weights, budget, (site, sink) -> {
            int i = 0;
            while (i < graph.degree(site) && graph.neighbour(site, i) < site) {
                sink.add(set(site), element(graph.neighbour(site, i++)));
            }
            sink.add(set(site), element(site));
            while (i < graph.degree(site)) {
                sink.add(set(site), element(graph.neighbour(site, i++)));
            }
        });
    }

    /**
     * A part of this cover.
     *
     * @param sites the sites to keep, ascending
     * @param newSite for each site, its index among them, or -1
     * @param weight the new weight of each variable of those sites
     * @param keeps which incidences stay, by their index on the side of the set
     */
    public Cover restrict(
            int[] sites, IntUnaryOperator newSite, IntUnaryOperator weight, IntPredicate keeps, Budget budget) {
        byte[] kept = new byte[2 * sites.length];
        for (int variable = 0; variable < kept.length; variable++) {
            kept[variable] = (byte) weight.applyAsInt(moved(variable, sites[site(variable)]));
        }
        return build(kept, budget, (site, sink) -> {
            for (int i = from(set(sites[site])); i < to(set(sites[site])); i++) {
                int other = newSite.applyAsInt(site(adjacent[i]));
                if (other >= 0 && keeps.test(i)) {
                    sink.add(set(site), element(other));
                }
            }
        });
    }

    /** Connects the sites along the incidences whose two ends are alive. */
    public Partition.Builder connections(IntPredicate alive, Budget budget) {
        Partition.Builder builder = new Partition.Builder(sites());
        for (int set = 0; set < variables(); set += 2) {
            budget.poll(set + 2L);
            for (int i = from(set); alive.test(set) && i < to(set); i++) {
                if (alive.test(adjacent[i])) {
                    builder.connect(site(set), site(adjacent[i]));
                }
            }
        }
        return builder;
    }

    public int sites() {
        return weights.length / 2;
    }

    public int variables() {
        return weights.length;
    }

    /** The number of incidences, counted from both sides. */
    public int ends() {
        return adjacent.length;
    }

    public int weight(int variable) {
        return weights[variable];
    }

    public boolean isLive(int variable) {
        return weights[variable] > 0;
    }

    /** The first index of the variable's neighbours, which are ascending. */
    public int from(int variable) {
        return start[variable];
    }

    public int to(int variable) {
        return start[variable + 1];
    }

    public int at(int index) {
        return adjacent[index];
    }

    public int degree(int variable) {
        return start[variable + 1] - start[variable];
    }

    /** The index of an incidence on the side of the first variable; negative if there is none. */
    public int indexOf(int variable, int neighbour) {
        return Arrays.binarySearch(adjacent, start[variable], start[variable + 1], neighbour);
    }

    /** The total weight of a set's elements. */
    public int worth(int set) {
        int worth = 0;
        for (int i = from(set); i < to(set); i++) {
            worth += weights[adjacent[i]];
        }
        return worth;
    }

    /** The cost of choosing the sets of the marked sites. */
    public int cost(boolean[] chosen) {
        int cost = 0;
        for (int site = 0; site < chosen.length; site++) {
            boolean covered = false;
            for (int i = from(element(site)); !covered && i < to(element(site)); i++) {
                covered = chosen[site(adjacent[i])];
            }
            cost += (chosen[site] ? SET_COST : 0) + (covered ? 0 : weights[element(site)]);
        }
        return cost;
    }

    public long bytes() {
        return 80 + 5L * weights.length + 4L * adjacent.length;
    }

    private interface Sink {
        void add(int set, int element);
    }

    private interface Source {
        void list(int site, Sink sink);
    }

    /** Goes over the incidences twice, to count and to place them, and skips those with a dead end. */
    private static Cover build(byte[] weights, Budget budget, Source source) {
        int[] next = new int[weights.length + 2];
        forEach(weights, budget, source, (set, element) -> {
            if (weights[element] > 0) {
                next[set + 2]++;
                next[element + 2]++;
            }
        });
        for (int i = 2; i < next.length; i++) {
            next[i] = Math.addExact(next[i], next[i - 1]);
        }
        int[] adjacent = new int[next[next.length - 1]];
        forEach(weights, budget, source, (set, element) -> {
            if (weights[element] > 0) {
                adjacent[next[set + 1]++] = element;
                adjacent[next[element + 1]++] = set;
            }
        });
        return new Cover(weights, next, adjacent);
    }

    private static void forEach(byte[] weights, Budget budget, Source source, Sink sink) {
        for (int site = 0; 2 * site < weights.length; site++) {
            budget.poll(site + 1L);
            if (weights[set(site)] > 0) {
                source.list(site, sink);
            }
        }
    }
}
