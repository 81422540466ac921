package roman.exact.cover;

import java.util.Arrays;
import roman.exact.control.Work;
import roman.graph.IntList;

/**
 * Decides what is the same in every optimum, so that the count is kept. The usual rules for dominating sets keep only
 * one optimum, and would be wrong here.
 *
 * <ul>
 *   <li>A set worth less than it costs is never chosen.
 *   <li>Call an element <em>enclosed</em> by the set v if all its sets lie inside v. If the enclosed elements weigh 3 or
 *       more and no other set covers them all, v is always chosen: without v they cost at least 3, and v alone does
 *       the work of everything that was paid for them.
 * </ul>
 *
 * <p>Each round looks again only near a change, and there are few rounds, so the time is close to linear.
 */
final class Reductions {
    /** Longer cascades run along chains, which tables finish faster. */
    private static final int MAX_ROUNDS = 24;

    private final Cover cover;
    private final Work work;
    private final byte[] weights;
    private final boolean[] chosen;

    /** A copy of the adjacency from which dead neighbours are swapped out as scans meet them. */
    private final int[] adjacent;

    private final int[] end;
    private final int[] degree;
    private final int[] mark;
    private final boolean[] queued;
    private final IntList enclosed = new IntList();
    private IntList changed = new IntList();
    private int stamp;
    private long steps;

    /** Reduces in place: the weights of decided variables become 0, and the sites of forced sets are marked. */
    Reductions(Cover cover, byte[] weights, boolean[] chosen, Work work) {
        this.cover = cover;
        this.work = work;
        this.weights = weights;
        this.chosen = chosen;
        adjacent = new int[cover.ends()];
        end = new int[cover.variables()];
        degree = new int[cover.variables()];
        mark = new int[cover.variables()];
        queued = new boolean[cover.variables()];
        Arrays.setAll(adjacent, cover::at);
        Arrays.setAll(end, cover::to);
        Arrays.setAll(degree, cover::degree);
    }

    void run() {
        for (int set = 0; set < cover.variables(); set += 2) {
            examine(set);
        }
        for (int round = 0; round < MAX_ROUNDS && !changed.isEmpty(); round++) {
            IntList due = changed;
            changed = new IntList();
            for (int i = 0; i < due.size(); i++) {
                int variable = due.get(i);
                queued[variable] = false;
                if (Cover.isSet(variable)) {
                    examine(variable);
                    continue;
                }
                for (int j = cover.from(variable); weights[variable] > 0 && hasLive(variable, j); j++) {
                    enqueue(adjacent[j]);
                }
            }
        }
    }

    private void examine(int set) {
        work.spend(20 + 3 * steps);
        steps = 0;
        if (weights[set] == 0) {
            return;
        }
        stamp += 2;
        int worth = 0;
        for (int i = cover.from(set); hasLive(set, i); i++) {
            mark[adjacent[i]] = stamp;
            worth += weights[adjacent[i]];
        }
        if (worth < Cover.SET_COST) {
            remove(set);
        } else if (worth > Cover.SET_COST && isForced(set)) {
            chosen[Cover.site(set)] = true;
            remove(set);
            for (int i = cover.from(set); i < end[set]; i++) {
                remove(adjacent[i]);
            }
        }
    }

    private boolean isForced(int set) {
        mark[set] = stamp;
        enclosed.clear();
        int weight = 0;
        int rarest = -1;
        for (int i = cover.from(set); i < end[set]; i++) {
            int element = adjacent[i];
            int j = cover.from(element);
            while (hasLive(element, j) && liesInside(adjacent[j], set)) {
                j++;
            }
            if (j == end[element]) {
                enclosed.add(element);
                weight += weights[element];
                rarest = rarest < 0 || degree[element] < degree[rarest] ? element : rarest;
            }
        }
        if (weight <= Cover.SET_COST) {
            return false;
        }
        for (int j = cover.from(rarest); j < end[rarest]; j++) {
            if (adjacent[j] != set && coversEnclosed(adjacent[j])) {
                return false;
            }
        }
        return true;
    }

    /** Whether the other set has only marked elements. The answer is kept in its own mark. */
    private boolean liesInside(int other, int set) {
        if (mark[other] < stamp) {
            int i = cover.from(other);
            while (degree[other] <= degree[set] && hasLive(other, i) && mark[adjacent[i]] == stamp) {
                i++;
            }
            mark[other] = i == end[other] ? stamp : stamp + 1;
        }
        return mark[other] == stamp;
    }

    private boolean coversEnclosed(int set) {
        int i = 0;
        while (i < enclosed.size() && cover.indexOf(set, enclosed.get(i)) >= 0) {
            i++;
        }
        steps += 4L * i;
        return i == enclosed.size();
    }

    private void remove(int variable) {
        weights[variable] = 0;
        for (int i = cover.from(variable); hasLive(variable, i); i++) {
            degree[adjacent[i]]--;
            enqueue(adjacent[i]);
        }
    }

    private void enqueue(int variable) {
        if (!queued[variable]) {
            queued[variable] = true;
            changed.add(variable);
        }
    }

    /** Moves a live neighbour to the index, and says whether there was one. */
    private boolean hasLive(int variable, int index) {
        steps++;
        while (index < end[variable] && weights[adjacent[index]] == 0) {
            adjacent[index] = adjacent[--end[variable]];
        }
        return index < end[variable];
    }
}
