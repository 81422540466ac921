package roman.exact.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roman.budget.Ledger;
import roman.exact.bound.Pricing;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.table.Network;
import roman.exact.table.Restriction;

/**
 * Divides branches into ones of about equal work, without searching them. It keeps splitting the heaviest, on that one
 * of a few sets whose two sides are lightest together once they are priced.
 *
 * <p><b>Why the count is kept.</b> The two sides choose and spare the same set, and a side is dropped only if its bound
 * is strictly above the ceiling. The estimates decide only which set that is.
 */
public final class LookAhead {
    /** A search takes about this many times as long for each typical cost by which its gap grows. */
    private static final double GROWTH = 4;

    private static final int CANDIDATES = 8;
    private static final int SPLITS_PER_WAY = 2;
    private static final Pricing.Schedule FAR_FROM_BASE = new Pricing.Schedule(120, 0.04, 0.002);

    private final long ceiling;
    private final Work work;
    private final Ledger ledger;

    /**
     * A branch that the division ends in.
     *
     * @param least no solution in the branch costs less
     * @param weight its estimated work, in no particular unit
     */
    public record Leaf(Branch branch, long least, double weight) {}

    private record Priced(Branch branch, Network network, double weight) {}

    private LookAhead(long ceiling, Work work, Ledger ledger) {
        this.ceiling = ceiling;
        this.work = work;
        this.ledger = ledger;
    }

    /** How many times as long a search takes if its gap is larger by so many typical costs. */
    public static double growth(double typicalCosts) {
        return Math.pow(GROWTH, Math.min(typicalCosts, 100));
    }

    /** Disjoint branches with the same optima under the ceiling, the heaviest first. It aims at so many equal ways. */
    public static List<Leaf> divide(Network base, List<Branch> branches, long ceiling, int ways, Work work) {
        try (Ledger ledger = work.budget().ledger()) {
            return new LookAhead(ceiling, work, ledger)
                    .divide(base, branches, ways).stream()
                            .map(leaf -> new Leaf(leaf.branch, leaf.network.lowerBound(), leaf.weight))
                            .sorted(Comparator.comparingDouble(Leaf::weight).reversed())
                            .toList();
        }
    }

    private List<Priced> divide(Network base, List<Branch> branches, int ways) {
        PriorityQueue<Priced> open =
                new PriorityQueue<>(Comparator.comparingDouble(Priced::weight).reversed());
        for (Branch branch : branches) {
            keep(priced(branch, branch.applyTo(base, work), FAR_FROM_BASE), open);
        }
        for (int splits = 0; splits < SPLITS_PER_WAY * ways && !open.isEmpty(); splits++) {
            Priced heaviest = open.element();
            if (heaviest.network.isSolved() || heaviest.weight * ways <= weightOf(open)) {
                break;
            }
            open.remove();
            keep(lightestSides(heaviest), open);
            ledger.release(heaviest.network.bytes());
        }
        return List.copyOf(open);
    }

    private void keep(List<Priced> leaves, PriorityQueue<Priced> open) {
        leaves.forEach(leaf -> ledger.reserve(leaf.network.bytes()));
        open.addAll(leaves);
    }

    private List<Priced> lightestSides(Priced parent) {
        Network network = parent.network;
        return IntStream.range(0, network.sites())
                .map(Cover::set)
                .filter(network.loose()::isLive)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        set -> -(network.likelihood(Cover.site(set)) + 0.01) * network.totalReach(set)))
                .limit(CANDIDATES)
                .map(set -> sides(parent, set))
                .min(Comparator.comparingDouble(LookAhead::weightOf))
                .orElseThrow();
    }

    private List<Priced> sides(Priced parent, int set) {
        List<Priced> sides = new ArrayList<>();
        for (boolean choose : new boolean[] {true, false}) {
            Branch branch = parent.branch.then(Branch.decision(parent.network, set, choose));
            Network rest = new Restriction(parent.network).decide(set, choose).apply(work);
            sides.addAll(priced(branch, rest, Step.STEP));
        }
        return sides;
    }

    /** The branch, or nothing if it is refuted. */
    private List<Priced> priced(Branch branch, @Nullable Network network, Pricing.Schedule schedule) {
        if (network == null) {
            return List.of();
        }
        Network priced = work.uses(Technique.PRICING) && !network.isSolved()
                ? Pricing.improve(network, ceiling, schedule, work)
                : network;
        double gap = priced.gap(ceiling) / (Network.PRICE_SCALE * priced.typicalCost());
        return gap < 0 ? List.of() : List.of(new Priced(branch, priced, priced.isSolved() ? 0.001 : growth(gap)));
    }

    private static double weightOf(Collection<Priced> leaves) {
        return leaves.stream().mapToDouble(Priced::weight).sum();
    }
}
