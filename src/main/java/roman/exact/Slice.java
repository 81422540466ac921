package roman.exact;

import java.util.function.BooleanSupplier;
import roman.exact.control.Work;
import roman.exact.search.Prover;

/**
 * Decides when a task hands its search back.
 *
 * <p>Only branches travel, and tables do not. Where tables are the quicker way, a split loses their work, and each part
 * is nearly as hard as the whole. So a task gets overtime while it has only one open branch and, on a whole core, until
 * the search's rival has done a slice's work. A slice's work includes the step that overran it.
 */
final class Slice {
    private static final long RUNNING = -1;

    private final BooleanSupplier timeIsUp;
    private final boolean isWholeCore;
    private final Work work;
    private long spentInTime = RUNNING;

    Slice(BooleanSupplier timeIsUp, boolean isWholeCore, Work work) {
        this.timeIsUp = timeIsUp;
        this.isWholeCore = isWholeCore;
        this.work = work;
    }

    /** To be called between steps. */
    boolean endsFor(Prover prover) {
        if (spentInTime == RUNNING) {
            if (!timeIsUp.getAsBoolean()) {
                return false;
            }
            spentInTime = work.spent();
        }
        if (isWholeCore) {
            prover.promiseRival(spentInTime);
        }
        return work.spent() >= work.tuning().mostSlices() * spentInTime || prover.isReadyToSplit();
    }
}
