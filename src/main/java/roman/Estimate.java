package roman;

import roman.exact.Forecast;

/** What a count is likely to take. A <em>core</em> is a connected part of what the reductions leave undecided. */
public final class Estimate {
    private final Forecast forecast;

    Estimate(Forecast forecast) {
        this.forecast = forecast;
    }

    public int componentCount() {
        return forecast.componentCount();
    }

    public int coreCount() {
        return forecast.coreCount();
    }

    /** The size of the hardest core. */
    public int coreNodeCount() {
        return forecast.coreNodeCount();
    }

    /** An upper bound on the treewidth of the hardest core. */
    public int coreWidth() {
        return forecast.coreWidth();
    }

    /** The memory that a count needs at the least, beside the graph. */
    public long bytesMin() {
        return forecast.bytesMin();
    }

    /** The memory that it is expected to stay under. */
    public long bytesMax() {
        return forecast.bytesMax();
    }

    public Outlook outlook() {
        if (forecast.isEasy()) {
            return Outlook.EASY;
        }
        return forecast.isWithinReach() ? Outlook.HARD : Outlook.BOUNDS_ONLY;
    }
}
