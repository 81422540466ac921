package roman.paper;

import java.util.Arrays;
import roman.graph.Graph;
import roman.graph.Problem;

/** The lightest Roman dominating function with a given set of 2s: a 1 on every vertex that they leave undefended. */
final class Labelling {
    private final Graph graph;
    private final Meter meter;
    private final byte[] values;

    /** Starts from the required vertices. */
    Labelling(Problem problem, Meter meter) {
        graph = problem.graph();
        this.meter = meter;
        meter.take(graph.vertexCount());
        values = new byte[graph.vertexCount()];
        Arrays.fill(values, (byte) 1);
        for (int v = 0; v < values.length; v++) {
            meter.work(1);
            if (problem.isRequired(v)) {
                placeTwo(v);
            }
        }
    }

    void placeTwo(int vertex) {
        meter.work(graph.degree(vertex));
        values[vertex] = 2;
        for (int i = 0; i < graph.degree(vertex); i++) {
            int neighbour = graph.neighbour(vertex, i);
            if (values[neighbour] == 1) {
                values[neighbour] = 0;
            }
        }
    }

    /** How many 1s a 2 on this vertex would replace. */
    int onesAround(int vertex) {
        meter.work(graph.degree(vertex));
        int ones = values[vertex] == 1 ? 1 : 0;
        for (int i = 0; i < graph.degree(vertex); i++) {
            ones += values[graph.neighbour(vertex, i)] == 1 ? 1 : 0;
        }
        return ones;
    }

    long weight() {
        long weight = 0;
        for (byte value : values) {
            weight += value;
        }
        return weight;
    }

    /** The values by vertex. Not a copy. */
    byte[] values() {
        return values;
    }
}
