package roman.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static roman.neo4j.Database.OUTDATED;
import static roman.neo4j.Database.awaitStatus;
import static roman.neo4j.Database.embedded;
import static roman.neo4j.Database.failure;
import static roman.neo4j.Database.inBackground;
import static roman.neo4j.Database.load;
import static roman.neo4j.Database.row;
import static roman.neo4j.Database.rows;
import static roman.neo4j.Database.session;
import static roman.neo4j.Database.stored;
import static roman.neo4j.Database.value;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.testing.AllLabellings;
import roman.testing.Shapes;

/** Other transactions change the graph while a call runs. */
@Timeout(120)
class ConcurrentChangeTest {
    private static final String WRITE = "CALL roman.write('Node', 'LINK', {writeProperty: 'f'})";

    /** The change holds a lock until the write waits for it, so it lands between projecting and storing. */
    private static <T> T during(String change, Supplier<T> write) {
        try (Session session = session();
                Transaction other = session.beginTransaction()) {
            other.run("MATCH (n:Node {v: 0}) SET n.held = true").consume();
            other.run(change).consume();
            CompletableFuture<T> outcome = inBackground(write);
            awaitStatus(".*locking.*");
            other.commit();
            return outcome.join();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (n {v: 1}) DETACH DELETE n",
                "MATCH (n {v: 0}) DETACH DELETE n CREATE (:Node {v: 0})",
                "MATCH (n {v: 1}) REMOVE n:Node",
                "CREATE (:Node {v: 9})",
                "MATCH ({v: 1})-[r]->() DELETE r",
                "MATCH (a {v: 1}), (b {v: 4}) CREATE (a)-[:LINK]->(b)",
                "MATCH (a {v: 0})-[r]->(b), (c {v: 3})-[s]->(d) DELETE r, s CREATE (a)-[:LINK]->(c), (b)-[:LINK]->(d)"
            })
    void aChangedSelectionFailsAWriteWithATransientError(String change) {
        for (String write : List.of(WRITE, WRITE.replace("roman.", "roman.criticality."))) {
            load(Shapes.path(6));
            assertThat(during(change, () -> failure(OUTDATED, write))).contains("retry");
            assertThat(value("MATCH (n) RETURN count(n.f)")).isEqualTo(0L);
        }
    }

    @Test
    void aChangeThatLeavesTheSimpleGraphAloneDoesNoHarm() {
        load(Shapes.path(3));
        during("MATCH (a {v: 0})-->(b) CREATE (b)-[:LINK]->(a), (a)-[:LINK]->(:Other)", () -> row(WRITE));
        assertThat(stored("f")).containsExactly(0, 2, 0);
    }

    @Test
    void aMinimumFunctionThatAnotherWriterStoredMeanwhileIsKept() {
        for (List<Integer> values : List.of(List.of(2, 0), List.of(1, 1))) {
            load(Shapes.pairs(1));
            assertThat(during("MATCH (n:Node) SET n.f = " + values + "[n.v]", () -> row(WRITE)))
                    .containsEntry("nodePropertiesWritten", 0L);
            assertThat(stored("f")).containsExactly(values.get(0), values.get(1));
        }
    }

    @Test
    void aWriteWithNothingToDoWaitsForNoLock() {
        load(Shapes.path(3));
        rows(WRITE);
        try (Session session = session();
                Transaction other = session.beginTransaction()) {
            other.run("MATCH (n:Node) SET n.held = true").consume();
            assertThat(row(WRITE)).containsEntry("nodePropertiesWritten", 0L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stream", "criticality", "components", "enumerate"})
    void aNodeDeletedBeforeItsRowIsReadGivesATransientError(String procedure) {
        load(Shapes.pairs(6));
        try (org.neo4j.graphdb.Transaction tx = embedded().beginTx()) {
            Result result = tx.execute("CALL roman." + procedure + "('Node', 'LINK')");
            result.next();
            rows("MATCH (n:Node) DETACH DELETE n");
            QueryExecutionException error =
                    catchThrowableOfType(QueryExecutionException.class, () -> result.forEachRemaining(row -> {}));
            assertThat(error.getStatusCode()).isEqualTo(OUTDATED);
            assertThat(error).hasMessageContaining("retry");
        }
        assertThat(Database.isIdle()).isTrue();
    }

    /**
     * Each write is checked inside its own transaction, where its locks keep the nodes that it wrote and their
     * relationships as they were. Nodes created since then have no value, and are no part of that graph.
     */
    @Test
    void underConstantChangeAWriteStoresAMinimumFunctionOrNothing() {
        load(Shapes.path(8));
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Long> changes = inBackground(() -> churn(done));
        int stored = 0;
        int refused = 0;
        try (Session session = session()) {
            for (int round = 0; round < 150 || stored < 10 || refused < 10; round++) {
                String property = "round" + round;
                assertThat(row("CALL roman.count('Node', 'LINK')")).containsEntry("status", "EXACT");
                try (Transaction tx = session.beginTransaction()) {
                    Map<String, Object> parameters = Map.of("p", property);
                    tx.run("CALL roman.write('Node', 'LINK', {writeProperty: $p})", parameters)
                            .consume();
                    assertIsMinimum(tx.run("""
                            MATCH (n:Node) WHERE n[$p] IS NOT NULL RETURN elementId(n) AS id, n[$p] AS value,
                            [(n)-[:LINK]->(m) WHERE m[$p] IS NOT NULL | elementId(m)] AS targets""", parameters).list(row -> row.asMap()));
                    tx.commit();
                    stored++;
                } catch (Neo4jException e) {
                    assertThat(e.code()).as(e.getMessage()).startsWith("Neo.TransientError.Transaction.");
                    assertThat(rows("MATCH (n) WHERE n[$p] IS NOT NULL RETURN 1", Map.of("p", property)))
                            .isEmpty();
                    refused++;
                }
            }
        } finally {
            done.set(true);
        }
        assertThat(changes.join()).isPositive();
    }

    private static void assertIsMinimum(List<Map<String, Object>> nodes) {
        List<Object> ids = nodes.stream().map(node -> node.get("id")).toList();
        Graph.Builder builder = Graph.undirected(ids.size());
        byte[] values = new byte[ids.size()];
        for (int v = 0; v < values.length; v++) {
            values[v] = ((Long) nodes.get(v).get("value")).byteValue();
            for (Object target : (List<?>) nodes.get(v).get("targets")) {
                builder.add(v, ids.indexOf(target));
            }
        }
        assertThat(AllLabellings.sorted(AllLabellings.minimumFunctions(Problem.of(builder.build()))))
                .contains(Arrays.toString(values));
    }

    private static long churn(AtomicBoolean done) {
        List<String> changes = List.of(
                "MATCH (a:Node {v: $a}) DETACH DELETE a CREATE (:Node {v: $a})",
                "MATCH (a:Node {v: $a}), (b:Node {v: $b}) CREATE (a)-[:LINK]->(b)",
                "MATCH (a:Node {v: $b}), (b:Node {v: $a}) CREATE (a)-[:LINK]->(b)",
                "MATCH (:Node {v: $a})-[r]->() DELETE r");
        Random random = new Random(5);
        long committed = 0;
        while (!done.get()) {
            try {
                rows(
                        changes.get(random.nextInt(changes.size())),
                        Map.of("a", random.nextInt(8), "b", random.nextInt(8)));
                committed++;
            } catch (Neo4jException e) {
                assertThat(e.code()).endsWith("DeadlockDetected");
            }
        }
        return committed;
    }
}
