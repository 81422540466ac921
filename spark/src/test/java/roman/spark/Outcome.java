package roman.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** How a run of the job ended. */
record Outcome(int exitCode, String out, String err) {
    /** Runs the job in this JVM, in local mode. */
    static Outcome of(Map<String, String> environment, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = CountJob.commandLine(environment)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        return new Outcome(exitCode, out.toString(), err.toString());
    }

    Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        out.lines().map(line -> line.split("\t")).forEach(cells -> columns.put(cells[0], cells[1]));
        return columns;
    }

    /** The job has every column of the procedure's row and, timings aside, the same values. */
    void assertAgreesWith(Map<String, String> row) {
        assertThat(exitCode).as(err).isZero();
        assertThat(row).containsEntry("status", "EXACT");
        assertThat(columns().keySet()).containsAll(row.keySet());
        row.forEach((column, value) -> {
            if (!column.endsWith("Millis")) {
                assertThat(columns()).containsEntry(column, value);
            }
        });
    }

    void assertFailsInOneLine(int expectedCode, String... naming) {
        assertThat(err.lines()).singleElement().asString().contains(naming);
        assertThat(exitCode).isEqualTo(expectedCode);
        assertThat(out).isEmpty();
    }
}
