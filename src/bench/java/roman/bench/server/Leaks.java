package roman.bench.server;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.neo4j.driver.exceptions.Neo4jException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import roman.demo.server.ServerProcess;
import roman.graph.Graph;

/** Many calls in a row, of every kind and with every kind of ending, must leave the server as they found it. */
@Command(name = "leaks", description = "Compares threads and heap before and after many calls.")
final class Leaks implements Callable<Integer> {
    /** Neo4j's own pools and caches come and go by about this much. The plugin's share may not grow at all. */
    private static final int SERVER_THREADS = 5;

    private static final int SERVER_KILOBYTES = 2000;
    private static final int WARM_UP_CALLS = 150;

    private static final List<String> SUCCEEDING = List.of(
            "CALL roman.count('Sparse', 'LINK')",
            "CALL roman.stream('Sparse', 'LINK')",
            "CALL roman.write('Sparse', 'LINK', {writeProperty: 'value'})",
            "CALL roman.verify('Sparse', 'LINK', 'value')",
            "CALL roman.criticality('Sparse', 'LINK')",
            "CALL roman.enumerate('Sparse', 'LINK') YIELD index RETURN index LIMIT 2",
            "CALL roman.sample('Sparse', 'LINK', {samples: 2})",
            "CALL roman.components('Sparse', 'LINK')",
            "CALL roman.estimate('Sparse', 'LINK')",
            "CALL roman.table('Small', 'LINK')",
            "CALL roman.count('Small', 'LINK', {algorithm: 'set-cover'})",
            "CALL roman.count('Small', 'LINK', {algorithm: 'partial-domination-dp'})",
            "CALL roman.count('Hard', 'LINK', {timeLimitSeconds: 0.03})");
    private static final List<String> FAILING = List.of(
            "CALL roman.stream('Hard', 'LINK', {timeLimitSeconds: 0.03})", "CALL roman.count('Missing', 'LINK')");

    @Option(names = "--calls", description = "Calls between the two measurements.")
    int calls = 1000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, Graph> graphs =
                Map.of("Small", random(14, 20), "Sparse", random(300, 300), "Hard", random(400, 2000));
        try (ServerProcess server = Store.serve(graphs, "1g")) {
            run(server, WARM_UP_CALLS);
            Census before = Census.of(server);
            run(server, calls);
            Census after = Census.of(server);
            after.pluginObjects().forEach((type, count) -> {
                long earlier = before.pluginObjects().getOrDefault(type, 0L);
                if (count > earlier) {
                    System.err.println(type + " grew from " + earlier + " to " + count + " instances");
                }
            });

            Targets targets = new Targets(
                    "live after a full collection", "before", "after " + calls + " calls", "allowed growth");
            compare(targets, "the plugin's threads", before.pluginThreads(), after.pluginThreads(), 0);
            compare(targets, "the plugin's objects", before.pluginObjectCount(), after.pluginObjectCount(), 0);
            compare(targets, "all threads", before.threads(), after.threads(), SERVER_THREADS);
            compare(targets, "heap, kB", before.heapBytes() / 1000, after.heapBytes() / 1000, SERVER_KILOBYTES);
            return targets.finish();
        }
    }

    private static void run(ServerProcess server, int calls) {
        for (int call = 0; call < calls; call++) {
            int turn = call % (SUCCEEDING.size() + FAILING.size());
            if (turn < SUCCEEDING.size()) {
                server.run(SUCCEEDING.get(turn));
            } else {
                runFailing(server, FAILING.get(turn - SUCCEEDING.size()));
            }
        }
    }

    private static void runFailing(ServerProcess server, String query) {
        try {
            server.run(query);
        } catch (Neo4jException e) {
            if (e.code().startsWith("Neo.ClientError.")) {
                return;
            }
            throw e;
        }
        throw new IllegalStateException("This should have failed: " + query);
    }

    private static void compare(Targets targets, String what, long before, long after, long allowed) {
        targets.add(after - before <= allowed, what, before, after, allowed);
    }

    private static Graph random(int vertices, int edges) {
        Random random = new Random(1);
        Graph.Builder builder = Graph.undirected(vertices);
        for (int edge = 0; edge < edges; edge++) {
            builder.add(random.nextInt(vertices), random.nextInt(vertices));
        }
        return builder.build();
    }
}
