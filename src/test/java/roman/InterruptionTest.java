package roman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import roman.budget.Budget;
import roman.budget.Limit;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.solutions.Role;
import roman.testing.CountingHost;
import roman.testing.Shapes;
import roman.testing.Witness;

/** Limits and cancellations that strike at many points of a call, chosen by counting its polls and not by a clock. */
class InterruptionTest {
    private static final Limits NONE = Limits.defaults().withTime(Duration.ZERO);
    private static final int STRIKES = 12;

    /** One kind of call. It checks whatever it returns beside the summary. */
    record Call(String name, Function<Budget, Summary> run, Summary truth) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Call> calls() {
        List<Call> calls = new ArrayList<>();
        for (Algorithm algorithm : Algorithm.values()) {
            Graph hard = Shapes.cycles(algorithm == Algorithm.AUTO ? 34 : 18, 2);
            Problem problem = Problem.of(Shapes.union(Shapes.path(7), hard, Shapes.cycles(12, 3), Shapes.pairs(3)))
                    .requiring(1)
                    .forbidding(8, 9);
            Summary truth;
            try (Budget budget = Budget.open(NONE)) {
                truth = RomanDomination.count(problem, Algorithm.AUTO, budget);
            }
            calls.add(new Call(
                    "count, " + algorithm, budget -> RomanDomination.count(problem, algorithm, budget), truth));
            calls.add(new Call("minimum, " + algorithm, budget -> minimum(problem, algorithm, budget), truth));
            if (algorithm == Algorithm.AUTO) {
                calls.add(new Call("all", budget -> all(problem, budget), truth));
            }
        }
        return calls.stream();
    }

    @ParameterizedTest
    @MethodSource("calls")
    void theTimeLimitLeavesTrueBoundsAtAnyPoll(Call call) {
        List<Status> statuses = new ArrayList<>();
        for (long strike : strikes(call)) {
            CountingHost host = CountingHost.outOfTimeAt(strike);
            Summary summary = run(call, NONE.withConcurrency(1 + (int) (strike % 3)), host);
            assertSound(call, summary, Limit.TIME, "poll " + strike);
            statuses.add(summary.status());
        }
        assertThat(statuses).contains(Status.BOUNDED);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aCancellationReachesTheCallerFromAnyPoll(Call call) {
        for (long strike : strikes(call)) {
            RuntimeException cancellation = new CancellationException();
            CountingHost host = new CountingHost() {
                @Override
                protected void onPoll(long poll) {
                    if (poll >= strike) {
                        throw cancellation;
                    }
                }
            };
            Throwable thrown = catchThrowable(() -> run(call, NONE.withConcurrency(1 + (int) (strike % 3)), host));
            assertThat(thrown).as("poll %d", strike).isSameAs(host.polls() >= strike ? cancellation : null);
        }
    }

    @ParameterizedTest
    @MethodSource("calls")
    void anyMemoryLimitLeavesTrueBounds(Call call) {
        long peak;
        try (Budget budget = Budget.open(NONE.withConcurrency(1))) {
            call.run().apply(budget);
            peak = budget.peakBytes();
        }
        List<Status> statuses = new ArrayList<>();
        // The trivial answer for the largest of these problems needs less than the first limit.
        for (long bytes = 4_500; bytes < peak; bytes += bytes / 2) {
            Summary summary = run(call, NONE.withConcurrency(1).withMemoryBytes(bytes), new CountingHost());
            assertSound(call, summary, Limit.MEMORY, bytes + " bytes");
            statuses.add(summary.status());
        }
        assertThat(statuses).contains(Status.BOUNDED);
    }

    /** The count, 3 to the 2,000th, is so long that its multiplication looks at the clock, and is the last to. */
    @Test
    void aTimeLimitWhileTheCountIsMultipliedLeavesTheRoles() {
        Problem problem = Problem.of(Shapes.pairs(2000));
        CountingHost whole = new CountingHost();
        try (Budget budget = Budget.open(NONE.withConcurrency(1), whole)) {
            RomanDomination.roles(problem, budget);
        }
        Roles roles;
        long strike = whole.polls();
        do {
            try (Budget budget = Budget.open(NONE.withConcurrency(1), CountingHost.outOfTimeAt(strike--))) {
                roles = RomanDomination.roles(problem, budget);
            }
        } while (roles.summary().count().isPresent());

        assertThat(roles.undecided()).isZero();
        assertThat(roles.role(0)).contains(Role.SOMETIMES);
    }

    /** The first polls, the last ones, and others spread evenly between them. */
    private static long[] strikes(Call call) {
        CountingHost host = new CountingHost();
        run(call, NONE.withConcurrency(1), host);
        long polls = host.polls();
        return LongStream.rangeClosed(0, STRIKES)
                .flatMap(i -> LongStream.of(1 + i, i * i * polls / (STRIKES * STRIKES), polls - i / 4))
                .filter(poll -> 1 <= poll && poll <= polls)
                .distinct()
                .toArray();
    }

    /** However the call ends, it must have kept to its memory limit and leave no memory or thread behind. */
    private static Summary run(Call call, Limits limits, CountingHost host) {
        Budget budget = Budget.open(limits, host);
        try (budget) {
            Summary summary = call.run().apply(budget);
            if (!call.name().equals("all")) {
                // A write goes on to read the graph again.
                assertThatNoException().isThrownBy(() -> budget.ledger().reserve(limits.memoryBytes()));
            }
            return summary;
        } finally {
            assertThat(budget.peakBytes()).isLessThanOrEqualTo(limits.memoryBytes());
            assertThat(host.granted()).isZero();
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().startsWith("roman-"));
        }
    }

    private static void assertSound(Call call, Summary summary, Limit limit, String where) {
        assertThat(call.truth().gammaR().orElseThrow()).as(where).isBetween(summary.lowerBound(), summary.upperBound());
        if (summary.status() == Status.EXACT) {
            assertThat(summary.count()).as(where).isEqualTo(call.truth().count());
            assertThat(summary.gammaR()).as(where).isEqualTo(call.truth().gammaR());
        } else if (summary.status() == Status.BOUNDED || !call.name().startsWith("minimum")) {
            assertThat(summary.stoppedBy()).as(where).contains(limit);
        }
    }

    private static Summary minimum(Problem problem, Algorithm algorithm, Budget budget) {
        Minimum minimum = RomanDomination.minimum(problem, algorithm, budget);
        Witness.check(problem, minimum);
        return minimum.summary();
    }

    private static Summary all(Problem problem, Budget budget) {
        AllMinima all = RomanDomination.all(problem, budget);
        assertThat(all.solutions().map(solutions -> solutions.count()))
                .isEqualTo(all.summary().count());
        return all.summary();
    }
}
