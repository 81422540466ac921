package roman.neo4j;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;

/** The parts of error messages: a value as the user wrote it, and the nearest known name. */
final class Wording {
    private static final int MAX_QUOTED = 100;

    private Wording() {}

    static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
        }
        if (value instanceof Node node) {
            return "the node " + node.getElementId();
        }
        if (value instanceof Relationship relationship) {
            return "the relationship " + relationship.getElementId();
        }
        if (value instanceof Path) {
            return "a path";
        }
        if (value instanceof Map) {
            return "a map";
        }
        if (value instanceof List<?> list) {
            return "a list of length " + list.size();
        }
        if (value != null && value.getClass().isArray()) {
            return "a list of length " + Array.getLength(value);
        }
        return String.valueOf(value);
    }

    static String quoted(Collection<String> names) {
        return names.stream().map(Wording::describe).collect(Collectors.joining(", "));
    }

    /** A sentence that suggests the nearest name, with a leading space, or nothing if no name is near. */
    static String suggestion(String typed, Collection<String> names) {
        return nearest(typed, names)
                .map(name -> " Did you mean " + describe(name) + "?")
                .orElse("");
    }

    /** A name is near if, case aside, few edits lead to it, or if one of the two begins with the other. */
    private static Optional<String> nearest(String typed, Collection<String> names) {
        if (typed.length() > MAX_QUOTED) {
            return Optional.empty();
        }
        String wanted = typed.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : names) {
            String candidate = name.toLowerCase(Locale.ROOT);
            int edits = edits(wanted, candidate);
            int shorter = Math.min(wanted.length(), candidate.length());
            boolean prefix = shorter >= 3 && (candidate.startsWith(wanted) || wanted.startsWith(candidate));
            if (edits < least && (prefix || edits <= (shorter + 2) / 3)) {
                best = name;
                least = edits;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
