package roman.exact;

import java.util.function.BooleanSupplier;
import roman.exact.control.Work;
import roman.exact.search.Prover;

/**
 * Decides when a task hands its search back.
 *
 * <p>Only branches travel, and tables do not. A search that has grown tables and has not branched would lose all of its
 * work, and each half of it would be nearly as hard as the whole. So it gets overtime, until it branches or has done
 * some multiple of its slice's work.
 */
final class Slice {
    private static final long RUNNING = -1;

    private final BooleanSupplier timeIsUp;
    private final Work work;
    private long spentInTime = RUNNING;

    Slice(BooleanSupplier timeIsUp, Work work) {
        this.timeIsUp = timeIsUp;
        this.work = work;
    }

    boolean isOverFor(Prover prover) {
        if (spentInTime == RUNNING) {
            if (!timeIsUp.getAsBoolean()) {
                return false;
            }
            spentInTime = work.spent();
        }
        return work.spent() >= work.tuning().mostSlices() * spentInTime || prover.hasBranched();
    }
}
