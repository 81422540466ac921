package roman.paper;

import java.util.Random;
import java.util.function.BiPredicate;
import roman.graph.Graph;
import roman.graph.Problem;

/** Graphs with a known shape. */
final class Families {
    private Families() {}

    static Problem path(int n) {
        Graph.Builder builder = Graph.undirected(n);
        for (int v = 1; v < n; v++) {
            builder.add(v - 1, v);
        }
        return Problem.of(builder.build());
    }

    static Problem star(int n) {
        Graph.Builder builder = Graph.undirected(n);
        for (int v = 1; v < n; v++) {
            builder.add(0, v);
        }
        return Problem.of(builder.build());
    }

    static Problem grid(int a, int b) {
        return where(a * b, (u, v) -> Math.abs(u / b - v / b) + Math.abs(u % b - v % b) == 1);
    }

    static Problem king(int a, int b) {
        return where(a * b, (u, v) -> Math.abs(u / b - v / b) <= 1 && Math.abs(u % b - v % b) <= 1);
    }

    static Problem hypercube(int dimension) {
        return where(1 << dimension, (u, v) -> Integer.bitCount(u ^ v) == 1);
    }

    static Problem random(int n, double meanDegree, Random random) {
        return where(n, (u, v) -> random.nextDouble() * (n - 1) < meanDegree);
    }

    static Problem where(int n, BiPredicate<Integer, Integer> adjacent) {
        Graph.Builder builder = Graph.undirected(n);
        for (int v = 0; v < n; v++) {
            for (int u = 0; u < v; u++) {
                if (adjacent.test(u, v)) {
                    builder.add(u, v);
                }
            }
        }
        return Problem.of(builder.build());
    }
}
