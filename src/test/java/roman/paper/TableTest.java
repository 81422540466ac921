package roman.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import roman.budget.Budget;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.testing.CountingHost;
import roman.testing.RandomProblems;

class TableTest {
    private final Budget budget = Budget.open(Limits.defaults());

    @AfterProperty
    void closeBudget() {
        budget.close();
    }

    @Property(tries = 600, seed = "3")
    void everyCoefficientAgreesWithTryingEverySetOfTwos(@ForAll Random random) {
        Problem problem = RandomProblems.problem(random, 13);
        assertThat(List.of(
                        PaperAlgorithm.PARTIAL_DOMINATION.table(problem, budget),
                        PaperAlgorithm.PARTIAL_DOMINATION_DP.table(problem, budget),
                        BranchingTable.of(problem, LeafRule.QUICKEST, budget),
                        BranchingTable.of(problem, Walk.ALWAYS_CONSTRUCTED, budget),
                        PaperAlgorithm.quickestTable(problem, budget)))
                .extracting(TableTest::entries)
                .containsOnly(everySetOfTwos(problem));
    }

    @Property(tries = 300, seed = "7")
    void interpolationAgreesWithTryingEverySetOfTwos(@ForAll Random random) {
        Problem problem = RandomProblems.problem(random, 9);
        assertThat(entries(NarrowTable.of(problem, budget).orElseThrow())).isEqualTo(everySetOfTwos(problem));
    }

    /** The sizes lie around 61, from where on there are two moduli. */
    @Property(tries = 6, seed = "8")
    void interpolationAgreesWithWholePolynomials(@ForAll Random random) {
        Problem problem = Families.random(59 + random.nextInt(12), 1.5, random)
                .requiring(3)
                .forbidding(5);
        assertThat(entries(NarrowTable.of(problem, budget).orElseThrow()))
                .isEqualTo(entries(BranchingTable.of(problem, LeafRule.QUICKEST, budget)));
    }

    /** Each problem is one leaf with a large kernel. Polynomial space branches on it, and constructs nothing. */
    @Property(tries = 20, seed = "9")
    void aConstructedLeafHasTheTableThatBranchingFinds(@ForAll Random random) {
        Problem oneLeaf = Families.defendedByEdges(Families.subcubic(8 + random.nextInt(12), true, random));
        assertThat(entries(BranchingTable.of(oneLeaf, Walk.ALWAYS_CONSTRUCTED, budget)))
                .isEqualTo(entries(PaperAlgorithm.PARTIAL_DOMINATION.table(oneLeaf, budget)));
    }

    @Example
    void aDenseSpotAndManyConstraintsAreLeftToBranching() {
        Problem lollipop = Families.where(48, (u, v) -> Math.max(u, v) < 14 || Math.abs(u - v) == 1);
        Problem fewChoices =
                Families.grid(200, 1).forbidding(IntStream.range(10, 200).toArray());
        for (Problem problem : List.of(lollipop, fewChoices)) {
            assertThat(steps(own -> PaperAlgorithm.quickestTable(problem, own)))
                    .isLessThan(NarrowTable.steps(problem, budget).orElseThrow() / 8);
        }
    }

    /** Branching has to multiply the large polynomials of whole subtrees. */
    @Example
    void aLargeTreeCostsAboutWhatInterpolationForetells() {
        Problem tree = Families.where(120, (u, v) -> Math.min(u, v) == (Math.max(u, v) - 1) / 2);
        long foretold = NarrowTable.steps(tree, budget).orElseThrow();
        assertThat(steps(own -> PaperAlgorithm.quickestTable(tree, own))).isBetween(foretold / 2, 2 * foretold);
        assertThat(BranchingTable.within(2 * foretold, tree, LeafRule.QUICKEST, budget)
                        .isPresent())
                .isFalse();
    }

    @Example
    void aWideGraphIsLeftToBranching() {
        Problem complete = Families.where(30, (u, v) -> true);
        assertThat(NarrowTable.of(complete, budget)).isEmpty();
        assertThat(entries(PaperAlgorithm.quickestTable(complete, budget)))
                .hasSize(31)
                .containsEntry(List.of(0, 30), BigInteger.ONE)
                .containsEntry(List.of(2, 0), BigInteger.valueOf(435));
    }

    @Example
    void rowsAddUpToBinomialsBeyondTwoWords() {
        int n = 132;
        BigInteger[][] table = PaperAlgorithm.quickestTable(Families.grid(66, 2), budget);
        assertThat(table.length).isEqualTo(n + 1);
        BigInteger binomial = BigInteger.ONE;
        for (int twos = 0; twos <= n; twos++) {
            assertThat(List.of(table[twos]).stream().reduce(BigInteger::add)).contains(binomial);
            binomial = binomial.multiply(BigInteger.valueOf(n - twos)).divide(BigInteger.valueOf(twos + 1));
        }
    }

    /** Values from the OEIS, by Sloane, Hardin, Howroyd, Weisstein and Mertens. */
    @Example
    void theColumnWithoutOnesCountsDominatingSetsAsTheOeisDoes() {
        List<BigInteger> grid = dominatingSets(Families.grid(5, 6));
        assertLeast(grid, 8, 13); // A350823, A350820
        assertThat(grid.stream().reduce(BigInteger::add).orElseThrow()).isEqualTo(300_126_903); // A218354
        assertLeast(dominatingSets(Families.grid(6, 6)), 10, 288); // A350823, A347632
        assertLeast(dominatingSets(Families.king(5, 5)), 4, 79); // A347554
        List<BigInteger> cube = dominatingSets(Families.hypercube(4));
        assertLeast(cube, 4, 40); // A000983, A347555
        assertThat(cube.stream().reduce(BigInteger::add).orElseThrow()).isEqualTo(45_707); // A284704
    }

    @Example
    void setCoverHasNoTable() {
        assertThatThrownBy(() -> PaperAlgorithm.SET_COVER.table(Families.path(3), budget))
                .isInstanceOf(UnsupportedOperationException.class);
    }

    private List<BigInteger> dominatingSets(Problem problem) {
        return List.of(PaperAlgorithm.quickestTable(problem, budget)).stream()
                .map(row -> row[0])
                .toList();
    }

    private static void assertLeast(List<BigInteger> bySize, int size, long count) {
        assertThat(bySize.subList(0, size)).containsOnly(BigInteger.ZERO);
        assertThat(bySize.get(size)).isEqualTo(count);
    }

    /** The work of a call on one thread, from how often it checks its budget. */
    private static long steps(Consumer<Budget> call) {
        CountingHost host = new CountingHost();
        try (Budget own = Budget.open(Limits.defaults().withConcurrency(1), host)) {
            call.accept(own);
        }
        return host.polls() * Meter.STEPS_PER_CHECK;
    }

    private static Map<List<Integer>, BigInteger> entries(BigInteger[][] table) {
        Map<List<Integer>, BigInteger> entries = new HashMap<>();
        for (int twos = 0; twos < table.length; twos++) {
            for (int ones = 0; ones < table[twos].length; ones++) {
                if (table[twos][ones].signum() != 0) {
                    entries.put(List.of(twos, ones), table[twos][ones]);
                }
            }
        }
        return entries;
    }

    private static Map<List<Integer>, BigInteger> everySetOfTwos(Problem problem) {
        Graph graph = problem.graph();
        int n = graph.vertexCount();
        Map<List<Integer>, BigInteger> entries = new HashMap<>();
        for (int twos = 0; twos < 1 << n; twos++) {
            int defended = twos;
            boolean allowed = true;
            for (int v = 0; v < n; v++) {
                boolean two = (twos >> v & 1) == 1;
                allowed &= two ? !problem.isForbidden(v) : !problem.isRequired(v);
                for (int i = 0; two && i < graph.degree(v); i++) {
                    defended |= 1 << graph.neighbour(v, i);
                }
            }
            if (allowed) {
                entries.merge(
                        List.of(Integer.bitCount(twos), n - Integer.bitCount(defended)),
                        BigInteger.ONE,
                        BigInteger::add);
            }
        }
        return entries;
    }
}
