package roman.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import roman.bench.Suite.Instance;

/** Sets this build beside an earlier one, taking turns on each graph. */
@Command(name = "compare", description = "Counts each graph with this build's jar and with an earlier one.")
final class CompareCommand implements Callable<Integer> {
    @Mixin
    private final Suite suite = new Suite();

    @Mixin
    private final Runner runner = new Runner();

    @Option(names = "--jar", required = true, paramLabel = "JAR", description = "The earlier plugin jar.")
    private Path jar = Path.of("");

    private final Report report = new Report();
    private int turns;

    private record Pair(Timed<Answer> before, Timed<Answer> now) {
        boolean areCounted() {
            return before.value().isCounted() && now.value().isCounted();
        }

        /** A gap that has closed counts as 1, the least that an open one can be. */
        double gapRatio() {
            return Math.max(1, gap(now)) / (double) gap(before);
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Instance> instances = suite.load();
        List<Pair> pairs = new ArrayList<>();
        runner.printConditions();
        try (Release earlier = new Release(jar, runner.limits());
                Release current = new Release(Path.of(System.getProperty("plugin.jar")), runner.limits())) {
            List<Runnable> warmUps = new ArrayList<>();
            for (Instance instance : instances) {
                for (Release release : List.of(earlier, current)) {
                    Object problem = release.problemOf(instance.graph());
                    warmUps.add(() -> release.warmUpOn(problem));
                }
            }
            runner.repeatToWarmUp(i -> warmUps.get(i % warmUps.size()).run());
            report.table("graph", "nodes", "before", "gammaR", "s", "now", "gammaR", "s");
            for (Instance instance : instances) {
                pairs.add(measure(instance, earlier, current));
            }
        }
        summarise(pairs);
        return report.finish();
    }

    /** The jars take turns, also at going first, so that the compiler and a busy machine slow both alike. */
    private Pair measure(Instance instance, Release earlier, Release current) {
        Object old = earlier.problemOf(instance.graph());
        Object fresh = current.problemOf(instance.graph());
        List<Timed<Answer>> now = new ArrayList<>();
        Timed<Answer> before = Timed.median(runner.repeats(), () -> {
            if (turns++ % 2 == 0) {
                now.add(current.count(fresh));
                return earlier.count(old);
            }
            Timed<Answer> first = earlier.count(old);
            now.add(current.count(fresh));
            return first;
        });
        return compare(instance, before, Timed.median(now));
    }

    private Pair compare(Instance instance, Timed<Answer> before, Timed<Answer> now) {
        instance.check(report, "this build", now.value());
        report.compare(instance.name(), "the earlier jar", before.value(), "this build has", now.value());
        report.row(
                instance.name(),
                instance.graph().vertexCount(),
                before.value().status(),
                before.value().bounds(),
                before.seconds(),
                now.value().status(),
                now.value().bounds(),
                now.seconds());
        return new Pair(before, now);
    }

    private void summarise(List<Pair> pairs) {
        report.headline(
                "Counted: %s before and %s now, of %s.",
                pairs.stream().filter(pair -> pair.before.value().isCounted()).count(),
                pairs.stream().filter(pair -> pair.now.value().isCounted()).count(),
                pairs.size());
        List<Double> times = pairs.stream()
                .filter(Pair::areCounted)
                .map(pair -> pair.now.seconds() / pair.before.seconds())
                .toList();
        report.headline(
                "Time: %s times the earlier (geometric mean over the %s that both count).",
                Report.geometricMean(times), times.size());
        List<Double> gaps = pairs.stream()
                .filter(pair -> gap(pair.before) > 0)
                .map(Pair::gapRatio)
                .toList();
        report.headline(
                "Gap between the bounds: %s times the earlier (geometric mean over the %s that had one).",
                Report.geometricMean(gaps), gaps.size());
    }

    private static long gap(Timed<Answer> run) {
        return run.value().high() - run.value().low();
    }
}
