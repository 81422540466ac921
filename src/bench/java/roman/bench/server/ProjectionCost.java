package roman.bench.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import roman.demo.server.Home;
import roman.demo.server.ServerProcess;
import roman.graph.Graph;

/**
 * What reading a large database costs, against a bare scan of it in the same server.
 *
 * <p>The graph is disjoint cliques of five nodes, scattered at random over the ids: two relationships to a node, no
 * locality to help the projection, and little to compute after it.
 */
@Command(name = "project", description = "Measures the time and memory of projecting a large database.")
final class ProjectionCost implements Callable<Integer> {
    private static final int CLIQUE = 5;
    private static final int FEW = 100;
    private static final double ALLOWED_RATIO = 1.5;
    private static final int ALLOWED_PER_NODE = 100;
    private static final int ALLOWED_PER_RELATIONSHIP = 16;

    /** The server reports whole milliseconds, so this is about the least that can be told from nothing. */
    private static final double ALLOWED_SHARE_FOR_FEW = 0.01;

    private static final int SMALL_CALLS = 300;

    @Option(names = "--nodes", description = "Nodes in the database; it has twice as many relationships.")
    int nodes = 1_000_000;

    @Option(names = "--rounds", description = "Timed rounds, after one to warm up. The median counts.")
    int rounds = 9;

    @Option(names = "--heap", description = "The server's heap.")
    String heap = "4g";

    private final Targets targets = new Targets("what", "measured", "against", "its value", "ratio", "allowed");

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(order, new Random(1));
        Graph graph = cliques(order);
        Home home = new Home(0);
        BareScan.writeJar(home.plugins().resolve("bare-scan.jar"));
        try (ServerProcess server = Store.serve(home, Map.of("Node", graph), heap)) {
            double scan = projectAll(server, graph);
            retained(server, graph);
            server.run("MATCH (n:Node) WHERE n.v IN $few SET n:Few", Map.of("few", order.subList(0, FEW)));
            projectFew(server, "by label", "CALL roman.count('Few', 'LINK')", scan);
            projectFew(server, "as a list", "CALL roman.count(COLLECT { MATCH (n:Few) RETURN n }, 'LINK')", scan);
        }
        return targets.finish();
    }

    /** Returns the time of the bare scan. */
    private double projectAll(ServerProcess server, Graph graph) {
        List<Double> scans = new ArrayList<>();
        List<Double> projections = new ArrayList<>();
        for (int round = 0; round <= rounds; round++) {
            scans.add(server.run("CALL bench.scan('Node', 'LINK')")
                    .get(0)
                    .get("millis")
                    .asDouble());
            Record row = server.run("CALL roman.count('Node', 'LINK')").get(0);
            requireEdges(row, graph.edgeCount());
            projections.add(row.get("projectMillis").asDouble());
        }
        double scan = median(scans.subList(1, scans.size()));
        compare("projection, ms", median(projections.subList(1, projections.size())), "bare scan", scan, ALLOWED_RATIO);
        return scan;
    }

    /** A stream that the client has stopped reading holds the projection, and the function besides. */
    private void retained(ServerProcess server, Graph graph) throws IOException, InterruptedException {
        long before = Census.of(server).heapBytes();
        try (Session session =
                server.driver().session(SessionConfig.builder().withFetchSize(1).build())) {
            session.run("CALL roman.stream('Node', 'LINK', {allowApproximate: true})")
                    .next();
            long held = Census.of(server).heapBytes() - before;
            long allowed = (long) ALLOWED_PER_NODE * nodes + (long) ALLOWED_PER_RELATIONSHIP * graph.edgeCount();
            compare("retained, MB", held / 1e6, "100 B a node, 16 B a relationship", allowed / 1e6, 1);
        }
    }

    private void projectFew(ServerProcess server, String how, String query, double scan) {
        List<Double> millis = new ArrayList<>();
        for (int call = 0; call < SMALL_CALLS; call++) {
            Record row = server.run(query).get(0);
            millis.add(row.get("projectMillis").asDouble() + 1);
            requireEdges(row, 2 * FEW);
        }
        compare(FEW + " nodes " + how + ", ms rounded up", median(millis), "bare scan", scan, ALLOWED_SHARE_FOR_FEW);
    }

    private void compare(String what, double measured, String peer, double reference, double allowed) {
        targets.add(measured <= allowed * reference, what, measured, peer, reference, measured / reference, allowed);
    }

    private static Graph cliques(List<Integer> order) {
        Graph.Builder builder = Graph.undirected(order.size());
        for (int i = 0; i < order.size(); i++) {
            for (int j = i - i % CLIQUE; j < i; j++) {
                builder.add(order.get(i), order.get(j));
            }
        }
        return builder.build();
    }

    private static void requireEdges(Record row, long expected) {
        if (row.get("edgeCount").asLong(-1) != expected) {
            throw new IllegalStateException("Projected " + row.get("edgeCount") + " edges and not " + expected);
        }
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
