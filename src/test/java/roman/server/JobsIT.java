package roman.server;

import static org.assertj.core.api.Assertions.assertThat;
import static roman.server.Servers.await;
import static roman.server.Servers.runScript;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import roman.demo.Script;
import roman.demo.server.ServerProcess;

/** The scripts of {@code cypher/jobs} under real APOC, on the tour's network: gammaR 7, with 5 minimum functions. */
class JobsIT {
    private ServerProcess server;

    @BeforeEach
    void loadTheNetwork() throws Exception {
        server = Servers.emptied();
        runScript("network.cypher");
    }

    @Test
    void aSubmittedCountStoresItsSummary() throws Exception {
        runScript("jobs/submit.cypher");

        await("RETURN EXISTS { (:RomanCount) }");
        assertThat(row("MATCH (c:RomanCount) RETURN c.status, c.gammaR, c.count"))
                .containsExactly("EXACT", 7L, "5");
    }

    @Test
    void theRepeatingJobWritesOnceAndSurvivesAnEmptyLabel() throws Exception {
        startRepeating("60");
        awaitRun("written: 12, upperBound: 7");
        awaitRun("written: 0, upperBound: 7");
        assertStoredPlanWeighs(7);

        server.run("MATCH (site:Site) DETACH DELETE site");
        awaitRun("upperBound: 0");

        server.run("CREATE (:Site)");
        awaitRun("written: 1, upperBound: 1");
    }

    @Test
    void theRepeatingJobSurvivesALimit() throws Exception {
        addAHardPart();
        startRepeating("0.5");
        awaitRun("status: 'BOUNDED', stoppedBy: 'timeLimit'");

        server.run("MATCH (site:Hard) DETACH DELETE site");
        awaitRun("lowerBound: 7, upperBound: 7");
        assertStoredPlanWeighs(7);
    }

    @Test
    void theRepeatingJobSurvivesAConcurrentChange() throws Exception {
        try (Session session = server.driver().session();
                Transaction change = session.beginTransaction()) {
            // The job still sees Kiln, and then waits for its lock.
            change.run("MATCH (site:Site {name: 'Kiln'}) DETACH DELETE site").consume();
            startRepeating("60");
            await("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN count(*) > 0");
            change.commit();
        }

        awaitRun("written: 11, upperBound: 6");
        assertThat(row("MATCH (run:RomanRun {status: 'FAILED'}) RETURN run.error"))
                .singleElement()
                .asString()
                .contains("retry");
        assertStoredPlanWeighs(6);
    }

    @Test
    void eachRegionGetsItsOwnPlan() throws Exception {
        assertThat(runScript("jobs/regions.cypher").get(0).asMap())
                .containsEntry("committedOperations", 2L)
                .containsEntry("failedOperations", 0L);

        assertThat(row("""
                MATCH (region:RomanRegion), (site:Site {region: region.name})
                WITH region, sum(site.regionalCrews) AS stored ORDER BY region.name
                RETURN collect(region.name), collect(region.crews), collect(stored)""")).containsExactly(List.of("east", "west"), List.of(5L, 2L), List.of(5L, 2L));
    }

    @Test
    void theTriggerMarksThePlanStaleOnEveryChangeOfTheNetworkAndNoOther() throws Exception {
        runScript("jobs/trigger.cypher");
        await("CALL apoc.trigger.list() YIELD name RETURN count(*) = 1");
        assertThat(isStale()).isTrue();
        refreshOnce();

        server.run("MATCH (site:Site {name: 'Elm'}) SET site.note = 'busy' CREATE (site)-[:OWNED_BY]->(:Owner)");
        assertThat(isStale()).isFalse();

        for (String change : List.of(
                "CREATE (:Site {name: 'Lock'})",
                "MATCH (a:Site {name: 'Lock'}), (b:Site {name: 'Elm'}) CREATE (a)-[:LINK]->(b)",
                "MATCH (:Site {name: 'Lock'})-[link]->() DELETE link",
                "MATCH (site:Site {name: 'Lock'}) DELETE site",
                "MATCH (site:Site {name: 'Kiln'}) REMOVE site:Site")) {
            server.run(change);
            assertThat(isStale()).as(change).isTrue();
            refreshOnce();
        }
    }

    @Test
    void theStopScriptEndsTheScheduleTheRunningCallsAndTheTrigger() throws Exception {
        addAHardPart();
        runScript("jobs/trigger.cypher");
        runScript("jobs/submit.cypher");
        startRepeating("0");
        await("SHOW TRANSACTIONS YIELD statusDetails WHERE statusDetails STARTS WITH 'roman.' RETURN count(*) = 2");

        runScript("jobs/stop.cypher");

        Servers.awaitNoCall();
        await("CALL apoc.trigger.list() YIELD name RETURN count(*) = 0");
        assertThat(server.run("CALL apoc.periodic.list() YIELD name WHERE name = 'roman-refresh' RETURN name"))
                .isEmpty();
        assertThat(row("MATCH (site:Site) RETURN count(site.crews)")).containsExactly(0L);
    }

    /** Starts the documented job with another time limit, and a pause of one second. */
    private void startRepeating(String timeLimit) throws IOException {
        String job = Script.read(Path.of("cypher/jobs/repeat.cypher")).get(0).cypher();
        assertThat(job).contains("timeLimitSeconds: 60", "\", 300)");
        server.run(job.replace("timeLimitSeconds: 60", "timeLimitSeconds: " + timeLimit)
                .replace("\", 300)", "\", 1)"));
    }

    private void refreshOnce() throws Exception {
        runScript("jobs/repeat.cypher");
        await(Script.read(Path.of("cypher/jobs/stale.cypher")).get(0).cypher().replace("RETURN NOT", "RETURN"));
        server.run("CALL apoc.periodic.cancel('roman-refresh')");
    }

    /** A random graph of 600 nodes and average degree 10, which no exact method finishes. */
    private void addAHardPart() {
        Random random = new Random(1);
        List<List<Integer>> edges = Stream.generate(() -> List.of(random.nextInt(600), random.nextInt(600)))
                .limit(3000)
                .toList();
        server.run("""
                UNWIND range(1, 600) AS i CREATE (site:Site:Hard) WITH collect(site) AS sites
                UNWIND $edges AS edge WITH sites[edge[0]] AS a, sites[edge[1]] AS b CREATE (a)-[:LINK]->(b)
                """, Map.of("edges", edges));
    }

    private static void awaitRun(String properties) throws InterruptedException {
        await("RETURN EXISTS { (:RomanRun {" + properties + "}) }");
    }

    private static boolean isStale() throws IOException {
        return runScript("jobs/stale.cypher").get(0).get("stale").asBoolean();
    }

    private void assertStoredPlanWeighs(long weight) {
        assertThat(row("CALL roman.verify('Site', 'LINK', 'crews') YIELD valid, weight"))
                .containsExactly(true, weight);
    }

    private List<Object> row(String query) {
        List<Record> rows = server.run(query);
        assertThat(rows).hasSize(1);
        return rows.get(0).values().stream().map(value -> value.asObject()).toList();
    }
}
