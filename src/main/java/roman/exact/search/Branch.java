package roman.exact.search;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.table.Network;
import roman.exact.table.Restriction;

/**
 * The sets of a core that branching has chosen or spared on the way to a piece. Everything else that happened on that
 * way only removed what is in no optimum, so this is all that another process needs to take the piece over. Immutable.
 */
public final class Branch implements Serializable {
    static final Branch ROOT = new Branch(new int[0]);

    private static final long serialVersionUID = 1;

    /** A chosen set as itself, and a spared one as its complement. */
    private final int[] decisions;

    private Branch(int[] decisions) {
        this.decisions = decisions;
    }

    static int decision(Network network, int set, boolean choose) {
        return choose ? network.coreVariable(set) : ~network.coreVariable(set);
    }

    Branch then(int... more) {
        int[] all = Arrays.copyOf(decisions, decisions.length + more.length);
        System.arraycopy(more, 0, all, decisions.length, more.length);
        return new Branch(all);
    }

    boolean decides(int coreSet) {
        return Arrays.stream(decisions).anyMatch(decision -> decision == coreSet || decision == ~coreSet);
    }

    long bytes() {
        return 32 + 4L * decisions.length;
    }

    /** The network under these decisions, or null if they contradict it. It must still have all of their sets. */
    @Nullable
    Network applyTo(Network network, Work work) {
        int[] coreSets = new int[network.sites()];
        Arrays.setAll(coreSets, site -> network.coreVariable(Cover.set(site)));
        Restriction restriction = new Restriction(network);
        for (int decision : decisions) {
            int site = Arrays.binarySearch(coreSets, decision < 0 ? ~decision : decision);
            if (site < 0 || !network.loose().isLive(Cover.set(site))) {
                throw new IllegalStateException("A branch decides a set that this process has already folded away");
            }
            restriction.decide(Cover.set(site), decision >= 0);
        }
        return restriction.apply(work);
    }
}
