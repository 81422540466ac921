package roman.neo4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** What the first two arguments of a procedure select, with their names resolved. */
record Selection(Choice<Node> nodes, Choice<Relationship> relationships) {
    static final String SWAPPED = "The arguments look swapped: nodes come first, then relationships.";

    /** Everything, or whatever has one of the names, or the listed entities. At most one of the three is in use. */
    record Choice<E extends Entity>(boolean all, List<String> names, List<E> listed) {}

    private record Argument<E extends Entity>(String name, Class<E> type, String forms) {}

    private static final Argument<Node> NODES =
            new Argument<>("nodes", Node.class, "a label, a list of labels, '*' or a list of nodes");
    private static final Argument<Relationship> RELATIONSHIPS = new Argument<>(
            "relationships", Relationship.class, "a type, a list of types, '*' or a list of relationships");

    static Selection parse(Transaction tx, @Nullable Object nodes, @Nullable Object relationships) {
        Names labels = Names.labels(tx);
        Names types = Names.types(tx);
        return new Selection(choice(NODES, nodes, labels, types), choice(RELATIONSHIPS, relationships, types, labels));
    }

    /** The value as a list, if it is one. A list of strings that was stored in a property arrives as an array. */
    static Optional<List<?>> asList(@Nullable Object value) {
        if (value instanceof Object[] array) {
            return Optional.of(Arrays.asList(array));
        }
        return value instanceof List<?> list ? Optional.of(list) : Optional.empty();
    }

    private static <E extends Entity> Choice<E> choice(
            Argument<E> argument, @Nullable Object value, Names own, Names others) {
        List<?> elements = value instanceof String
                ? List.of(value)
                : asList(value).orElseThrow(() -> mismatch(argument, "was", value));
        Set<String> names = new TreeSet<>();
        List<E> listed = new ArrayList<>();
        for (Object element : elements) {
            if (element instanceof String typed) {
                names.addAll(own.resolve(typed, others));
            } else if (argument.type().isInstance(element)) {
                listed.add(argument.type().cast(element));
            } else {
                throw mismatch(argument, "the list holds", element);
            }
        }
        if (!names.isEmpty() && !listed.isEmpty()) {
            throw RomanException.argument(rule(argument) + "the list mixes names and " + argument.name() + ".");
        }
        boolean all = names.contains(Names.ALL);
        return new Choice<>(all, all ? List.of() : List.copyOf(names), listed);
    }

    private static RomanException mismatch(Argument<?> argument, String verb, @Nullable Object value) {
        String hint = argument.type().isInstance(value)
                ? " Gather the " + argument.name() + " with collect() first."
                : value instanceof Entity ? " " + SWAPPED : "";
        return RomanException.argument(rule(argument) + verb + " " + Wording.describe(value) + "." + hint);
    }

    private static String rule(Argument<?> argument) {
        return "The argument '" + argument.name() + "' must be " + argument.forms() + ", but ";
    }
}
