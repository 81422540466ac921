package roman;

/** How much of an answer is proven. */
public enum Status {
    /** The least weight and the count. */
    EXACT,
    /** The least weight, but not the count. */
    OPTIMAL,
    /** Only the bounds. */
    BOUNDED
}
