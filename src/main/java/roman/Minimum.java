package roman;

/** The best function found. It is a minimum function unless the status is {@link Status#BOUNDED}. */
public final class Minimum {
    private final Summary summary;
    private final byte[] values;

    Minimum(Summary summary, byte[] values) {
        this.summary = summary;
        this.values = values;
    }

    public Summary summary() {
        return summary;
    }

    /** 0, 1 or 2. The values add up to the summary's upper bound. */
    public int value(int vertex) {
        return values[vertex];
    }
}
