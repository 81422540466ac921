package roman.bench;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import roman.graph.Graph;

/** A large graph whose answer is known without the engine. Its count is known modulo a prime. */
record EasyGraph(Graph graph, long gammaR, long countResidue) {
    private static final long PRIME = 2_147_483_647;

    /** A least weight, and the number of ways to it. */
    private record Best(long weight, long ways) {
        static final Best IMPOSSIBLE = new Best(Integer.MAX_VALUE, 0);

        Best and(Best other) {
            return new Best(weight + other.weight, ways * other.ways % PRIME);
        }

        Best or(Best other) {
            if (weight != other.weight) {
                return weight < other.weight ? this : other;
            }
            return new Best(weight, (ways + other.ways) % PRIME);
        }
    }

    /** A rooted tree by the state of its root: a 2, a 1, a 0 that a child defends, or a 0 that waits for its parent. */
    private record Subtree(Best two, Best one, Best defended, Best waiting) {
        static final Subtree LEAF = new Subtree(new Best(2, 1), new Best(1, 1), Best.IMPOSSIBLE, new Best(0, 1));

        Best complete() {
            return two.or(one).or(defended);
        }

        Subtree adopt(Subtree child) {
            return new Subtree(
                    two.and(child.complete().or(child.waiting)),
                    one.and(child.complete()),
                    defended.and(child.complete()).or(waiting.and(child.two)),
                    waiting.and(child.one.or(child.defended)));
        }
    }

    static EasyGraph path(int n) {
        return tree(n, v -> v - 1);
    }

    static EasyGraph star(int n) {
        return tree(n, v -> 0);
    }

    static EasyGraph randomTree(int n) {
        return tree(n, new Random(1)::nextInt);
    }

    /** Half of the vertices form a path, and the others hang from it at random. */
    static EasyGraph caterpillar(int n) {
        Random random = new Random(1);
        return tree(n, v -> v < n / 2 ? v - 1 : random.nextInt(n / 2));
    }

    /** Cliques of 3 to 6 vertices and 5-cycles at random, filled up with isolated vertices. */
    static EasyGraph smallComponents(int n) {
        Random random = new Random(1);
        Graph.Builder builder = Graph.undirected(n);
        Best best = new Best(0, 1);
        int first = 0;
        while (first + 6 <= n) {
            boolean cycle = random.nextBoolean();
            int size = cycle ? 5 : 3 + random.nextInt(4);
            for (int v = 0; v < size; v++) {
                for (int step = 1; step < (cycle ? 2 : size); step++) {
                    builder.add(first + v, first + (v + step) % size);
                }
            }
            // A clique takes a 2 anywhere. A 5-cycle takes a 2 and two 1s, or two 2s, in five ways each.
            best = best.and(cycle ? new Best(4, 10) : new Best(2, size));
            first += size;
        }
        return new EasyGraph(builder.build(), best.weight() + n - first, best.ways());
    }

    boolean allows(Answer answer) {
        BigInteger prime = BigInteger.valueOf(PRIME);
        return answer.low() <= gammaR
                && gammaR <= answer.high()
                && answer.count()
                        .map(count -> count.mod(prime).longValue() == countResidue)
                        .orElse(true);
    }

    /** The tree in which each vertex but 0 has a lower one as its parent. */
    private static EasyGraph tree(int n, IntUnaryOperator parentOf) {
        Graph.Builder builder = Graph.undirected(n);
        Subtree[] below = new Subtree[n];
        Arrays.fill(below, Subtree.LEAF);
        for (int v = n - 1; v > 0; v--) {
            int parent = parentOf.applyAsInt(v);
            builder.add(parent, v);
            below[parent] = below[parent].adopt(below[v]);
        }
        Best best = below[0].complete();
        return new EasyGraph(builder.build(), best.weight(), best.ways());
    }
}
