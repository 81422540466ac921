package roman.exact.control;

import java.io.Serializable;
import java.util.Set;

/**
 * The switches, and the thresholds that tests lower so that small graphs take the paths of large ones.
 *
 * @param off the techniques not to use
 * @param firstRows the most rows of a table in the first round, which needs no prices
 * @param mostRows the most rows of any table; the memory limit may lower it
 * @param wideRows beyond this many predicted rows a network is wide, and branching does better than larger tables
 * @param grain from how many rows on a table is indexed, and in shards of what size it is shared among threads
 * @param firstSlice the work that a core gets in its first turn; each later turn is longer
 */
public record Tuning(Set<Technique> off, int firstRows, int mostRows, double wideRows, int grain, long firstSlice)
        implements Serializable {
    public static final Tuning DEFAULT = new Tuning(Set.of(), 128, 1 << 24, 1e10, 2048, 50_000_000);

    /** The most rows of the first tables of a network that is too wide for tables alone. */
    public int fewRows() {
        return Math.max(Math.min(2, firstRows), firstRows / 16);
    }

    /** Prices thin tables out, so they usually finish a network of up to this many predicted rows, though it is wide. */
    public double reachableRows() {
        return 10 * wideRows;
    }

    public Tuning without(Set<Technique> techniques) {
        return new Tuning(Set.copyOf(techniques), firstRows, mostRows, wideRows, grain, firstSlice);
    }
}
