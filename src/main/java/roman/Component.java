package roman;

import roman.solutions.Findings;

/** A connected component, and what is proven about it. */
public final class Component {
    private final Findings findings;
    private final int index;

    Component(Findings findings, int index) {
        this.findings = findings;
        this.index = index;
    }

    /** Ascending. */
    public int[] vertices() {
        return findings.components().items(index);
    }

    public Summary summary() {
        return Summary.of(findings, index);
    }
}
