package roman.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static roman.neo4j.Database.load;
import static roman.neo4j.Database.row;
import static roman.neo4j.Database.rows;
import static roman.neo4j.Database.stored;
import static roman.neo4j.Database.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.types.Node;
import roman.Algorithm;
import roman.graph.Graph;
import roman.graph.Problem;
import roman.neo4j.input.Config;
import roman.neo4j.input.Operation;
import roman.testing.AllLabellings;
import roman.testing.RandomProblems;

/** Every procedure, through Cypher, against trying all labellings of seeded random problems. */
class OracleTest {
    private Problem problem;
    private List<byte[]> minima;
    private long gammaR;
    private String orientation;

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyProcedureAgreesWithTheOracle(int seed) {
        Random random = new Random(seed);
        for (int round = 0; round < 10; round++) {
            problem = RandomProblems.problem(random, 8);
            minima = AllLabellings.minimumFunctions(problem);
            gammaR = AllLabellings.weight(minima.get(0));
            load(problem.graph());
            orientation = problem.graph().isDirected() ? "NATURAL" : "UNDIRECTED";
            if (problem.graph().isDirected() && random.nextBoolean()) {
                rows("MATCH (a)-[r:LINK]->(b) CREATE (b)-[:LINK]->(a) DELETE r");
                orientation = "REVERSE";
            }
            for (Algorithm algorithm : Algorithm.values()) {
                checkOneFunction(Config.spelling(algorithm));
                checkComponents(Config.spelling(algorithm));
            }
            Operation.TABLE.algorithms().forEach(algorithm -> checkTable(Config.spelling(algorithm)));
            checkShares();
            checkLists();
            checkVerify(random);
        }
    }

    private void checkOneFunction(String algorithm) {
        assertThat(call(
                                "count",
                                "status, gammaR, count, lowerBound, upperBound, edgeCount, algorithm, stoppedBy",
                                Map.of("algorithm", algorithm))
                        .get(0)
                        .values())
                .containsExactly(
                        "EXACT",
                        gammaR,
                        (long) minima.size(),
                        gammaR,
                        gammaR,
                        (long) problem.graph().edgeCount(),
                        algorithm,
                        null);
        byte[] streamed = new byte[problem.graph().vertexCount()];
        List<Map<String, Object>> rows = call("stream", "node, value", Map.of("algorithm", algorithm));
        rows.forEach(row -> streamed[vertex(row.get("node"))] = ((Long) row.get("value")).byteValue());
        assertThat(rows).hasSize(streamed.length);
        assertThat(AllLabellings.sorted(minima)).contains(Arrays.toString(streamed));

        call("write", "gammaR", Map.of("algorithm", algorithm, "writeProperty", algorithm));
        assertThat(stored(algorithm)).isEqualTo(streamed);
    }

    private void checkComponents(String algorithm) {
        List<Map<String, Object>> rows =
                call("components", "componentId, nodes, gammaR, count, edgeCount", Map.of("algorithm", algorithm));
        List<Integer> covered = new ArrayList<>();
        for (Map<String, Object> row : rows) {
            List<Integer> part = vertices(row.get("nodes"));
            covered.addAll(part);
            Set<List<Byte>> restrictions = new HashSet<>();
            minima.forEach(
                    values -> restrictions.add(part.stream().map(v -> values[v]).toList()));
            assertThat(row)
                    .containsEntry("componentId", (long) rows.indexOf(row))
                    .containsEntry("count", (long) restrictions.size())
                    .containsEntry(
                            "gammaR",
                            part.stream().mapToLong(v -> minima.get(0)[v]).sum());
        }
        assertThat(covered).doesNotHaveDuplicates().hasSize(problem.graph().vertexCount());
        assertThat(rows.stream().mapToLong(row -> (Long) row.get("edgeCount")).sum())
                .isEqualTo(problem.graph().edgeCount());
    }

    private void checkTable(String algorithm) {
        Graph graph = problem.graph();
        Map<List<Object>, Object> expected = new HashMap<>();
        for (int set = 0; set < 1 << graph.vertexCount(); set++) {
            int reached = set;
            boolean allowed = true;
            for (int v = 0; v < graph.vertexCount(); v++) {
                boolean two = (set >> v & 1) == 1;
                allowed &= two ? !problem.isForbidden(v) : !problem.isRequired(v);
                for (int i = 0; two && i < graph.degree(v); i++) {
                    reached |= 1 << graph.neighbour(v, i);
                }
            }
            long twos = Integer.bitCount(set);
            long ones = graph.vertexCount() - Integer.bitCount(reached);
            if (allowed) {
                expected.merge(List.of(twos, ones, 2 * twos + ones), 1L, (a, b) -> (Long) a + (Long) b);
            }
        }
        Map<List<Object>, Object> table = new HashMap<>();
        call("table", "twos, ones, weight, count", Map.of("algorithm", algorithm))
                .forEach(row ->
                        table.put(List.of(row.get("twos"), row.get("ones"), row.get("weight")), row.get("count")));
        assertThat(table).isEqualTo(expected);
    }

    private void checkShares() {
        call("criticality.write", "gammaR", Map.of("writeProperty", "share", "roleProperty", "role"));
        List<Map<String, Object>> rows = call("criticality", "node, p0, p1, p2, role", Map.of());
        assertThat(rows).hasSize(problem.graph().vertexCount());
        for (Map<String, Object> row : rows) {
            int[] times = new int[3];
            minima.forEach(values -> times[values[vertex(row.get("node"))]]++);
            for (int value = 0; value < 3; value++) {
                assertThat((Double) row.get("p" + value))
                        .isCloseTo(times[value] / (double) minima.size(), within(1e-12));
            }
            assertThat(row)
                    .containsEntry(
                            "role", times[2] == 0 ? "NEVER" : times[2] == minima.size() ? "ALWAYS" : "SOMETIMES");
            assertThat(((Node) row.get("node")).asMap())
                    .containsEntry("share", row.get("p2"))
                    .containsEntry("role", row.get("role"));
        }
    }

    private void checkLists() {
        assertThat(functions("enumerate", Map.of())).isEqualTo(AllLabellings.sorted(minima));
        assertThat(functions("sample", Map.of("samples", 5, "seed", 1)))
                .hasSize(5)
                .isSubsetOf(AllLabellings.sorted(minima));
    }

    private void checkVerify(Random random) {
        byte[] values = minima.get(0).clone();
        if (values.length > 0) {
            values[random.nextInt(values.length)] = (byte) random.nextInt(3);
        }
        rows(
                "MATCH (n:Node) SET n.guess = $values[n.v]",
                Map.of(
                        "values",
                        IntStream.range(0, values.length)
                                .mapToObj(v -> (long) values[v])
                                .toList()));
        assertThat(call("verify", "valid, weight", Map.of()).get(0))
                .containsEntry("valid", AllLabellings.isValid(problem, values))
                .containsEntry("weight", AllLabellings.weight(values));
    }

    private List<String> functions(String procedure, Map<String, Object> config) {
        List<byte[]> functions = new ArrayList<>();
        for (Map<String, Object> row : call(procedure, "index, twos, ones", config)) {
            assertThat(row).containsEntry("index", (long) functions.size());
            byte[] values = new byte[problem.graph().vertexCount()];
            vertices(row.get("twos")).forEach(v -> values[v] += 2);
            vertices(row.get("ones")).forEach(v -> values[v] += 1);
            functions.add(values);
        }
        return AllLabellings.sorted(functions);
    }

    private List<Map<String, Object>> call(String procedure, String columns, Map<String, Object> config) {
        List<Integer> all =
                IntStream.range(0, problem.graph().vertexCount()).boxed().toList();
        return rows(
                """
                WITH $config AS config, COLLECT { MATCH (n:Node) WHERE n.v IN $required RETURN n } AS required,
                     COLLECT { MATCH (n:Node) WHERE n.v IN $forbidden RETURN n } AS forbidden
                CALL roman.%s('Node', 'LINK', %s config {.*, orientation: $orientation, requiredNodes: required,
                                                         forbiddenNodes: forbidden})
                YIELD %3$s RETURN %3$s""".formatted(procedure, procedure.equals("verify") ? "'guess'," : "", columns),
                Map.of(
                        "config",
                        config,
                        "orientation",
                        orientation,
                        "required",
                        all.stream().filter(problem::isRequired).toList(),
                        "forbidden",
                        all.stream().filter(problem::isForbidden).toList()));
    }

    private static int vertex(Object node) {
        return ((Node) node).get("v").asInt();
    }

    private static List<Integer> vertices(Object nodes) {
        return ((List<?>) nodes).stream().map(OracleTest::vertex).toList();
    }
}
