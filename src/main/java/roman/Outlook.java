package roman;

/** What to expect of a count under the default time limit. */
public enum Outlook {
    /** An exact answer within seconds. */
    EASY,
    /** An exact answer is possible, but may take all the time or more. */
    HARD,
    /** Bounds, and no count. */
    BOUNDS_ONLY
}
