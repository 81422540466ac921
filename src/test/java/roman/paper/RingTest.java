package roman.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import roman.budget.Budget;
import roman.budget.Limits;

class RingTest {
    private static final long[] CARRY_PRONE = {0, 1, -1, -2, Long.MIN_VALUE, Long.MAX_VALUE};

    @Property(tries = 2000, seed = "4")
    void coefficientsAddAndMultiplyAsBigIntegersDo(@ForAll Random random) {
        int words = 1 + random.nextInt(4);
        BigInteger modulus = BigInteger.ONE.shiftLeft(64 * words);
        try (Budget budget = Budget.open(Limits.defaults());
                Meter meter = new Meter(budget)) {
            Ring ring = new Ring(64 * words - 1, 0, meter);
            Polynomial p = constant(words, random);
            Polynomial q = constant(words, random);
            BigInteger a = ring.coefficient(p, 0, 0);
            BigInteger b = ring.coefficient(q, 0, 0);
            assertThat(ring.coefficient(ring.plus(p, q), 0, 0))
                    .isEqualTo(a.add(b).mod(modulus));
            assertThat(ring.coefficient(ring.times(p, q), 0, 0))
                    .isEqualTo(a.multiply(b).mod(modulus));
        }
    }

    private static Polynomial constant(int length, Random random) {
        long[] words = new long[length];
        for (int i = 0; i < length; i++) {
            words[i] = random.nextBoolean() ? random.nextLong() : CARRY_PRONE[random.nextInt(CARRY_PRONE.length)];
        }
        return new Polynomial(1, 1, words);
    }
}
