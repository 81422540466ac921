package roman;

/** The ways of counting. All give the same answers. */
public enum Algorithm {
    /** Reductions, bounds, sparse tables and branching: the one for real networks. */
    AUTO,
    /** Algorithm 1 of Shi and Koh, through weighted set cover. */
    SET_COVER,
    /** Algorithm 2 of Shi and Koh, through partial domination. */
    PARTIAL_DOMINATION,
    /** Algorithm 2 in exponential space (their Theorem 3.2). */
    PARTIAL_DOMINATION_DP
}
