package roman.graph;

import java.util.BitSet;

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
