package roman;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import roman.budget.Budget;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.solutions.Solutions;
import roman.testing.AllLabellings;
import roman.testing.Shapes;
import roman.testing.Witness;

/** Graphs on which a recursion that follows the edges would overflow the small stack that they are given. */
class LongGraphsTest {
    private static final int THIRD = 5_000;
    private static final int STACK_BYTES = 256 << 10;

    @Test
    void aPathOfThreeKVerticesHasOneMinimumFunction() throws Exception {
        check(Shapes.path(3 * THIRD), 2 * THIRD, 1);
    }

    /** The one 1 can stand before any of the k triples, or after the last. */
    @Test
    void aPathOfOneMoreHasKPlusOne() throws Exception {
        check(Shapes.path(3 * THIRD + 1), 2 * THIRD + 1, THIRD + 1);
    }

    @Test
    void aCycleOfThreeKVerticesHasThree() throws Exception {
        check(Shapes.cycles(3 * THIRD, 1), 2 * THIRD, 3);
    }

    /** The 2 that carries the tail defends the clique and the tail's first vertex, which leaves k triples. */
    @Test
    void aCliqueOfFiveWithALongTailHasOne() throws Exception {
        int n = 6 + 3 * THIRD;
        Graph.Builder builder = Graph.undirected(n);
        for (int v = 1; v < n; v++) {
            for (int u = v < 5 ? 0 : v - 1; u < v; u++) {
                builder.add(u, v);
            }
        }
        check(builder.build(), 2 + 2 * THIRD, 1);
    }

    private static void check(Graph graph, long gammaR, long count) throws Exception {
        FutureTask<Void> task = new FutureTask<>(() -> askEverything(Problem.of(graph), gammaR, count), null);
        new Thread(null, task, "small-stack", STACK_BYTES).start();
        task.get();
    }

    private static void askEverything(Problem problem, long gammaR, long count) {
        try (Budget budget =
                Budget.open(Limits.defaults().withTime(Duration.ZERO).withConcurrency(1))) {
            Minimum minimum = RomanDomination.minimum(problem, Algorithm.AUTO, budget);
            Solutions all = RomanDomination.all(problem, budget).solutions().orElseThrow();

            assertThat(minimum.summary().gammaR()).hasValue(gammaR);
            Witness.check(problem, minimum);
            assertThat(all.count()).isEqualTo(BigInteger.valueOf(count));
            assertThat(all.shares().p(1, 0)
                            + all.shares().p(1, 1)
                            + all.shares().p(1, 2))
                    .isBetween(1 - 1e-9, 1 + 1e-9);
            for (byte[] values : new byte[][] {all.iterator().next(), all.sample(new Random(1))}) {
                assertThat(AllLabellings.isValid(problem, values)).isTrue();
                assertThat(AllLabellings.weight(values)).isEqualTo(gammaR);
            }
            assertThat(RomanDomination.estimate(problem, budget).outlook()).isEqualTo(Outlook.EASY);
        }
    }
}
