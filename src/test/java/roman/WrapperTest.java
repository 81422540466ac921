package roman;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A copy of {@code mvnw}, with scripts for the installed and the pinned Maven, and a local file for the archive. */
@DisabledOnOs(OS.WINDOWS)
class WrapperTest {
    @TempDir
    Path folder;

    private Path archive;

    private record Run(int exit, String output) {}

    @BeforeEach
    void layOutAProject() throws Exception {
        archive = folder.resolve("apache-maven-9-bin.tar.gz");
        script("apache-maven-9/bin/mvn", "echo pinned \"$#\" \"$@\"");
        assertThat(run("tar", "-czf", archive.toString(), "apache-maven-9").exit())
                .isZero();
        byte[] checksum = MessageDigest.getInstance("SHA-512").digest(Files.readAllBytes(archive));
        Files.copy(Path.of("mvnw"), folder.resolve("mvnw"));
        Files.writeString(
                Files.createDirectories(folder.resolve(".mvn/wrapper")).resolve("maven-wrapper.properties"),
                "minimumVersion=3.8.7\r\ndistributionUrl=%s\r\ndistributionSha512Sum=%s\r\n"
                        .formatted(archive.toUri(), HexFormat.of().formatHex(checksum)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.8.7", "3.10.0", "4.0.0-rc-4"})
    void aRecentMavenIsUsedAsItIs(String version) throws Exception {
        install(version);

        assertThat(mvnw()).isEqualTo(new Run(0, "installed 2 verify -Da=b c\n"));
    }

    @Test
    void anOldMavenIsPassedOverForThePinnedOneWhichIsFetchedOnce() throws Exception {
        installAnOldMaven();

        assertThat(mvnw().output()).contains("downloading").endsWith("pinned 2 verify -Da=b c\n");
        Files.delete(archive);
        assertThat(mvnw()).isEqualTo(new Run(0, "pinned 2 verify -Da=b c\n"));
    }

    @Test
    void aDamagedOrMissingArchiveIsRefusedAndLeavesNothing() throws Exception {
        installAnOldMaven();

        Files.writeString(archive, "damaged");
        assertRefused("does not have the pinned SHA-512 checksum");
        Files.delete(archive);
        assertRefused("could not download");
    }

    private void assertRefused(String message) throws Exception {
        Run run = mvnw();
        assertThat(run.exit()).isOne();
        assertThat(run.output()).contains(message);
        assertThat(folder.resolve("user home/wrapper")).isEmptyDirectory();
    }

    private void installAnOldMaven() throws Exception {
        assumeTrue(run("sh", "-c", "command -v curl").exit() == 0, "Only curl reads a file: URL");
        install("3.8.6");
    }

    private void install(String version) throws IOException {
        script(
                "bin/mvn",
                "[ \"$2\" = --version ] && echo Apache Maven " + version + " || echo installed \"$#\" \"$@\"");
    }

    private void script(String name, String line) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + line + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Run mvnw() throws Exception {
        return run("sh", "./mvnw", "verify", "-Da=b c");
    }

    private Run run(String... command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().remove("MVNW_DISTRIBUTION_URL");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("MAVEN_USER_HOME", folder.resolve("user home").toString());
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }
}
