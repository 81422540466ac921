package roman.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import roman.graph.Graph;

/** Generated undirected graphs. */
final class Graphs {
    private Graphs() {}

    /** The same graph with its vertices numbered at random. */
    static Graph shuffled(Graph graph, Random random) {
        List<Integer> image =
                new ArrayList<>(IntStream.range(0, graph.vertexCount()).boxed().toList());
        Collections.shuffle(image, random);
        Graph.Builder builder = Graph.undirected(graph.vertexCount());
        for (int v = 0; v < graph.vertexCount(); v++) {
            for (int i = 0; i < graph.degree(v); i++) {
                builder.add(image.get(v), image.get(graph.neighbour(v, i)));
            }
        }
        return builder.build();
    }

    /** A uniformly random simple regular graph: pairs up the edges' ends until no loop or double edge comes of it. */
    static Graph regular(int n, int degree, Random random) {
        List<Integer> ends = new ArrayList<>(
                IntStream.range(0, n * degree).map(end -> end / degree).boxed().toList());
        while (true) {
            Collections.shuffle(ends, random);
            Set<Integer> pairs = new HashSet<>();
            boolean simple = true;
            for (int i = 0; simple && i < ends.size(); i += 2) {
                int u = Math.min(ends.get(i), ends.get(i + 1));
                int v = Math.max(ends.get(i), ends.get(i + 1));
                simple = u != v && pairs.add(u * n + v);
            }
            if (simple) {
                return where(n, (u, v) -> pairs.contains(u * n + v));
            }
        }
    }

    static Graph grid(int a, int b) {
        return where(a * b, (u, v) -> Math.abs(u / b - v / b) + Math.abs(u % b - v % b) == 1);
    }

    static Graph king(int a, int b) {
        return where(a * b, (u, v) -> Math.abs(u / b - v / b) <= 1 && Math.abs(u % b - v % b) <= 1);
    }

    static Graph hypercube(int dimension) {
        return where(1 << dimension, (u, v) -> Integer.bitCount(u ^ v) == 1);
    }

    /** Asks about each pair once, the lower vertex first. */
    static Graph where(int n, BiPredicate<Integer, Integer> adjacent) {
        Graph.Builder builder = Graph.undirected(n);
        for (int v = 0; v < n; v++) {
            for (int u = 0; u < v; u++) {
                if (adjacent.test(u, v)) {
                    builder.add(u, v);
                }
            }
        }
        return builder.build();
    }
}
