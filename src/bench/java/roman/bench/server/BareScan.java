package roman.bench.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The peer of the projection: a procedure that reads the same ids through the same API, and keeps none. */
public final class BareScan {
    /** The checksum keeps the compiler from dropping the reads. */
    public record Row(double millis, long checksum) {}

    @Context
    @SuppressWarnings("NullAway.Init") // Neo4j injects it.
    public Transaction tx;

    @Procedure(name = "bench.scan")
    @SuppressWarnings("removal") // Numeric ids are the quickest that the API has, and the plugin reads them too.
    public Stream<Row> scan(@Name("label") String label, @Name("type") String type) {
        long start = System.nanoTime();
        long checksum = 0;
        try (ResourceIterator<Node> nodes = tx.findNodes(Label.label(label));
                ResourceIterator<Relationship> links = tx.findRelationships(RelationshipType.withName(type))) {
            while (nodes.hasNext()) {
                checksum += nodes.next().getId();
            }
            while (links.hasNext()) {
                Relationship link = links.next();
                checksum += link.getStartNodeId() + link.getEndNodeId();
            }
        }
        return Stream.of(new Row((System.nanoTime() - start) / 1e6, checksum));
    }

    /** Packs this procedure as a plugin. */
    static void writeJar(Path file) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            for (Class<?> type : List.of(BareScan.class, Row.class)) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new JarEntry(name));
                try (InputStream bytes = Objects.requireNonNull(type.getResourceAsStream("/" + name))) {
                    bytes.transferTo(jar);
                }
            }
        }
    }
}
