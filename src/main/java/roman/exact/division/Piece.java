package roman.exact.division;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.exact.control.Work;
import roman.exact.search.Branch;
import roman.exact.search.BranchSearch;
import roman.exact.search.Frontier;
import roman.exact.search.LookAhead;
import roman.exact.search.LookAhead.Leaf;
import roman.exact.search.Target;
import roman.exact.table.Network;
import roman.exact.table.Settled;

/**
 * Some branches of a core's search, and what to do with them. Any process that has the groundwork can do it.
 *
 * @param ceiling no optimum of the core costs more
 * @param ways into about how many it divides what it leaves undone
 */
public record Piece(Kind kind, List<Branch> branches, Target target, long ceiling, int ways) implements Serializable {
    public enum Kind {
        /** A whole cube, which is only to be divided into smaller ones. */
        DIVIDE,
        /** A whole cube. While it finds nothing and has time, it goes on to the next target. */
        CLIMB,
        /** Some of a cube's search for one target. */
        SEARCH
    }

    /** The target that starts at a lower bound. It is one typical cost wide, so that large costs take no more steps. */
    static Target targetFrom(long least, long ceiling, double typicalCost) {
        return new Target(least, Math.min(ceiling, least + Math.max(1, (long) typicalCost) - 1));
    }

    /**
     * Throws at a limit, except that a search which is short of memory is divided.
     *
     * @param sliceIsOver is asked after each step
     * @param solutions is given the chosen sites of a solution, if one is found
     */
    public Report solve(Groundwork shared, BooleanSupplier sliceIsOver, Consumer<boolean[]> solutions, Work work) {
        Network base = shared.base(work.budget());
        if (kind == Kind.DIVIDE) {
            List<Leaf> cubes = LookAhead.divide(base, branches, ceiling, ways, work);
            return new Report(target, null, deal(cubes, cubes.size()));
        }
        for (Target now = target; ; now = targetFrom(now.most() + 1, ceiling, base.typicalCost())) {
            Report report = search(shared, base, now, sliceIsOver, solutions, work);
            boolean isRefuted = report.found() == null && report.remnants().isEmpty();
            if (kind != Kind.CLIMB || !isRefuted || now.most() >= ceiling || sliceIsOver.getAsBoolean()) {
                return report;
            }
        }
    }

    private Report search(
            Groundwork shared,
            Network base,
            Target now,
            BooleanSupplier sliceIsOver,
            Consumer<boolean[]> solutions,
            Work work) {
        Tally tally = null;
        List<Branch> left;
        try (BranchSearch search = new BranchSearch(now, work)) {
            search.start(base, branches);
            for (boolean isFirst = true;
                    !search.isDone() && (isFirst || !sliceIsOver.getAsBoolean());
                    isFirst = false) {
                search.advance();
            }
            Frontier frontier = search.frontier();
            Settled found = frontier.found();
            if (found != null) {
                solutions.accept(found.firstChoice(shared.core().cover().sites()));
                tally = Tally.of(found, shared.core(), work.budget());
            }
            left = frontier.branches();
        } catch (LimitReachedException e) {
            if (e.limit() != Limit.MEMORY) {
                throw e;
            }
            List<Leaf> smaller = LookAhead.divide(base, branches, now.most(), ways, work);
            if (smaller.size() == 1 && smaller.get(0).branch().equals(branches.get(0))) {
                throw e;
            }
            return new Report(now, null, deal(smaller, ways));
        }
        return new Report(now, tally, deal(LookAhead.divide(base, left, now.most(), ways, work), ways));
    }

    /** Gives each leaf, from the heaviest down, to the hand that is lightest so far. */
    private static List<Report.Remnant> deal(List<Leaf> leaves, int most) {
        List<List<Leaf>> hands = new ArrayList<>();
        for (Leaf leaf : leaves) {
            if (hands.size() < most) {
                hands.add(new ArrayList<>(List.of(leaf)));
            } else {
                Collections.min(hands, Comparator.comparingDouble(Piece::weightOf))
                        .add(leaf);
            }
        }
        double total = weightOf(leaves);
        return hands.stream()
                .map(hand -> new Report.Remnant(
                        hand.stream().map(Leaf::branch).toList(),
                        hand.stream().mapToLong(Leaf::least).min().orElseThrow(),
                        weightOf(hand) / total))
                .toList();
    }

    private static double weightOf(List<Leaf> leaves) {
        return leaves.stream().mapToDouble(Leaf::weight).sum();
    }
}
