package roman.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static roman.neo4j.Database.embedded;
import static roman.neo4j.Database.load;
import static roman.neo4j.Database.rows;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Transaction;
import roman.budget.Budget;
import roman.budget.Host;
import roman.budget.Limits;
import roman.graph.Graph;
import roman.testing.Shapes;

/** A third of a path is deleted from inside a poll of the budget, and so in the middle of a scan. */
class MidScanDeletionTest {
    /** Polls come every 1,024 steps: the first ones in the scan of the nodes, the later ones among the relationships. */
    @ParameterizedTest
    @CsvSource({"3000, Node, LINK, 1", "3000, Node, LINK, 5", "10500, Node, LINK, 12", "10500, *, *, 12"})
    void whatSurvivesIsProjected(int size, String label, String type, int poll) {
        load(Shapes.path(size));
        List<Map<String, Object>> survivors =
                rows("MATCH (a)-->(b) WHERE a.v % 3 = 1 RETURN id(a) AS from, id(b) AS to");
        AtomicInteger polls = new AtomicInteger();
        Host deleting = new Host() {
            @Override
            public void checkCancelled() {
                if (polls.incrementAndGet() == poll) {
                    rows("MATCH (n:Node) WHERE n.v % 3 = 0 DETACH DELETE n");
                }
            }
        };
        try (Transaction tx = embedded().beginTx();
                Budget budget = Budget.open(Limits.defaults(), deleting)) {
            Selection selection = Selection.parse(tx, label, type);
            NodeIndex read = NodeScan.read(tx, selection.nodes(), budget, budget.ledger());
            Projection projection = Projection.read(
                    tx, read, selection.relationships(), Orientation.UNDIRECTED, budget, budget.ledger());
            Graph graph = projection.graph();
            assertThat(graph.edgeCount()).isBetween(size / 3, size - 2);
            assertThat(survivors).hasSize(size / 3).allMatch(edge -> {
                int from = projection.nodes().vertex((Long) edge.get("from"));
                int to = projection.nodes().vertex((Long) edge.get("to"));
                return IntStream.range(0, graph.degree(from)).anyMatch(i -> graph.neighbour(from, i) == to);
            });
        }
    }
}
