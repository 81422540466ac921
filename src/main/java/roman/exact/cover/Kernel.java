package roman.exact.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import roman.budget.Ledger;
import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.graph.Partition;

/** A cover taken apart: what is the same in every optimum, and the independent cores that remain. */
public final class Kernel {
    private final byte[] fixed;
    private final List<Core> cores = new ArrayList<>();

    /** The ledger is charged for the cores. */
    public Kernel(Cover cover, Work work, Ledger ledger) {
        ledger.reserve(9L * cover.sites());
        fixed = new byte[cover.sites()];
        try (Ledger scratch = work.budget().ledger()) {
            scratch.reserve(4L * cover.ends() + 24L * cover.variables());
            byte[] weights = new byte[cover.variables()];
            for (int variable = 0; variable < weights.length; variable++) {
                weights[variable] = (byte) cover.weight(variable);
            }
            boolean[] chosen = new boolean[cover.sites()];
            if (work.uses(Technique.REDUCTIONS)) {
                new Reductions(cover, weights, chosen, work).run();
            }
            int[] nextTwin = new int[cover.variables()];
            Arrays.fill(nextTwin, -1);
            if (work.uses(Technique.TWINS)) {
                Twins.merge(cover, weights, nextTwin, work);
            }
            for (int site = 0; site < chosen.length; site++) {
                fixed[site] = (byte) (chosen[site] ? Cover.SET_COST : 0);
            }
            split(cover, weights, nextTwin, work, ledger);
        }
    }

    /** By site: 2 where the set is always chosen, 1 where the element can never be covered, and otherwise 0. */
    public byte[] fixed() {
        return fixed;
    }

    public List<Core> cores() {
        return cores;
    }

    private void split(Cover cover, byte[] weights, int[] nextTwin, Work work, Ledger ledger) {
        Partition parts = cover.connections(variable -> weights[variable] > 0, work.budget())
                .build();
        for (int part = 0; part < parts.count(); part++) {
            work.budget().poll(part);
            int[] sites = parts.items(part);
            if (sites.length == 1 && weights[Cover.set(sites[0])] == 0) {
                fixed[sites[0]] += weights[Cover.element(sites[0])];
                continue;
            }
            long ends = 0;
            for (int site : sites) {
                ends += weights[Cover.set(site)] == 0 ? 0 : 2L * cover.degree(Cover.set(site));
            }
            ledger.reserve(300 + 22L * sites.length + 4 * ends);
            Cover piece = cover.restrict(
                    sites, parts::positionOf, v -> weights[v], i -> weights[cover.at(i)] > 0, work.budget());
            cores.add(new Core(piece, sites, nextTwin));
        }
    }
}
