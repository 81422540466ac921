package roman.neo4j;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;

/**
 * Stores results on the projected nodes, in the caller's transaction and with no time limit.
 *
 * <p>A write goes in three steps: {@link #lock}, {@link Call#requireUnchanged}, {@link #set}. With the locks held no
 * projected node can be deleted or changed, so the second reading is a stable one, and the values fit the graph in
 * which they are stored. All nodes are locked, not just those that change: two writers that each set only their own
 * differences could otherwise leave a mixture that is no function at all. Locks are taken by ascending id, so two
 * writes do not deadlock on each other. A call that has nothing to set takes no lock.
 */
final class WriteBack {
    /** A property, and its value by vertex. */
    record Column(String property, IntFunction<Object> values) {}

    private final Call call;
    private final int vertexCount;

    WriteBack(Call call, int vertexCount) {
        this.call = call;
        this.vertexCount = vertexCount;
        call.budget().stopClock();
        call.budget().progress("comparing with the stored values");
    }

    /** Makes the columns the stored values. Returns how many that changed. */
    long store(List<Column> columns) {
        if (columns.stream().allMatch(this::isStored)) {
            call.requireUnchanged();
            return 0;
        }
        lock();
        call.requireUnchanged();
        return columns.stream().mapToLong(this::set).sum();
    }

    void lock() {
        call.budget().progress("locking " + vertexCount + " nodes");
        for (int v = 0; v < vertexCount; v++) {
            call.lock(v);
        }
        call.budget().progress("checking that the graph is unchanged");
    }

    /** Sets the values that differ from the stored ones, and returns their number. The nodes must be locked. */
    long set(Column column) {
        call.budget().progress("writing");
        long written = 0;
        for (int v = 0; v < vertexCount; v++) {
            if (!isStored(column, v)) {
                set(call.node(v), column.property(), column.values().apply(v));
                written++;
            }
        }
        return written;
    }

    private static void set(Node node, String property, Object value) {
        try {
            node.setProperty(property, value);
        } catch (ConstraintViolationException e) {
            throw RomanException.constraint("The property " + Wording.describe(property) + " cannot be set to "
                    + Wording.describe(value) + ", so nothing was written: " + e.getMessage());
        }
    }

    private boolean isStored(Column column) {
        for (int v = 0; v < vertexCount; v++) {
            if (!isStored(column, v)) {
                return false;
            }
        }
        return true;
    }

    private boolean isStored(Column column, int vertex) {
        Object value = column.values().apply(vertex);
        return call.onNode(vertex, node -> areEqual(value, node.getProperty(column.property(), null)));
    }

    /** Numbers compare by value, as in Cypher. Ours all fit a double exactly. */
    private static boolean areEqual(Object value, @Nullable Object stored) {
        return (value instanceof Number ours && stored instanceof Number theirs)
                ? ours.doubleValue() == theirs.doubleValue()
                : value.equals(stored);
    }
}
