package roman.neo4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** Internal. The Cypher functions. */
public final class RomanFunctions {
    private static final String VERSION_RESOURCE = "/roman/version.properties";

    @UserFunction(name = "roman.version")
    @Description("Returns the version of the neo4j-roman plugin.")
    public String version() {
        try (InputStream in = RomanFunctions.class.getResourceAsStream(VERSION_RESOURCE)) {
            Properties build = new Properties();
            build.load(Objects.requireNonNull(in, "The plugin was built without " + VERSION_RESOURCE));
            return build.getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
