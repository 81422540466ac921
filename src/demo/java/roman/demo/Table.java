package roman.demo;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Result;
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.Relationship;

/** Rows of text that print as an aligned Markdown table. */
public record Table(List<String> columns, List<List<String>> rows) {
    private static final int SCREEN_WIDTH = 110;
    private static final int WIDEST_PADDING = 70;
    private static final MathContext FLOAT_DIGITS = new MathContext(6);

    public static Table of(Result result) {
        return new Table(
                result.keys(),
                result.list(row -> row.values().stream()
                        .map(value -> text(value.asObject()))
                        .toList()));
    }

    /** The same table, but a single row that is too wide for a screen is turned on its side. */
    Table fitted() {
        int width = IntStream.range(0, columns.size()).map(c -> width(c) + 3).sum();
        if (rows.size() != 1 || width <= SCREEN_WIDTH) {
            return this;
        }
        return new Table(
                List.of("column", "value"),
                IntStream.range(0, columns.size())
                        .mapToObj(c -> List.of(columns.get(c), rows.get(0).get(c)))
                        .toList());
    }

    public String markdown() {
        int[] widths = IntStream.range(0, columns.size()).map(this::width).toArray();
        StringBuilder text = new StringBuilder(line(columns, widths));
        text.append(line(IntStream.of(widths).mapToObj("-"::repeat).toList(), widths));
        rows.forEach(row -> text.append(line(row, widths)));
        return text.toString();
    }

    private int width(int column) {
        int widest =
                rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
        return Math.max(
                Math.min(widest, WIDEST_PADDING),
                Math.max(3, columns.get(column).length()));
    }

    private static String line(List<String> cells, int[] widths) {
        return IntStream.range(0, cells.size())
                .mapToObj(c -> cells.get(c)
                        + " ".repeat(Math.max(0, widths[c] - cells.get(c).length())))
                .collect(joining(" | ", "| ", " |\n"));
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return Double.toString(
                    BigDecimal.valueOf(number).round(FLOAT_DIGITS).doubleValue());
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Table::text).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return new TreeMap<Object, Object>(map)
                    .entrySet().stream()
                            .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                            .collect(joining(", ", "{", "}"));
        }
        if (value instanceof Node node) {
            List<String> labels = new ArrayList<>();
            node.labels().forEach(label -> labels.add(":" + label));
            return "(" + String.join("", labels) + " " + text(node.asMap()) + ")";
        }
        if (value instanceof Relationship relationship) {
            return "[:" + relationship.type() + " " + text(relationship.asMap()) + "]";
        }
        if (value instanceof org.neo4j.driver.types.Path path) {
            StringBuilder steps = new StringBuilder(text(path.start()));
            path.forEach(step -> steps.append("-" + text(step.relationship()) + "-" + text(step.end())));
            return steps.toString();
        }
        return String.valueOf(value).replace("\n", "\\n");
    }
}
