package roman.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job in local mode. */
class LocalIT {
    private Neo4j neo4j;

    @BeforeEach
    void empty() throws Exception {
        neo4j = Neo4j.emptied();
    }

    @Test
    void theDocumentedCommandTakesNamesAsTheyAreAndProjectsASimpleGraph(@TempDir Path folder) throws Exception {
        String label = "Große `Straße`: it's";
        String type = "führt `zu`, \"A|B\"";
        String property = " rôle `x`.y ";
        neo4j.run("""
                CREATE (a:$($label)), (b:$($label)), (c:$($label):Other), (d:$($label)), (:$($label)), (out:Other),
                       (a)-[:$($type)]->(b), (a)-[:$($type)]->(b), (b)-[:$($type)]->(a), (c)-[:$($type)]->(b),
                       (c)-[:$($type)]->(d), (d)-[:$($type)]->(d), (d)-[:$($type)]->(out), (out)-[:$($type)]->(a),
                       (a)-[:OTHER]->(d)
                """, Map.of("label", label, "type", type));

        try (Submission job = new Submission(
                folder,
                Neo4j.LOGIN,
                "--url",
                neo4j.url,
                "--label",
                label,
                "--type",
                type,
                "--write-property",
                property)) {
            Outcome outcome = job.outcome();

            outcome.assertAgreesWith(neo4j.count(label, type));
            assertThat(outcome.columns())
                    .containsAllEntriesOf(Map.of("nodeCount", "5", "edgeCount", "3", "gammaR", "4", "count", "2"));
            assertThat(outcome.err().lines())
                    .containsExactly("Reading the graph", "Reducing 5 nodes and 3 edges", "Writing the function");
            assertThat(neo4j.storedWeight(label, type, property)).isEqualTo("4");
            assertThat(neo4j.nodesWith(property)).isEqualTo(5);
        }
    }

    @Test
    void aStarSelectsEverythingAndAHugeCountKeepsEveryDigit() {
        neo4j.run("UNWIND range(1, 700) AS i CREATE (:A)-[:X]->(:B), ()-[:Y]->()");

        Outcome outcome = run("--label=*", "--type=*", "--write-property=roman");

        outcome.assertAgreesWith(neo4j.count("*", "*"));
        assertThat(outcome.columns().get("count")).hasSizeGreaterThan(600);
        assertThat(neo4j.storedWeight("*", "*", "roman")).isEqualTo("2800");
    }

    @Test
    void theEmptyGraphHasOneFunction() {
        Outcome outcome = run("--label=*", "--type=*", "--write-property=roman");

        outcome.assertAgreesWith(neo4j.count("*", "*"));
        assertThat(outcome.columns()).containsEntry("count", "1").containsEntry("nodePropertiesWritten", "0");
    }

    @Test
    void theTimeLimitGivesBoundsAndStoresNothingUnproven() {
        neo4j.addRandomGraph(600, 3000, 1);

        Outcome counted = run("--label=Site", "--type=LINK", "--time-limit=2", "--slice=0.1");
        Outcome written = run("--label=Site", "--type=LINK", "--time-limit=0.001", "--write-property=roman");

        for (Outcome outcome : new Outcome[] {counted, written}) {
            Map<String, String> columns = outcome.columns();
            assertThat(columns)
                    .containsAllEntriesOf(
                            Map.of("status", "BOUNDED", "stoppedBy", "timeLimit", "gammaR", "null", "count", "null"));
            assertThat(Long.parseLong(columns.get("lowerBound"))).isLessThan(Long.parseLong(columns.get("upperBound")));
        }
        assertThat(counted.exitCode()).isZero();
        assertThat(written.exitCode()).isOne();
        assertThat(written.err()).contains("--write-property stored nothing");
        assertThat(neo4j.nodesWith("roman")).isZero();
    }

    private Outcome run(String... options) {
        String[] arguments = Arrays.copyOf(options, options.length + 1);
        arguments[options.length] = "--url=" + neo4j.url.replace("bolt:", "neo4j:");
        return Outcome.of(Neo4j.LOGIN, arguments);
    }
}
