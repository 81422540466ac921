package roman.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import roman.graph.Graph;

/** The answer-set solver clingo as a peer: it lists all optimal models. Its time is that of the whole process. */
final class Clingo {
    private static final String RULES = """
            { two(V) } :- vertex(V).
            defended(V) :- two(V).
            defended(V) :- two(U), edge(U, V).
            #minimize { 2, V, two : two(V); 1, V, one : vertex(V), not defended(V) }.
            """;
    private static final Pattern EXHAUSTED = Pattern.compile("\"More\": \"no\"");
    private static final Pattern OPTIMA = Pattern.compile("\"Optimal\": (\\d+)");
    private static final Pattern COST = Pattern.compile("\"Costs\": \\[\\s*(\\d+)");

    private Clingo() {}

    static boolean isInstalled() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(new File(folder, "clingo"), new File(folder, "clingo.exe")))
                .anyMatch(File::canExecute);
    }

    static Timed<Answer> count(Graph graph, double seconds) {
        try {
            Path program = Files.createTempFile("roman", ".lp");
            Path output = Files.createTempFile("roman", ".json");
            try {
                Files.writeString(program, program(graph));
                return run(program, output, seconds);
            } finally {
                Files.delete(program);
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for clingo", e);
        }
    }

    private static Timed<Answer> run(Path program, Path output, double seconds)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        "clingo", "--opt-mode=optN", "--opt-strategy=usc", "-n0", "-q", "--outf=2", program.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            boolean ended = process.waitFor((long) (seconds * 1000), TimeUnit.MILLISECONDS);
            double taken = Timed.secondsSince(start);
            return new Timed<>(ended ? parse(Files.readString(output)) : Answer.UNKNOWN, taken, 0);
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static Answer parse(String json) {
        Matcher cost = COST.matcher(json);
        Matcher optima = OPTIMA.matcher(json);
        if (!EXHAUSTED.matcher(json).find() || !cost.find() || !optima.find()) {
            System.err.println("clingo ended without a count:\n" + json);
            return Answer.UNKNOWN;
        }
        long gammaR = Long.parseLong(cost.group(1));
        return new Answer(gammaR, gammaR, Optional.of(new BigInteger(optima.group(1))));
    }

    private static String program(Graph graph) {
        StringBuilder text = new StringBuilder(RULES).append("vertex(0.." + (graph.vertexCount() - 1) + ").\n");
        for (int v = 0; v < graph.vertexCount(); v++) {
            for (int i = 0; i < graph.degree(v); i++) {
                text.append("edge(" + v + "," + graph.neighbour(v, i) + ").\n");
            }
        }
        return text.toString();
    }
}
