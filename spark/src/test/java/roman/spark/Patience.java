package roman.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;

/** Waits for what another process does. */
final class Patience {
    /** Only there so that a broken test ends. */
    static final Duration LONGEST = Duration.ofMinutes(5);

    private Patience() {}

    static void await(String what, Process process, Callable<Boolean> isThere) throws Exception {
        Instant deadline = Instant.now().plus(LONGEST);
        while (!isThere.call()) {
            assertThat(process.isAlive() && Instant.now().isBefore(deadline))
                    .as("still waiting for " + what)
                    .isTrue();
            Thread.sleep(50);
        }
    }
}
