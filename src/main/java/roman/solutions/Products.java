package roman.solutions;

import java.math.BigInteger;
import java.util.List;

/** Internal. Multiplies in a balanced tree, since a running product of many factors takes quadratic time. */
public final class Products {
    private Products() {}

    /** The product. The callback runs before each large multiplication, and may throw to stop. */
    public static BigInteger of(List<BigInteger> factors, Runnable check) {
        if (factors.size() <= 1) {
            return factors.isEmpty() ? BigInteger.ONE : factors.get(0);
        }
        int half = factors.size() / 2;
        return times(of(factors.subList(0, half), check), of(factors.subList(half, factors.size()), check), check);
    }

    static BigInteger times(BigInteger a, BigInteger b, Runnable check) {
        if (a.bitLength() + b.bitLength() > 1024) {
            check.run();
        }
        return a.multiply(b);
    }
}
