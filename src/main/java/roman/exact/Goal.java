package roman.exact;

/** How much of the answer is wanted. */
public enum Goal {
    /** One minimum function, and the count only if it comes free. */
    MINIMUM,
    /** The least weight and the count. */
    COUNT,
    /** Those, and the structure that holds all minimum functions. */
    ALL
}
