package roman.neo4j;

import java.util.Arrays;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;

/** Reads the ids of the selected nodes. */
final class NodeScan {
    /** Keeps every array of the index within the range of an int. */
    private static final int MAX_NODES = 1 << 29;

    private final Budget budget;
    private final Ledger ledger;
    private long[] ids = new long[0];
    private int size;

    private NodeScan(Budget budget, Ledger ledger) {
        this.budget = budget;
        this.ledger = ledger;
    }

    /** The index, whose memory stays reserved in the ledger. A listed node that has been deleted is left out. */
    static NodeIndex read(Transaction tx, Selection.Choice<Node> choice, Budget budget, Ledger ledger) {
        NodeScan scan = new NodeScan(budget, ledger);
        try {
            scan.addAll(tx, choice);
            return NodeIndex.of(scan.ids, scan.size, ledger);
        } catch (LimitReachedException e) {
            throw Projection.refusal(e, "at least " + scan.size + " nodes");
        } finally {
            ledger.release((long) scan.ids.length * Long.BYTES);
        }
    }

    private void addAll(Transaction tx, Selection.Choice<Node> choice) {
        if (choice.all()) {
            try (ResourceIterable<Node> nodes = tx.getAllNodes()) {
                nodes.forEach(this::add);
            }
        }
        for (String label : choice.names()) {
            try (ResourceIterator<Node> nodes = tx.findNodes(Label.label(label))) {
                nodes.forEachRemaining(this::add);
            }
        }
        for (Node node : choice.listed()) {
            if (Ids.of(node) < 0) {
                throw RomanException.argument(
                        "The argument 'nodes' must hold stored nodes, but " + Wording.describe(node) + " is virtual.");
            }
            if (!Ids.isDeleted(tx, node)) {
                add(node);
            }
        }
    }

    private void add(Node node) {
        if (size == ids.length) {
            if (size == MAX_NODES) {
                throw new LimitReachedException(Limit.MEMORY, "no projection holds more");
            }
            int capacity = Math.max(64, 2 * size);
            ledger.reserve((long) capacity * Long.BYTES);
            ids = Arrays.copyOf(ids, capacity);
            ledger.release((long) size * Long.BYTES);
        }
        ids[size++] = Ids.of(node);
        budget.poll(size);
    }
}
