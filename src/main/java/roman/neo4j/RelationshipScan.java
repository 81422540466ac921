package roman.neo4j;

import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.graph.Graph;

/**
 * Reads the selected relationships between the selected nodes into a simple graph.
 *
 * <p>Scanning a type is the faster way to read most of a database, and expanding each node the faster way to read a
 * corner of it. The procedure API tells no sizes, so a large selection starts with the scan and gives it up once it
 * has passed over more relationships than a multiple of its own size. Either way the cost is in proportion to the
 * selected nodes and their relationships.
 */
final class RelationshipScan {
    /** Fewer nodes are always expanded: that is quick, and unlike the scan it needs no lookup index. */
    private static final int MIN_NODES_TO_SCAN = 10_000;

    /** The builder's peak: a pair of ints, up to as much to spare, and 10 bytes for each direction while they are sorted. */
    private static final int BUILDER_BYTES_PER_EDGE = 36;

    private static final int EDGES_PER_RESERVATION = 1 << 10;
    private static final int MAX_EDGES = 1 << 29;

    private final Transaction tx;
    private final NodeIndex nodes;
    private final Orientation orientation;
    private final Budget budget;
    private final Ledger ledger;
    private final Graph.Builder builder;
    private final BitSet deleted = new BitSet();
    private long inside;
    private long outside;

    /** Reserves enough to build the graph, which is more than the graph retains. */
    RelationshipScan(Transaction tx, NodeIndex nodes, Orientation orientation, Budget budget, Ledger ledger) {
        this.tx = tx;
        this.nodes = nodes;
        this.orientation = orientation;
        this.budget = budget;
        this.ledger = ledger;
        builder = orientation == Orientation.UNDIRECTED ? Graph.undirected(nodes.size()) : Graph.directed(nodes.size());
    }

    Graph read(Selection.Choice<Relationship> choice) {
        try {
            ledger.reserve((long) nodes.size() * Integer.BYTES);
            if (choice.all() || !choice.names().isEmpty()) {
                List<RelationshipType> types =
                        choice.names().stream().map(RelationshipType::withName).toList();
                if (nodes.size() < MIN_NODES_TO_SCAN || !scan(types)) {
                    expand(types.toArray(RelationshipType[]::new));
                }
            }
            for (Relationship relationship : choice.listed()) {
                if (!Ids.isDeleted(tx, relationship)) {
                    add(relationship);
                }
            }
            return builder.build(budget);
        } catch (LimitReachedException e) {
            throw Projection.refusal(e, nodes.size() + " nodes and at least " + inside + " relationships");
        }
    }

    /** The vertices whose nodes turned out to be gone. */
    BitSet deleted() {
        return deleted;
    }

    /** Scans the types or, given none, all relationships. Returns false if it gave up. */
    private boolean scan(List<RelationshipType> types) {
        if (types.isEmpty()) {
            try (ResourceIterable<Relationship> relationships = tx.getAllRelationships()) {
                return addWhileWorthwhile(relationships.iterator());
            }
        }
        for (RelationshipType type : types) {
            try (ResourceIterator<Relationship> relationships = tx.findRelationships(type)) {
                if (!addWhileWorthwhile(relationships)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean addWhileWorthwhile(Iterator<Relationship> relationships) {
        while (relationships.hasNext()) {
            if (outside > 2L * nodes.size() + inside) {
                return false;
            }
            add(relationships.next());
        }
        return true;
    }

    /** Follows the types or, given none, all relationships. What an abandoned scan added collapses as a repeat. */
    private void expand(RelationshipType[] types) {
        for (int v = 0; v < nodes.size(); v++) {
            budget.poll(v);
            try (ResourceIterable<Relationship> relationships = outgoing(Ids.node(tx, nodes.id(v)), types)) {
                relationships.forEach(this::add);
            } catch (NotFoundException e) {
                deleted.set(v);
            }
        }
    }

    private static ResourceIterable<Relationship> outgoing(Node node, RelationshipType[] types) {
        return types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types);
    }

    private void add(Relationship relationship) {
        budget.poll(inside + outside);
        int start;
        int end;
        try {
            start = nodes.vertex(Ids.start(relationship));
            end = nodes.vertex(Ids.end(relationship));
        } catch (NotFoundException e) {
            // Deleted since the index named it.
            outside++;
            return;
        }
        if (start == NodeIndex.ABSENT || end == NodeIndex.ABSENT) {
            outside++;
            return;
        }
        if (inside % EDGES_PER_RESERVATION == 0) {
            if (inside == MAX_EDGES) {
                throw new LimitReachedException(Limit.MEMORY, "no projection holds more");
            }
            ledger.reserve(EDGES_PER_RESERVATION * BUILDER_BYTES_PER_EDGE);
        }
        inside++;
        if (orientation == Orientation.REVERSE) {
            builder.add(end, start);
        } else {
            builder.add(start, end);
        }
    }
}
