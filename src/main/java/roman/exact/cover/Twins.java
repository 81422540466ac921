package roman.exact.cover;

import java.util.Arrays;
import roman.exact.control.Work;

/**
 * Merges variables with the same neighbours. Twin elements are covered together, so their weights add. Of twin sets an
 * optimum chooses at most one, and any one will do, so the survivor stands for that choice.
 */
final class Twins {
    private Twins() {}

    /** Kills all but the first of each group in the weights, and chains each group through {@code next}. */
    static void merge(Cover cover, byte[] weights, int[] next, Work work) {
        int[] slots = new int[Integer.highestOneBit(Math.max(1, cover.variables())) * 2];
        Arrays.fill(slots, -1);
        int[] hashes = new int[cover.variables()];
        byte[] before = weights.clone();
        for (int variable = 0; variable < cover.variables(); variable++) {
            work.spend(20 + 4L * cover.degree(variable));
            hashes[variable] = before[variable] == 0 ? 0 : hash(cover, before, variable);
            if (hashes[variable] == 0) {
                continue;
            }
            int slot = (hashes[variable] >>> 1) & (slots.length - 1);
            while (slots[slot] >= 0
                    && !(hashes[slots[slot]] == hashes[variable] && areTwins(cover, before, slots[slot], variable))) {
                slot = (slot + 1) & (slots.length - 1);
            }
            int first = slots[slot];
            if (first < 0) {
                slots[slot] = variable;
                continue;
            }
            if (!Cover.isSet(variable)) {
                weights[first] = (byte) Math.min(Cover.MAX_WEIGHT, weights[first] + weights[variable]);
            }
            weights[variable] = 0;
            next[variable] = next[first];
            next[first] = variable;
        }
    }

    /** An odd hash of the live neighbours, or 0 if there are none. */
    private static int hash(Cover cover, byte[] weights, int variable) {
        long hash = 0;
        boolean any = false;
        for (int i = cover.from(variable); i < cover.to(variable); i++) {
            if (weights[cover.at(i)] > 0) {
                hash = (Long.rotateLeft(hash, 29) + cover.at(i) + 1) * 0x9E3779B97F4A7C15L;
                any = true;
            }
        }
        return any ? (int) (hash >>> 32) | 1 : 0;
    }

    private static boolean areTwins(Cover cover, byte[] weights, int a, int b) {
        int i = nextLive(cover, weights, a, cover.from(a));
        int j = nextLive(cover, weights, b, cover.from(b));
        while (i < cover.to(a) && j < cover.to(b) && cover.at(i) == cover.at(j)) {
            i = nextLive(cover, weights, a, i + 1);
            j = nextLive(cover, weights, b, j + 1);
        }
        return i == cover.to(a) && j == cover.to(b);
    }

    private static int nextLive(Cover cover, byte[] weights, int variable, int from) {
        int i = from;
        while (i < cover.to(variable) && weights[cover.at(i)] == 0) {
            i++;
        }
        return i;
    }
}
