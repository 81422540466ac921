package roman.graph;

import java.util.BitSet;
import roman.budget.Budget;

/** A graph, with the vertices that must be a 2 and those that may not be. Immutable. */
public final class Problem {
    private final Graph graph;
    private final BitSet required;
    private final BitSet forbidden;

    private Problem(Graph graph, BitSet required, BitSet forbidden) {
        this.graph = graph;
        this.required = required;
        this.forbidden = forbidden;
    }

    public static Problem of(Graph graph) {
        return new Problem(graph, new BitSet(), new BitSet());
    }

    /** A copy in which these vertices, too, must be a 2. */
    public Problem requiring(int... vertices) {
        return new Problem(graph, with(required, vertices, forbidden), forbidden);
    }

    /** A copy in which these vertices, too, may not be a 2. */
    public Problem forbidding(int... vertices) {
        return new Problem(graph, required, with(forbidden, vertices, required));
    }

    public Graph graph() {
        return graph;
    }

    public boolean isRequired(int vertex) {
        return required.get(vertex);
    }

    public boolean isForbidden(int vertex) {
        return forbidden.get(vertex);
    }

    /** Internal. The problem on one of the graph's components, whose vertices are numbered by their position. */
    public Problem component(Partition components, int component, Budget budget) {
        if (components.count() == 1) {
            return this;
        }
        int[] vertices = components.items(component);
        Graph.Builder builder =
                graph.isDirected() ? Graph.directed(vertices.length) : Graph.undirected(vertices.length);
        BitSet requiredThere = new BitSet();
        BitSet forbiddenThere = new BitSet();
        for (int v = 0; v < vertices.length; v++) {
            budget.poll(v);
            requiredThere.set(v, required.get(vertices[v]));
            forbiddenThere.set(v, forbidden.get(vertices[v]));
            for (int i = 0; i < graph.degree(vertices[v]); i++) {
                int u = components.positionOf(graph.neighbour(vertices[v], i));
                if (graph.isDirected() || v < u) {
                    builder.add(v, u);
                }
            }
        }
        return new Problem(builder.build(budget), requiredThere, forbiddenThere);
    }

    private BitSet with(BitSet marked, int[] vertices, BitSet opposite) {
        BitSet union = (BitSet) marked.clone();
        for (int vertex : vertices) {
            if (vertex < 0 || vertex >= graph.vertexCount()) {
                throw new IllegalArgumentException(
                        "Vertex " + vertex + " is not among the graph's " + graph.vertexCount() + " vertices");
            }
            if (opposite.get(vertex)) {
                throw new IllegalArgumentException("Vertex " + vertex + " is both required and forbidden");
            }
            union.set(vertex);
        }
        return union;
    }
}
