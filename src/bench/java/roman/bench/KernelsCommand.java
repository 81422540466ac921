package roman.bench;

import static roman.bench.BadInputException.require;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import roman.exact.table.TableKernels;

/** Runs {@link TableKernels} under JMH, each kernel in a JVM of its own. */
@Command(name = "kernels", description = "Times the join, dominance and pricing of tables with JMH, on one thread.")
final class KernelsCommand implements Callable<Integer> {
    @Option(names = "--rows", split = ",", paramLabel = "N", description = "The most rows of an input table.")
    private List<Integer> rows = List.of(256, 4096);

    @Option(names = "--iterations", paramLabel = "N", description = "Measured iterations, after as many to warm up.")
    private int iterations = 5;

    @Option(names = "--millis", paramLabel = "MS", description = "The length of an iteration.")
    private int millis = 1000;

    @Override
    public Integer call() throws RunnerException {
        require(iterations > 0 && millis > 0, "--iterations and --millis must be positive");
        require(rows.stream().allMatch(n -> 16 <= n && n <= 1 << 16), "--rows must be from 16 to 65536: " + rows);
        Collection<RunResult> results = new org.openjdk.jmh.runner.Runner(new OptionsBuilder()
                        .include(TableKernels.class.getName())
                        .param("rows", rows.stream().map(String::valueOf).toArray(String[]::new))
                        .warmupIterations(iterations)
                        .warmupTime(TimeValue.milliseconds(millis))
                        .measurementIterations(iterations)
                        .measurementTime(TimeValue.milliseconds(millis))
                        .forks(1)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        Report report = new Report();
        report.table("kernel", "most rows of an input", "microseconds", "error, at 99.9%");
        for (RunResult result : results) {
            report.row(
                    result.getPrimaryResult().getLabel(),
                    result.getParams().getParam("rows"),
                    result.getPrimaryResult().getScore(),
                    result.getPrimaryResult().getScoreError());
        }
        return 0;
    }
}
