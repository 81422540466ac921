package roman.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import roman.budget.Budget;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.budget.Limits;
import roman.exact.control.Technique;
import roman.exact.control.Tuning;
import roman.graph.Problem;
import roman.paper.PaperAlgorithm;
import roman.paper.Tally;
import roman.solutions.Findings;
import roman.solutions.Role;
import roman.solutions.Shares;
import roman.solutions.Solutions;
import roman.testing.AllLabellings;
import roman.testing.RandomProblems;

/** Random problems, switches and thresholds together, so that small graphs take the paths of large ones. */
class AutoTest {
    @Property(tries = 4000, seed = "1")
    void holdsExactlyTheFunctionsThatTryingEveryLabellingFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomProblems.problem(random, 9);
        List<byte[]> expected = AllLabellings.minimumFunctions(problem);
        try (Budget budget = Budget.open(Limits.defaults().withConcurrency(1))) {
            Findings findings = solve(problem, Goal.ALL, tuning(random), budget);
            Solutions solutions = findings.solutions().orElseThrow();
            List<byte[]> listed = new ArrayList<>();
            solutions.forEach(listed::add);

            assertThat(findings.lowerBound()).isEqualTo(AllLabellings.weight(expected.get(0)));
            assertThat(solutions.count()).isEqualTo(BigInteger.valueOf(expected.size()));
            assertThat(AllLabellings.sorted(listed)).isEqualTo(AllLabellings.sorted(expected));
            assertThat(expected).contains(findings.values(), solutions.sample(random));
            assertSharesMatch(solutions.shares(), expected);
        }
    }

    @Property(tries = 300, seed = "2")
    void agreesWithThePaperOnLargerProblems(@ForAll long seed) {
        Random random = new Random(seed);
        assertAgreesWithThePaper(RandomProblems.problem(random, 18 + random.nextInt(14)), random);
    }

    /** These are the graphs that the sieve is for. */
    @Property(tries = 300, seed = "5")
    void agreesWithThePaperWhereLinksAreVertices(@ForAll long seed) {
        Random random = new Random(seed);
        assertAgreesWithThePaper(RandomProblems.linksAsVertices(random, 5 + random.nextInt(4)), random);
    }

    private static void assertAgreesWithThePaper(Problem problem, Random random) {
        try (Budget budget = Budget.open(Limits.defaults().withConcurrency(1))) {
            Tally expected = PaperAlgorithm.PARTIAL_DOMINATION_DP.count(problem, budget);
            Findings counted = solve(problem, Goal.COUNT, tuning(random), budget);
            Findings minimum = solve(problem, Goal.MINIMUM, tuning(random), budget);

            assertThat(counted.totalCount()).isEqualTo(expected.count());
            for (Findings findings : List.of(counted, minimum)) {
                assertThat(findings.lowerBound()).isEqualTo(expected.weight());
                assertThat(findings.upperBound()).isEqualTo(expected.weight());
                assertThat(AllLabellings.weight(findings.values())).isEqualTo(expected.weight());
                assertThat(AllLabellings.isValid(problem, findings.values())).isTrue();
            }
        }
    }

    /** Whichever technique is refused its memory, the call ends, and what it says is true. */
    @Property(tries = 1500, seed = "6")
    void staysTrueWhenShortOfMemory(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = random.nextInt(4) == 0
                ? RandomProblems.linksAsVertices(random, 6)
                : RandomProblems.problem(random, 16 + random.nextInt(8));
        Tuning tuning = tuning(random);
        Limits plenty = Limits.defaults().withConcurrency(1);
        Tally expected;
        long peak;
        try (Budget budget = Budget.open(plenty)) {
            solve(problem, Goal.COUNT, tuning, budget);
            peak = budget.peakBytes();
            expected = PaperAlgorithm.PARTIAL_DOMINATION_DP.count(problem, budget);
        }
        try (Budget budget =
                Budget.open(plenty.withMemoryBytes(Math.max(4_500, random.nextLong(peak / 2, peak + 1))))) {
            Findings findings = new Findings(problem, budget);
            try {
                new Auto(findings, Goal.COUNT, tuning, budget).solve();
            } catch (LimitReachedException e) {
                findings.stop(e.limit());
            }

            assertThat(expected.weight()).isBetween(findings.lowerBound(), findings.upperBound());
            assertThat(AllLabellings.isValid(problem, findings.values())).isTrue();
            if (findings.stoppedBy() == null) {
                assertThat(findings.totalCount()).isEqualTo(expected.count());
            } else {
                assertThat(findings.stoppedBy()).isEqualTo(Limit.MEMORY);
            }
        }
    }

    @Property(tries = 100, seed = "3")
    void threadsChangeNeitherTheCountNorTheWitness(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomProblems.problem(random, 40);
        Tuning tuning = tuning(random);
        Goal goal = random.nextBoolean() ? Goal.COUNT : Goal.MINIMUM;
        try (Budget one = Budget.open(Limits.defaults().withConcurrency(1));
                Budget four = Budget.open(Limits.defaults().withConcurrency(4))) {
            Findings alone = solve(problem, goal, tuning, one);
            Findings together = solve(problem, goal, tuning, four);

            assertThat(together.totalCount()).isEqualTo(alone.totalCount());
            assertThat(together.values()).isEqualTo(alone.values());
        }
    }

    static Findings solve(Problem problem, Goal goal, Tuning tuning, Budget budget) {
        Findings findings = new Findings(problem, budget);
        new Auto(findings, goal, tuning, budget).solve();
        return findings;
    }

    static Tuning tuning(Random random) {
        Set<Technique> off = EnumSet.noneOf(Technique.class);
        for (Technique technique : Technique.values()) {
            if (random.nextInt(technique == Technique.REDUCTIONS ? 2 : 5) == 0) {
                off.add(technique);
            }
        }
        int firstRows = 1 << random.nextInt(6);
        int[] grains = {1, 4, Tuning.DEFAULT.grain()};
        return new Tuning(
                off,
                firstRows,
                firstRows << 2 * random.nextInt(5),
                1L << 2 * random.nextInt(10),
                grains[random.nextInt(3)],
                1L << 8 + random.nextInt(12),
                Tuning.DEFAULT.mostSlices());
    }

    private static void assertSharesMatch(Shares shares, List<byte[]> functions) {
        for (int v = 0; v < functions.get(0).length; v++) {
            int[] times = new int[3];
            for (byte[] function : functions) {
                times[function[v]]++;
            }
            for (int value = 0; value < 3; value++) {
                assertThat(shares.p(v, value)).isCloseTo(times[value] / (double) functions.size(), within(1e-12));
            }
            Role role = times[2] == 0 ? Role.NEVER : times[2] == functions.size() ? Role.ALWAYS : Role.SOMETIMES;
            assertThat(shares.role(v)).isEqualTo(role);
        }
    }
}
