package roman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import roman.budget.Budget;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.solutions.Role;
import roman.solutions.Shares;
import roman.solutions.Solutions;
import roman.testing.AllLabellings;
import roman.testing.RandomProblems;
import roman.testing.Shapes;

/** Sampling, shares and listing, also where there are far too many functions for the oracle. */
class AllMinimaTest {
    private static final int RING = 300;

    private final Budget budget = Budget.open(Limits.defaults().withTime(Duration.ZERO));

    @AfterEach
    void closeBudget() {
        budget.close();
    }

    @Test
    void samplesAreUniformOverTheOraclesFunctions() {
        Random random = new Random(1);
        double chiSquare = 0;
        int freedom = 0;
        while (freedom < 600) {
            Problem problem = RandomProblems.problem(random, 9);
            List<String> minima = AllLabellings.sorted(AllLabellings.minimumFunctions(problem));
            Solutions solutions = solutionsOf(problem);
            Map<String, Integer> times = new HashMap<>();
            for (int i = 0; i < 100 * minima.size(); i++) {
                times.merge(Arrays.toString(solutions.sample(random)), 1, Integer::sum);
            }
            assertThat(times.keySet()).containsExactlyInAnyOrderElementsOf(minima);
            chiSquare += times.values().stream()
                    .mapToDouble(seen -> (seen - 100.0) * (seen - 100.0) / 100)
                    .sum();
            freedom += minima.size() - 1;
        }

        assertThat(chiSquare).isCloseTo(freedom, within(4 * Math.sqrt(2.0 * freedom)));
    }

    @Test
    void samplesOfOneComponentFollowItsSharesBeyondSixtyFourBits() {
        Problem problem = Problem.of(triangles());
        Solutions solutions = solutionsOf(problem);
        assertThat(solutions.count().bitLength()).isGreaterThan(64);
        Random random = new Random(2);
        int samples = 4000;
        int[][] times = new int[RING][3];

        for (int i = 0; i < samples; i++) {
            byte[] values = solutions.sample(random);
            assertThat(AllLabellings.isValid(problem, values)).isTrue();
            for (int v = 0; v < values.length; v++) {
                times[v][values[v]]++;
            }
        }

        for (int v = 0; v < times.length; v++) {
            for (int value = 0; value < 3; value++) {
                double p = solutions.shares().p(v, value);
                assertThat((double) times[v][value])
                        .as("vertex %d with the value %d", v, value)
                        .isCloseTo(samples * p, within(1e-6 + 4.5 * Math.sqrt(samples * p * (1 - p))));
            }
        }
    }

    @Test
    void aShareIsTheCountWithTheVertexRequiredOverTheWholeCount() {
        Problem problem = Problem.of(Shapes.union(triangles(), Shapes.cycles(24, 2)));
        Summary whole = RomanDomination.count(problem, Algorithm.AUTO, budget);
        Shares shares = solutionsOf(problem).shares();
        double weight = 0;

        for (int v = 0; v < problem.graph().vertexCount(); v++) {
            weight += shares.p(v, 1) + 2 * shares.p(v, 2);
            if (v % 11 == 0) {
                Summary required = RomanDomination.count(problem.requiring(v), Algorithm.AUTO, budget);
                boolean costsMore = required.lowerBound() > whole.upperBound();
                assertThat(shares.role(v) == Role.NEVER).isEqualTo(costsMore);
                assertThat(shares.p(v, 2)).isCloseTo(costsMore ? 0 : ratio(required, whole), within(1e-12));
            }
        }

        assertThat(weight).isCloseTo(whole.upperBound(), within(1e-9));
    }

    @Test
    void listingIsLazyAndReservesNothingAsItGoes() {
        Problem problem = Problem.of(Shapes.union(triangles(), Shapes.pairs(200)));
        AllMinima all = RomanDomination.all(problem, budget);
        Solutions solutions = all.solutions().orElseThrow();
        assertThat(solutions.count()).isGreaterThan(BigInteger.TEN.pow(100));
        Iterator<byte[]> functions = solutions.iterator();
        long peak = budget.peakBytes();
        Set<String> seen = new HashSet<>();

        for (int i = 0; i < 2000; i++) {
            byte[] values = functions.next();
            assertThat(AllLabellings.isValid(problem, values)).isTrue();
            assertThat(AllLabellings.weight(values)).isEqualTo(all.summary().lowerBound());
            seen.add(Arrays.toString(values));
        }

        assertThat(seen).hasSize(2000);
        assertThat(functions).hasNext();
        assertThat(budget.peakBytes()).isEqualTo(peak);
    }

    private Solutions solutionsOf(Problem problem) {
        return RomanDomination.all(problem, budget).solutions().orElseThrow();
    }

    private static double ratio(Summary part, Summary whole) {
        return new BigDecimal(part.count().orElseThrow())
                .divide(new BigDecimal(whole.count().orElseThrow()), MathContext.DECIMAL64)
                .doubleValue();
    }

    /** A ring with a triangle hanging from each vertex: connected, with exponentially many minima. */
    private static Graph triangles() {
        Graph.Builder builder = Graph.undirected(RING);
        for (int v = 0; v < RING; v += 3) {
            builder.add(v, v + 1).add(v, v + 2).add(v + 1, v + 2).add(v, (v + 3) % RING);
        }
        return builder.build();
    }
}
