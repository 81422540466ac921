package roman.bench.server;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import roman.demo.server.Distribution;
import roman.demo.server.ServerProcess;

/**
 * What lives in a server's JVM after a full collection, as {@code jcmd} tells it.
 *
 * @param pluginObjects the number of instances of each of the plugin's classes
 */
record Census(long heapBytes, Map<String, Long> pluginObjects, long threads, long pluginThreads) {
    static Census of(ServerProcess server) throws IOException, InterruptedException {
        // A line of the histogram is: rank, instances, bytes, class.
        List<String[]> classes = jcmd(server, "GC.class_histogram").stream()
                .map(line -> line.strip().split(" +"))
                .filter(fields -> fields[0].matches("\\d+:") && fields.length > 3)
                .toList();
        List<String> threads = jcmd(server, "Thread.print").stream()
                .filter(line -> line.matches("\".*\" #\\d+ .*"))
                .toList();
        if (classes.isEmpty() || threads.isEmpty()) {
            throw new IOException("jcmd printed no classes or no threads.");
        }
        return new Census(
                classes.stream().mapToLong(fields -> Long.parseLong(fields[2])).sum(),
                classes.stream()
                        .filter(fields -> fields[3].startsWith("roman."))
                        .collect(Collectors.toMap(fields -> fields[3], fields -> Long.parseLong(fields[1]), Long::sum)),
                threads.size(),
                threads.stream().filter(line -> line.startsWith("\"roman")).count());
    }

    /** Without lambdas that have one instance: the JVM keeps that from the first time that its line is reached. */
    long pluginObjectCount() {
        return pluginObjects.entrySet().stream()
                .filter(type -> type.getValue() > 1 || !type.getKey().contains("$$Lambda"))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    private static List<String> jcmd(ServerProcess server, String command) throws IOException, InterruptedException {
        return Store.output(
                        new ProcessBuilder(Distribution.chosen().tool("jcmd"), Long.toString(server.pid()), command))
                .lines()
                .toList();
    }
}
