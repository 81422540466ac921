package roman.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import roman.budget.Budget;
import roman.budget.Host;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.budget.Limits;
import roman.graph.Problem;

class PaperLimitsTest {
    private static final int MEGABYTE = 1 << 20;
    private static final Problem HOPELESS = Families.random(200, 6, new Random(6));
    private static final List<BiConsumer<Problem, Budget>> CALLS = List.of(
            PaperAlgorithm.SET_COVER::count,
            PaperAlgorithm.PARTIAL_DOMINATION::count,
            PaperAlgorithm.PARTIAL_DOMINATION_DP::count,
            (problem, budget) -> PaperAlgorithm.SET_COVER.witness(problem, 80, budget),
            PaperAlgorithm.PARTIAL_DOMINATION_DP::table,
            PaperAlgorithm::quickestTable);

    @Test
    void aCancellationReachesTheCallerAndLeavesNothingReserved() {
        for (BiConsumer<Problem, Budget> call : CALLS) {
            Host host = new Host() {
                private int checks;

                @Override
                public void checkCancelled() {
                    if (++checks > 100) {
                        throw new CancellationException();
                    }
                }
            };
            try (Budget budget = Budget.open(Limits.defaults().withMemoryBytes(64 * MEGABYTE), host)) {
                assertThatThrownBy(() -> call.accept(HOPELESS, budget)).isInstanceOf(CancellationException.class);
                budget.ledger().reserve(budget.memoryLimit());
            }
        }
    }

    @Test
    void theTimeLimitStopsEveryCall() {
        for (BiConsumer<Problem, Budget> call : CALLS) {
            try (Budget budget = Budget.open(Limits.defaults().withTime(Duration.ofMillis(20)))) {
                assertStopped(Limit.TIME, () -> call.accept(HOPELESS, budget));
            }
        }
    }

    @Test
    void hugePathsAndStarsAreRefusedBeforeTheirBitsetsAreAllocated() {
        for (Problem problem : List.of(Families.path(100_000), Families.star(100_000))) {
            for (BiConsumer<Problem, Budget> call : CALLS) {
                try (Budget budget = Budget.open(Limits.defaults().withMemoryBytes(64 * MEGABYTE))) {
                    assertStopped(Limit.MEMORY, () -> call.accept(problem, budget));
                    assertThat(budget.peakBytes()).isLessThan(MEGABYTE);
                }
            }
        }
    }

    @Test
    void aStarOfThousandsIsCounted() {
        try (Budget budget = Budget.open(Limits.defaults())) {
            Tally tally = PaperAlgorithm.SET_COVER.count(Families.star(2000), budget);
            assertThat(tally.weight()).isEqualTo(2);
            assertThat(tally.count()).isOne();
        }
    }

    @Test
    void aLeafTooWideForTheMemoryBranchesInstead() {
        Problem problem = Families.grid(5, 5);
        BigInteger[][] expected;
        long needed;
        try (Budget budget = Budget.open(Limits.defaults())) {
            expected = PaperAlgorithm.quickestTable(problem, budget);
            needed = budget.peakBytes();
        }
        try (Budget budget = Budget.open(Limits.defaults().withMemoryBytes(needed / 4))) {
            assertThat(PaperAlgorithm.quickestTable(problem, budget)).isDeepEqualTo(expected);
        }
    }

    @Test
    void polynomialSpaceDoesNotGrowWithTheLeaves() {
        try (Budget budget = Budget.open(Limits.defaults().withMemoryBytes(64 << 10))) {
            Tally tally = PaperAlgorithm.PARTIAL_DOMINATION.count(Families.hypercube(5), budget);
            assertThat(tally.leaves()).isGreaterThan(10_000);
        }
    }

    private static void assertStopped(Limit limit, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        LimitReachedException.class, e -> assertThat(e.limit()).isEqualTo(limit));
    }
}
