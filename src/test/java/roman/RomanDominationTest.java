package roman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import roman.budget.Budget;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.testing.AllLabellings;
import roman.testing.RandomProblems;
import roman.testing.Shapes;
import roman.testing.Sketch;
import roman.testing.Witness;

/** The Java entry point with its default thresholds, on problems that may be directed and may fix vertices. */
class RomanDominationTest {
    private Budget budget;

    @BeforeTry
    void openBudget() {
        budget = Budget.open(Limits.defaults().withTime(Duration.ZERO).withConcurrency(1));
    }

    @AfterTry
    void closeBudget() {
        budget.close();
    }

    @Provide
    Arbitrary<Sketch> tiny() {
        return Sketch.upTo(8).map(Sketch::classic);
    }

    @Property(tries = 1000, seed = "1")
    void everyAlgorithmAgreesWithTryingEveryLabelling(@ForAll("tiny") Sketch sketch) {
        Problem problem = sketch.problem();
        List<byte[]> minima = AllLabellings.minimumFunctions(problem);

        assertAllGive(problem, AllLabellings.weight(minima.get(0)), BigInteger.valueOf(minima.size()));
    }

    @Property(tries = 20, seed = "2")
    void theFourAgreeNearThirtyVertices(@ForAll Random random) {
        Problem problem = RandomProblems.problem(random, 30);
        Summary auto = RomanDomination.count(problem, Algorithm.AUTO, budget);

        assertAllGive(problem, auto.gammaR().orElseThrow(), auto.count().orElseThrow());
    }

    @Example
    void theSmallestGraphsHaveTheirKnownAnswers() {
        assertAllGive(Problem.of(Shapes.path(0)), 0, BigInteger.ONE);
        assertAllGive(Problem.of(Shapes.path(1)), 1, BigInteger.ONE);
        assertAllGive(Problem.of(Shapes.path(2)), 2, BigInteger.valueOf(3));
    }

    @Property(tries = 300, seed = "3")
    void eachComponentHasTheAnswerOfItsOwnVertices(@ForAll Random random, @ForAll Algorithm algorithm) {
        Problem problem = RandomProblems.problem(random, 8);
        List<byte[]> minima = AllLabellings.minimumFunctions(problem);
        List<Integer> seen = new ArrayList<>();
        List<Integer> leastVertices = new ArrayList<>();

        for (Component component : RomanDomination.components(problem, algorithm, budget)) {
            List<Integer> part = IntStream.of(component.vertices()).boxed().toList();
            long restrictions = minima.stream()
                    .map(values -> part.stream().map(v -> values[v]).toList())
                    .distinct()
                    .count();
            assertThat(part).isSorted();
            assertThat(component.summary().count()).contains(BigInteger.valueOf(restrictions));
            assertThat(component.summary().gammaR())
                    .hasValue(part.stream().mapToLong(v -> minima.get(0)[v]).sum());
            seen.addAll(part);
            leastVertices.add(part.get(0));
        }

        assertThat(seen).doesNotHaveDuplicates().hasSize(problem.graph().vertexCount());
        assertThat(leastVertices)
                .isSorted()
                .hasSize(RomanDomination.estimate(problem, budget).componentCount());
    }

    @Property(tries = 1000, seed = "4")
    void verifyJudgesAnyValuesAsTheDefinitionDoes(@ForAll Random random) {
        Problem problem = RandomProblems.problem(random, 6);
        int[] values = random.ints(problem.graph().vertexCount(), 0, 3).toArray();
        byte[] bytes = new byte[values.length];
        IntStream.range(0, values.length).forEach(v -> bytes[v] = (byte) values[v]);

        Verdict verdict = RomanDomination.verify(problem, values, budget);

        assertThat(verdict.valid()).isEqualTo(AllLabellings.isValid(problem, bytes));
        assertThat(verdict.weight()).isEqualTo(AllLabellings.weight(bytes));
    }

    @Example
    void verifyNamesEachKindOfFault() {
        Problem problem = Problem.of(Shapes.path(6)).forbidding(0).requiring(5);

        Verdict verdict = RomanDomination.verify(problem, new int[] {2, 0, 0, 3, -1, 1}, budget);

        assertThat(verdict.undefended()).containsExactly(2);
        assertThat(verdict.unlabelled()).containsExactly(3, 4);
        assertThat(verdict.violating()).containsExactly(0, 5);
        assertThat(verdict.weight()).isEqualTo(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RomanDomination.verify(problem, new int[2], budget))
                .withMessage("There are 2 values for 6 vertices");
    }

    @Example
    void theEstimateDescribesTheHardestCore() {
        Graph mixed = Shapes.union(Shapes.path(100), Shapes.hopeless());

        Estimate easy = RomanDomination.estimate(Problem.of(Shapes.path(100)), budget);
        Estimate hard = RomanDomination.estimate(Problem.of(mixed), budget);

        assertThat(easy.outlook()).isEqualTo(Outlook.EASY);
        assertThat(hard.outlook()).isEqualTo(Outlook.BOUNDS_ONLY);
        assertThat(hard.componentCount()).isEqualTo(2);
        assertThat(hard.coreNodeCount()).isEqualTo(600);
        assertThat(hard.coreWidth()).isGreaterThan(easy.coreWidth());
        assertThat(hard.bytesMin()).isPositive().isLessThan(hard.bytesMax());
    }

    private void assertAllGive(Problem problem, long gammaR, BigInteger count) {
        for (Algorithm algorithm : Algorithm.values()) {
            Summary summary = RomanDomination.count(problem, algorithm, budget);
            Minimum minimum = RomanDomination.minimum(problem, algorithm, budget);

            assertThat(summary.status()).as("%s", algorithm).isEqualTo(Status.EXACT);
            assertThat(summary.gammaR()).as("%s", algorithm).hasValue(gammaR);
            assertThat(summary.count()).as("%s", algorithm).contains(count);
            assertThat(summary.stoppedBy()).as("%s", algorithm).isEmpty();
            assertThat(minimum.summary().gammaR()).as("%s", algorithm).hasValue(gammaR);
            Witness.check(problem, minimum);
        }
    }
}
