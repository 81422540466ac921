package roman.solutions;

/** In how many of the minimum functions a vertex is a 2. */
public enum Role {
    ALWAYS,
    SOMETIMES,
    NEVER
}
