package roman.demo.server;

import java.io.IOException;
import org.neo4j.driver.Driver;
import org.neo4j.server.CommunityBootstrapper;
import org.neo4j.server.NeoBootstrapper;

/** A Neo4j inside this JVM. It stops, and its home is deleted, when the JVM exits. */
public final class EmbeddedServer {
    private EmbeddedServer() {}

    /** Starts the server, and returns a driver that is connected to it. */
    public static Driver start(Home home) throws IOException {
        Home.APOC_PROPERTIES.forEach(System::setProperty);
        home.set("internal.dbms.bolt.netty_server_shutdown_quiet_period", "0");
        CommunityBootstrapper server = new CommunityBootstrapper();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Neo4j's own hook stops it too, but the files may go only once that is over.
            if (server.isRunning()) {
                server.getDatabaseManagementService().shutdown();
            }
            home.delete();
        }));
        if (NeoBootstrapper.start(server, home.configure().toArray(String[]::new)) != 0) {
            throw new IOException("Neo4j did not start:\n" + home.logs());
        }
        return home.connect();
    }
}
