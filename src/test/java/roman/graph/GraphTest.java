package roman.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import roman.budget.Budget;
import roman.budget.Limits;

class GraphTest {
    @Property(tries = 60, seed = "5")
    void holdsEachArcOnceAndInOrder(@ForAll long seed) {
        Random random = new Random(seed);
        int n = new int[] {1, 5, 40, 8192, 20_000}[random.nextInt(5)];
        boolean directed = random.nextBoolean();
        Graph.Builder builder = directed ? Graph.directed(n) : Graph.undirected(n);
        TreeSet<Long> expected = new TreeSet<>();
        for (int i = random.nextInt(random.nextInt(10) == 0 ? 100_000 : 3000); i > 0; i--) {
            int u = random.nextInt(n);
            int v = random.nextInt(random.nextBoolean() ? n : Math.min(n, 3));
            builder.add(u, v);
            if (u != v) {
                expected.add((long) u * n + v);
                expected.add(directed ? (long) u * n + v : (long) v * n + u);
            }
        }
        Graph graph;
        try (Budget budget = Budget.open(Limits.defaults().withConcurrency(1 + random.nextInt(3)))) {
            graph = builder.build(budget);
        }
        List<Long> arcs = new ArrayList<>();
        for (int u = 0; u < n; u++) {
            for (int i = 0; i < graph.degree(u); i++) {
                arcs.add((long) u * n + graph.neighbour(u, i));
            }
        }

        assertThat(arcs).isEqualTo(List.copyOf(expected));
        assertThat(graph.edgeCount()).isEqualTo(directed ? arcs.size() : arcs.size() / 2);
    }

    @Example
    void aVertexCannotBeBothRequiredAndForbidden() {
        Problem problem = Problem.of(Graph.undirected(3).build()).requiring(1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.forbidding(1))
                .withMessageContaining("Vertex 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.forbidding(3))
                .withMessageContaining("Vertex 3");
    }
}
