package roman.budget;

/** The limits that can stop a computation. */
public enum Limit {
    TIME,
    MEMORY
}
