package roman.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import roman.budget.Budget;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.paper.PaperAlgorithm;
import roman.paper.Tally;

/**
 * Fits c b^n to the leaves of the paper's search trees on seeded random graphs. The figures depend on no machine.
 * Leaves are not part of the public API, so this one benchmark calls the algorithms directly.
 */
@Command(name = "leaves", description = "Fits the growth of the search trees of the paper's three algorithms.")
final class LeavesCommand implements Callable<Integer> {
    private static final int SMALLEST = 20;
    private static final int STEP = 4;
    private static final List<Family> FAMILIES = List.of(
            new Family("3-regular", (n, random) -> Graphs.regular(n, 3, random)),
            new Family("4-regular", (n, random) -> Graphs.regular(n, 4, random)),
            new Family("5-regular", (n, random) -> Graphs.regular(n, 5, random)),
            new Family("6-regular", (n, random) -> Graphs.regular(n, 6, random)),
            new Family("G(n, 1/2)", (n, random) -> Graphs.where(n, (u, v) -> random.nextBoolean())));

    @Option(names = "--max-nodes", paramLabel = "N", description = "Sizes go from 20 to this, in steps of 4.")
    private int maxNodes = 40;

    @Option(names = "--graphs", paramLabel = "N", description = "Graphs of each family and size.")
    private int graphs = 3;

    private final Report report = new Report();

    private record Family(String name, BiFunction<Integer, Random, Graph> generator) {}

    @Override
    public Integer call() {
        BadInputException.require(maxNodes >= SMALLEST + STEP, "--max-nodes must be at least 24, but was " + maxNodes);
        BadInputException.require(graphs > 0, "--graphs must be positive, but was " + graphs);
        report.table("family", "nodes", "set cover", "partial domination", "partial domination, DP");
        List<Object[]> bases = new ArrayList<>();
        for (Family family : FAMILIES) {
            List<double[]> logs = new ArrayList<>();
            for (int n = SMALLEST; n <= maxNodes; n += STEP) {
                double[] log = meanLogLeaves(family, n);
                logs.add(log);
                report.row(family.name(), n, leaves(log[0]), leaves(log[1]), leaves(log[2]));
            }
            bases.add(new Object[] {family.name(), base(logs, 0), base(logs, 1), base(logs, 2)});
        }
        report.table("base", "set cover", "partial domination", "partial domination, DP");
        bases.forEach(report::row);
        report.row("the paper's worst case", "1.5673", "1.5673", "1.5014");
        return report.finish();
    }

    /** For each algorithm, the logarithm of the geometric mean of its leaves. */
    private double[] meanLogLeaves(Family family, int n) {
        double[] logs = new double[PaperAlgorithm.values().length];
        Random random = new Random(n);
        for (int i = 0; i < graphs; i++) {
            Problem problem = Problem.of(family.generator().apply(n, random));
            List<Answer> answers = new ArrayList<>();
            for (PaperAlgorithm algorithm : PaperAlgorithm.values()) {
                try (Budget budget = Budget.open(Limits.defaults().withTime(Duration.ZERO))) {
                    Tally tally = algorithm.count(problem, budget);
                    logs[answers.size()] += Math.log((double) tally.leaves()) / graphs;
                    answers.add(new Answer(tally.weight(), tally.weight(), Optional.of(tally.count())));
                }
            }
            report.check(
                    answers.stream().distinct().count() == 1,
                    family.name() + " on " + n + " nodes: the algorithms give " + answers);
        }
        return logs;
    }

    private static long leaves(double log) {
        return Math.round(Math.exp(log));
    }

    /** The base from a least-squares line through the logarithms. */
    private static String base(List<double[]> logs, int algorithm) {
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < logs.size(); i++) {
            double fromMean = STEP * (i - (logs.size() - 1) / 2.0);
            covariance += fromMean * logs.get(i)[algorithm];
            variance += fromMean * fromMean;
        }
        return String.format(Locale.ROOT, "%.3f", Math.exp(covariance / variance));
    }
}
