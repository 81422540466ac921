package roman.neo4j;

import java.util.Random;
import roman.graph.Graph;

/** The graphs that the tests of this package load. */
final class Shapes {
    private Shapes() {}

    static Graph path(int n) {
        Graph.Builder builder = Graph.undirected(n);
        for (int v = 1; v < n; v++) {
            builder.add(v - 1, v);
        }
        return builder.build();
    }

    /** So many disjoint edges: gammaR is twice that, and the count 3 to that power. */
    static Graph pairs(int count) {
        Graph.Builder builder = Graph.undirected(2 * count);
        for (int i = 0; i < count; i++) {
            builder.add(2 * i, 2 * i + 1);
        }
        return builder.build();
    }

    /** Three random cycles through 600 vertices: connected, nearly 6-regular, and beyond every algorithm. */
    static Graph hopeless() {
        int n = 600;
        Random random = new Random(1);
        Graph.Builder builder = Graph.undirected(n);
        for (int cycle = 0; cycle < 3; cycle++) {
            int[] order = random.ints(0, n).distinct().limit(n).toArray();
            for (int i = 0; i < n; i++) {
                builder.add(order[i], order[(i + 1) % n]);
            }
        }
        return builder.build();
    }
}
