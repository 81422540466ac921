package roman.demo.server;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Neo4j release as its jars, and the JDK that runs them.
 *
 * @param libraries what a server has in {@code lib/}: nothing of this project, and no APOC
 */
public record Distribution(Path javaHome, List<Path> libraries) {
    private static final String KERNEL = "neo4j-kernel-";

    /**
     * The release that the build depends on, on the build's JDK. The system properties {@code server.classpath} (a file
     * that holds a class path) and {@code server.jdk} choose others.
     */
    public static Distribution chosen() throws IOException {
        String file = System.getProperty("server.classpath");
        String classPath = file == null ? System.getProperty("java.class.path") : Files.readString(Path.of(file));
        List<Path> libraries = Stream.of(classPath.strip().split(File.pathSeparator))
                .map(Path::of)
                .filter(entry -> name(entry).matches("(?!neo4j-roman-|apoc-|jspecify-).*\\.jar"))
                .toList();
        return new Distribution(Path.of(System.getProperty("server.jdk", System.getProperty("java.home"))), libraries);
    }

    public String version() {
        return libraries.stream()
                .map(Distribution::name)
                .filter(name -> name.matches(KERNEL + "[\\d.]+jar"))
                .map(name -> name.substring(KERNEL.length(), name.lastIndexOf('.')))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The server's class path has no Neo4j."));
    }

    boolean isVersion5() {
        return version().startsWith("5.");
    }

    /** A program of the JDK, such as {@code java} or {@code jcmd}. */
    public String tool(String name) {
        return javaHome.resolve("bin").resolve(name).toString();
    }

    /** Runs Java with the class path and the options that Neo4j's own start script gives it. */
    public ProcessBuilder java(Home home, List<String> arguments) throws IOException {
        String classPath = home.plugins() + File.separator + "*" + File.pathSeparator
                + libraries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        Stream<String> options = Stream.of(
                tool("java"),
                "-XX:+UseG1GC",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dfile.encoding=UTF-8");
        ProcessBuilder process =
                new ProcessBuilder(Stream.concat(options, arguments.stream()).toList());
        process.environment().put("CLASSPATH", classPath);
        process.environment().put("NEO4J_HOME", home.root().toString());
        process.environment().put("NEO4J_CONF", home.conf().toString());
        home.configure();
        return process.directory(home.root().toFile()).redirectErrorStream(true);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
