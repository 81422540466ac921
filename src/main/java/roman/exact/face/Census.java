package roman.exact.face;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.table.Settled;

/** Collects all optima of a face that is one part. It plans for as long as that is a small part of the work ahead. */
final class Census implements AutoCloseable {
    /** What a row of a table takes, in work and, with its share of the circuit, in memory. */
    private static final double WORK_PER_ROW = 1000;

    private static final double BYTES_PER_ROW = 100;
    private static final double PLANNING_SHARE = 0.25;

    /** It stops planning after so many trials if the tables are this many times too large for the memory. */
    private static final int FEW_TRIALS = 50;

    private static final double FAR_TOO_LARGE = 300;

    /** Estimates run high, so tables are tried up to this many times too large. */
    private static final double TOO_LARGE = 4;

    private final Work work;
    private final Ledger ledger;
    private final Outline outline;
    private final Surveyor surveyor;
    private final double mostRows;
    private long planningWork;
    private @Nullable SparseTables tables;
    private boolean hasGivenUp;

    Census(Face face, Work work) {
        this.work = work;
        mostRows = work.budget().memoryLimit() / BYTES_PER_ROW;
        ledger = work.budget().ledger();
        try (Ledger start = work.budget().ledger()) {
            start.reserve(face.bytes());
            outline = new Outline(face, work);
            surveyor = new Surveyor(outline, work);
            start.transferTo(ledger);
        }
    }

    boolean isDone() {
        return tables != null && tables.isDone();
    }

    /** Whether no tree was found whose tables might fit. */
    boolean hasGivenUp() {
        return hasGivenUp;
    }

    /** Works until the work's counter reaches the end. */
    void advance(long end) {
        while (!isDone() && !hasGivenUp && work.spent() < end) {
            if (tables != null) {
                tables.advance(end);
            } else if (isWorthPlanning()) {
                long before = work.spent();
                surveyor.tryAnother();
                planningWork += work.spent() - before;
            } else if (surveyor.rows() > TOO_LARGE * mostRows) {
                hasGivenUp = true;
            } else {
                tables = new SparseTables(outline.trail, new Tree(outline, surveyor.ranks(), work, ledger), work);
            }
        }
    }

    /** Once it is done. The heir is charged for them. */
    Settled solutions(Ledger heir) {
        work.count(Technique.SPARSE_TABLES, 1);
        return Objects.requireNonNull(tables).solutions(heir);
    }

    @Override
    public void close() {
        if (tables != null) {
            tables.close();
        }
        ledger.close();
    }

    private boolean isWorthPlanning() {
        double rows = surveyor.rows();
        return surveyor.trials() == 0
                || ((surveyor.trials() < FEW_TRIALS || rows < FAR_TOO_LARGE * mostRows)
                        && planningWork < PLANNING_SHARE * WORK_PER_ROW * Math.min(rows, mostRows));
    }
}
