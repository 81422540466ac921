package roman.neo4j;

import java.math.BigInteger;

/** Counts of any size in Cypher's types. */
final class CountValues {
    private static final double LOG10_OF_2 = Math.log10(2);

    private CountValues() {}

    /** A {@code Long} where the count fits one, and otherwise its decimal digits. */
    static Object exact(BigInteger count) {
        return count.bitLength() < Long.SIZE ? (Object) count.longValue() : count.toString();
    }

    /** The logarithm of a positive count, which may be far beyond the range of a double. */
    static double log10(BigInteger count) {
        int dropped = Math.max(0, count.bitLength() - Double.MAX_EXPONENT);
        return Math.log10(count.shiftRight(dropped).doubleValue()) + dropped * LOG10_OF_2;
    }
}
