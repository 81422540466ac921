package roman;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page on the Java API against the code. */
class JavaApiTest {
    private static final Path PAGE = Path.of("docs/java-api.md");
    private static final Pattern INTERNAL = Pattern.compile("(?m)^(/\\*\\*| \\*) .*\\bInternal\\b");

    @Test
    void theExamplePrintsWhatThePageShowsWithNothingButThePluginOnItsClassPath(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Example.java"), block("java"));
        Path plugin = Path.of(
                Status.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process process = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-cp", plugin.toString(), source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .isEqualToNormalizingNewlines(block("text"));
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void everyPublicTypeIsOnThePageOrMarkedInternal() throws IOException {
        String page = Files.readString(PAGE);
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            sources = files.filter(Files::isRegularFile).toList();
        }
        assertThat(sources).isNotEmpty().allSatisfy(source -> {
            String code = Files.readString(source);
            String name = source.getFileName().toString().replace(".java", "");
            boolean internal = INTERNAL.matcher(code + Files.readString(source.resolveSibling("package-info.java")))
                    .find();
            if (code.contains("\npublic ") && !internal) {
                assertThat(page.contains("`" + name + "`"))
                        .as("%s names %s, or its Javadoc starts with 'Internal.'", PAGE, name)
                        .isTrue();
            }
        });
    }

    private static String block(String language) throws IOException {
        return Files.readString(PAGE).split("```" + language + "\\R", -1)[1].split("```", -1)[0];
    }
}
