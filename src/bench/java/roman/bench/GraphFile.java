package roman.bench;

import static roman.bench.BadInputException.require;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import roman.graph.Graph;

/**
 * Reads an undirected graph in the PACE format: a line {@code p ds N M}, then M lines {@code u v} with vertices from 1
 * to N. Lines that start with {@code c}, {@code #} or {@code %} are comments.
 */
public final class GraphFile {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final int LONGEST_QUOTE = 40;

    private Graph.@Nullable Builder builder;
    private int vertexCount;
    private int announcedEdges;
    private long edges;

    private GraphFile() {}

    public static Graph read(Path file) {
        GraphFile reader = new GraphFile();
        TextFile.forEachLine(file, line -> reader.accept(line.strip()));
        if (reader.builder == null) {
            throw new BadInputException(file + " has no line 'p ds NODES EDGES'");
        }
        require(
                reader.edges == reader.announcedEdges,
                file + " announces " + reader.announcedEdges + " edges but has " + reader.edges);
        return reader.builder.build();
    }

    private void accept(String line) {
        if ("c#%".indexOf(line.charAt(0)) >= 0) {
            return;
        }
        String[] fields = SPACE.split(line, -1);
        if (builder == null) {
            if (fields.length != 4 || !fields[0].equals("p")) {
                throw expected("'p ds NODES EDGES'", line);
            }
            vertexCount = number(fields[2], 0, 1_000_000_000);
            announcedEdges = number(fields[3], 0, 1_000_000_000);
            builder = Graph.undirected(vertexCount);
        } else if (fields.length == 2) {
            builder.add(number(fields[0], 1, vertexCount) - 1, number(fields[1], 1, vertexCount) - 1);
            edges++;
        } else {
            throw expected("an edge 'u v'", line);
        }
    }

    private static int number(String field, int least, int most) {
        long value = field.length() <= 10 && field.chars().allMatch(Character::isDigit) ? Long.parseLong(field) : -1;
        if (value < least || value > most) {
            throw expected("a whole number from " + least + " to " + most, field);
        }
        return (int) value;
    }

    private static BadInputException expected(String wanted, String found) {
        String quote = found.length() > LONGEST_QUOTE ? found.substring(0, LONGEST_QUOTE) + "..." : found;
        return new BadInputException(
                "expected " + wanted + ", but found '" + quote.replaceAll("\\p{Cntrl}", "?") + "'");
    }
}
