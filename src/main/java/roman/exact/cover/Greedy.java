package roman.exact.cover;

import java.util.Arrays;
import roman.budget.Budget;

/** A first solution and a first lower bound, both in linear time. */
public final class Greedy {
    /** {@link #share} is in units of one over this. */
    public static final long UNIT = 1 << 20;

    private Greedy() {}

    /** Keeps choosing the set that saves the most. Returns the chosen sites. */
    public static boolean[] choose(Cover cover, Budget budget) {
        int[] gain = worths(cover, budget);
        int[] head = new int[Arrays.stream(gain).max().orElse(0) + 1];
        int[] next = new int[cover.sites()];
        Arrays.fill(head, -1);
        for (int site = cover.sites() - 1; site >= 0; site--) {
            next[site] = head[gain[site]];
            head[gain[site]] = site;
        }
        boolean[] chosen = new boolean[cover.sites()];
        boolean[] covered = new boolean[cover.sites()];
        long steps = 0;
        for (int level = head.length - 1; level > Cover.SET_COST; level--) {
            while (head[level] >= 0) {
                budget.poll(++steps);
                int site = head[level];
                head[level] = next[site];
                if (gain[site] < level) {
                    next[site] = head[gain[site]];
                    head[gain[site]] = site;
                    continue;
                }
                chosen[site] = true;
                for (int i = cover.from(Cover.set(site)); i < cover.to(Cover.set(site)); i++) {
                    int element = cover.at(i);
                    for (int j = cover.from(element); !covered[Cover.site(element)] && j < cover.to(element); j++) {
                        gain[Cover.site(cover.at(j))] -= cover.weight(element);
                    }
                    covered[Cover.site(element)] = true;
                }
            }
        }
        return chosen;
    }

    /** The worth of each site's set. */
    public static int[] worths(Cover cover, Budget budget) {
        int[] worths = new int[cover.sites()];
        for (int site = 0; site < worths.length; site++) {
            budget.poll(site + 1L);
            worths[site] = cover.worth(Cover.set(site));
        }
        return worths;
    }

    /** The least that an element can cost: its own weight, or its part in the cost of its most valuable set. */
    public static long share(Cover cover, int[] worths, int element) {
        int best = Cover.SET_COST;
        for (int i = cover.from(element); i < cover.to(element); i++) {
            best = Math.max(best, worths[Cover.site(cover.at(i))]);
        }
        return UNIT * Cover.SET_COST * cover.weight(element) / best;
    }

    /** The least whole weight that is no smaller than a sum of shares. */
    public static int roundUp(long shares) {
        return (int) ((shares + UNIT - 1) / UNIT);
    }
}
