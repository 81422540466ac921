package roman.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import roman.budget.Budget;
import roman.budget.Limits;
import roman.graph.Problem;
import roman.testing.AllLabellings;
import roman.testing.RandomProblems;

class PaperAlgorithmTest {
    private final Budget budget = Budget.open(Limits.defaults());

    @AfterProperty
    void closeBudget() {
        budget.close();
    }

    @Property(tries = 1000, seed = "1")
    void countAndWitnessAgreeWithTryingEveryLabelling(@ForAll Random random) {
        Problem problem = RandomProblems.problem(random, 8);
        List<byte[]> minima = AllLabellings.minimumFunctions(problem);
        long gammaR = AllLabellings.weight(minima.get(0));
        byte[] witness = PaperAlgorithm.SET_COVER.witness(problem, gammaR, budget);
        assertThat(minima).contains(witness);
        for (PaperAlgorithm algorithm : PaperAlgorithm.values()) {
            Tally tally = algorithm.count(problem, budget);
            assertThat(tally.weight()).isEqualTo(gammaR);
            assertThat(tally.count()).isEqualTo(minima.size());
            assertThat(algorithm.witness(problem, gammaR, budget)).isEqualTo(witness);
        }
    }

    @Property(tries = 8, seed = "2")
    void theThreeAgreeNearThirtyVertices(@ForAll Random random) {
        Problem problem = Families.random(28 + random.nextInt(4), 2 + random.nextInt(10), random);
        Tally cover = PaperAlgorithm.SET_COVER.count(problem, budget);
        Tally tables = PaperAlgorithm.PARTIAL_DOMINATION_DP.count(problem, budget);
        // The singleton sets are annotated at once, so in polynomial space even the search trees are the same.
        assertThat(PaperAlgorithm.PARTIAL_DOMINATION.count(problem, budget)).isEqualTo(cover);
        assertThat(tables.weight()).isEqualTo(cover.weight());
        assertThat(tables.count()).isEqualTo(cover.count());
        assertThat(tables.leaves()).isLessThan(cover.leaves());
    }

    @Example
    void countsBeyondSixtyFourBitsAreExact() {
        // Each edge takes a 2 at either end, or a 1 at both.
        Problem edges = Families.where(140, (u, v) -> u / 2 == v / 2);
        for (PaperAlgorithm algorithm : PaperAlgorithm.values()) {
            assertThat(algorithm.count(edges, budget))
                    .isEqualTo(new Tally(140, BigInteger.valueOf(3).pow(70), 1));
        }
    }

    @Example
    void aWitnessLighterThanPossibleIsRefused() {
        assertThatThrownBy(() -> PaperAlgorithm.SET_COVER.witness(Families.path(6), 3, budget))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("The least weight is not 3");
    }
}
