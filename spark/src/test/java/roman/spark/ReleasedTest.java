package roman.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The job's part of what the releases have promised. The plugin's test of this name checks the rest. */
class ReleasedTest {
    private static final String KIND = "spark ";

    @Test
    void theJobKeepsItsFlags() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("../src/test/resources/released"))) {
            for (Path file : files.toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        assertThat(lines.stream().filter(line -> line.startsWith(KIND)).map(line -> line.substring(KIND.length())))
                .hasSameElementsAs(CountJob.commandLine(Map.of())
                        .getCommandSpec()
                        .optionsMap()
                        .keySet());
    }
}
