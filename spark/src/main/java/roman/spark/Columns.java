package roman.spark;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roman.Summary;
import roman.budget.Limit;
import roman.graph.Graph;

/** Prints the columns of {@code roman.count} and {@code roman.write}, one to a line: the name, a tab, the value. */
final class Columns {
    private final PrintWriter out;

    Columns(PrintWriter out) {
        this.out = out;
    }

    void summary(Summary summary, Graph graph, long projectMillis, long computeMillis) {
        Optional<BigInteger> count = summary.count();
        print("gammaR", summary.gammaR().isPresent() ? summary.upperBound() : null);
        print("count", count.orElse(null));
        print("countLog10", count.map(Columns::log10).orElse(null));
        print("status", summary.status());
        print("lowerBound", summary.lowerBound());
        print("upperBound", summary.upperBound());
        print("stoppedBy", summary.stoppedBy().map(Columns::spelling).orElse(null));
        print("nodeCount", graph.vertexCount());
        print("edgeCount", graph.edgeCount());
        print("componentCount", summary.componentCount());
        print("algorithm", "auto");
        print("projectMillis", projectMillis);
        print("computeMillis", computeMillis);
    }

    void written(int properties, long writeMillis) {
        print("nodePropertiesWritten", properties);
        print("writeMillis", writeMillis);
    }

    private void print(String column, @Nullable Object value) {
        out.println(column + "\t" + value);
        out.flush();
    }

    private static String spelling(Limit limit) {
        return limit == Limit.TIME ? "timeLimit" : "memoryLimit";
    }

    /** A count may be far beyond the range of a double. */
    private static double log10(BigInteger count) {
        int dropped = Math.max(0, count.bitLength() - Double.MAX_EXPONENT);
        return Math.log10(count.shiftRight(dropped).doubleValue()) + dropped * Math.log10(2);
    }
}
