package roman.bench.server;

import java.util.Arrays;
import java.util.stream.Stream;
import roman.bench.Report;

/** A table whose every row meets its target or misses it. */
final class Targets {
    private final Report report = new Report();
    private final String[] columns;
    private boolean measured;

    Targets(String... columns) {
        this.columns = Stream.concat(Stream.of(columns), Stream.of("target")).toArray(String[]::new);
    }

    static double millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e6;
    }

    void add(boolean met, Object... cells) {
        if (!measured) {
            report.table(columns);
            measured = true;
        }
        report.row(Stream.concat(Stream.of(cells), Stream.of(met ? "met" : "MISSED"))
                .toArray());
        report.check(met, "missed: " + Arrays.toString(cells));
    }

    /** Prints the verdict, and returns the exit code. Having measured nothing is a miss too. */
    int finish() {
        if (!measured) {
            report.check(false, "nothing was measured");
        }
        return report.finish();
    }
}
