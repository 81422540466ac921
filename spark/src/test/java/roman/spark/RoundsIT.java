package roman.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import roman.Status;
import roman.Summary;
import roman.budget.Limit;
import roman.graph.Graph;
import roman.graph.Problem;

class RoundsIT {
    /** Tasks of local mode run in this JVM, and see it. */
    private static final CountDownLatch RELEASED = new CountDownLatch(1);

    @Test
    @Timeout(300)
    void aRoundThatGetsNoCoreReportsItsProgressAndEndsAtTheTimeLimit() throws Exception {
        Random random = new Random(1);
        Graph.Builder graph = Graph.undirected(100);
        for (int edge = 0; edge < 500; edge++) {
            graph.add(random.nextInt(100), random.nextInt(100));
        }
        List<String> progress = new ArrayList<>();
        try (JavaSparkContext context = new JavaSparkContext("local[1]", "busy", new SparkConf())) {
            Future<Void> blocker = context.parallelize(List.of(0), 1).foreachAsync(any -> RELEASED.await());

            Summary summary = new Rounds(context, Duration.ofSeconds(1), progress::add)
                    .count(Problem.of(graph.build()), Duration.ofSeconds(5))
                    .summary();

            RELEASED.countDown();
            blocker.get();
            assertThat(summary.status()).isEqualTo(Status.BOUNDED);
            assertThat(summary.stoppedBy()).contains(Limit.TIME);
            assertThat(progress).contains("Round 1: 0 of 1 done");
        }
    }
}
