package roman.bench;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import roman.Status;
import roman.Summary;
import roman.graph.Problem;

/** Measures how time and memory grow on graphs that should cost no more than their size. */
@Command(name = "scaling", description = "Counts paths, stars, trees and small components at two sizes.")
final class ScalingCommand implements Callable<Integer> {
    private static final List<Family> FAMILIES = List.of(
            new Family("path", EasyGraph::path),
            new Family("star", EasyGraph::star),
            new Family("random tree", EasyGraph::randomTree),
            new Family("caterpillar", EasyGraph::caterpillar),
            new Family("small components", EasyGraph::smallComponents));

    @Mixin
    private final Runner runner = new Runner();

    @Option(names = "--nodes", paramLabel = "N", description = "The smaller size. The larger is ten times this.")
    private int nodes = 100_000;

    private final Report report = new Report();

    private record Family(String name, IntFunction<EasyGraph> ofSize) {}

    @Override
    public Integer call() {
        BadInputException.require(
                2 <= nodes && nodes <= 10_000_000, "--nodes must be from 2 to 10000000, but was " + nodes);
        runner.warmUp(FAMILIES.stream()
                .map(family -> Problem.of(family.ofSize().apply(nodes).graph()))
                .toList());
        report.table("family", "nodes", "status", "count, bits", "seconds", "peak MB", "time ratio", "memory ratio");
        double worstTime = 0;
        double worstMemory = 0;
        for (Family family : FAMILIES) {
            Timed<Summary> small = count(family, nodes);
            row(family, nodes, small, "", "");
            Timed<Summary> large = count(family, 10 * nodes);
            if (small.value().status() != Status.EXACT || large.value().status() != Status.EXACT) {
                row(family, 10 * nodes, large, Row.NONE, Row.NONE);
                continue;
            }
            double time = large.seconds() / small.seconds();
            double memory = large.peakBytes() / (double) small.peakBytes();
            row(family, 10 * nodes, large, time, memory);
            worstTime = Math.max(worstTime, time);
            worstMemory = Math.max(worstMemory, memory);
        }
        report.headline(
                "Where both sizes were counted, ten times the nodes cost at most %s times the time and %s times the memory.",
                worstTime, worstMemory);
        return report.finish();
    }

    private Timed<Summary> count(Family family, int size) {
        EasyGraph easy = family.ofSize().apply(size);
        Timed<Summary> run = runner.count(Problem.of(easy.graph()));
        String name = family.name() + " of " + size;
        report.check(run.value().status() == Status.EXACT, name + ": not counted within the limits");
        report.check(easy.allows(Answer.of(run.value())), name + ": gammaR or the count is wrong");
        return run;
    }

    private void row(Family family, int size, Timed<Summary> run, Object timeRatio, Object memoryRatio) {
        report.row(
                family.name(),
                size,
                run.value().status(),
                run.value().count().map(BigInteger::bitLength),
                run.seconds(),
                Report.megabytes(run.peakBytes()),
                timeRatio,
                memoryRatio);
    }
}
