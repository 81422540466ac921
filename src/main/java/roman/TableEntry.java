package roman;

import java.math.BigInteger;

/** There are {@code count} sets of {@code twos} vertices that leave exactly {@code ones} vertices undefended. */
public record TableEntry(int twos, int ones, BigInteger count) {
    public long weight() {
        return 2L * twos + ones;
    }
}
