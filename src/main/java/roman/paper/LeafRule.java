package roman.paper;

/** When a {@link Search} stops branching: once no core degree is above the stop degree, and the width fits. */
enum LeafRule {
    /** The core is a union of cycles, so the width always fits. */
    POLYNOMIAL_SPACE(2, 2),

    /** Fewer leaves with wide tables. One of 2^22 entries is still allocated between two checks of the budget. */
    EXPONENTIAL_SPACE(3, 22),

    /**
     * Whatever the degrees. Wider tables multiply large polynomials, which costs more than the branches that they save:
     * on grids, king graphs and a hypercube of 32 to 49 vertices, widths 6 to 12 were alike and 15 and 22 slower.
     */
    QUICKEST(Integer.MAX_VALUE, 9);

    final int stopDegree;
    final int width;

    LeafRule(int stopDegree, int width) {
        this.stopDegree = stopDegree;
        this.width = width;
    }
}
