package roman.neo4j;

import java.util.BitSet;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.graph.Graph;

/** The simple graph on the selected nodes. It retains at most 20 bytes per node and 8 per edge. */
record Projection(NodeIndex nodes, Graph graph) {

    /**
     * Reads the relationships between the nodes. The memory of the result stays reserved in the ledger.
     *
     * <p>Neo4j has no snapshots, so a node may be gone by the time its relationships are read. It is then left out.
     */
    static Projection read(
            Transaction tx,
            NodeIndex nodes,
            Selection.Choice<Relationship> relationships,
            Orientation orientation,
            Budget budget,
            Ledger ledger) {
        long before = ledger.held();
        RelationshipScan scan = new RelationshipScan(tx, nodes, orientation, budget, ledger);
        Projection projection = new Projection(nodes, scan.read(relationships));
        if (!scan.deleted().isEmpty()) {
            // A second index and a second graph, neither larger than the first.
            ledger.reserve(ledger.held());
            projection = projection.without(scan.deleted(), budget);
        }
        ledger.release(ledger.held() - before - projection.graphBytes());
        return projection;
    }

    /** Turns a memory limit into the error that gives the numbers. A time limit stays what it is. */
    static RuntimeException refusal(LimitReachedException reached, String size) {
        if (reached.limit() == Limit.TIME) {
            return reached;
        }
        return RomanException.limit(
                Limit.MEMORY,
                "The selected graph is too large to project: it has " + size + "; " + reached.getMessage()
                        + ". Select less, or raise memoryLimitMb, the heap or db.memory.transaction.max, whichever"
                        + " is the limit.");
    }

    /** Whether both have the same edges, given that they have the same nodes. */
    boolean hasSameEdges(Projection other, Budget budget) {
        for (int v = 0; v < graph.vertexCount(); v++) {
            budget.poll(v);
            if (graph.degree(v) != other.graph.degree(v)) {
                return false;
            }
            for (int i = 0; i < graph.degree(v); i++) {
                if (graph.neighbour(v, i) != other.graph.neighbour(v, i)) {
                    return false;
                }
            }
        }
        return true;
    }

    private long graphBytes() {
        return Integer.BYTES * (graph.vertexCount() + (graph.isDirected() ? 1L : 2L) * graph.edgeCount());
    }

    private Projection without(BitSet deleted, Budget budget) {
        NodeIndex kept = nodes.without(deleted);
        Graph.Builder builder = graph.isDirected() ? Graph.directed(kept.size()) : Graph.undirected(kept.size());
        for (int v = 0; v < kept.size(); v++) {
            budget.poll(v);
            int old = nodes.vertex(kept.id(v));
            for (int i = 0; i < graph.degree(old); i++) {
                int neighbour = kept.vertex(nodes.id(graph.neighbour(old, i)));
                if (neighbour != NodeIndex.ABSENT && (graph.isDirected() || v < neighbour)) {
                    builder.add(v, neighbour);
                }
            }
        }
        return new Projection(kept, builder.build(budget));
    }
}
