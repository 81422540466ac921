package roman.exact.control;

/** The techniques that can be switched off. No switch changes an exact answer, only the time that it takes. */
public enum Technique {
    REDUCTIONS,
    TWINS,
    TABLES,
    DOMINANCE,
    PRICING,
    FIXING,
    SPLITTING,
    DISSECTION,
    DENSE_SEARCH,
    RACING,
    SIEVE,
    ANNEALING,
    WINDOWS
}
