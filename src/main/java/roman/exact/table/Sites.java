package roman.exact.table;

import java.util.Arrays;

/** What a network knows of each of its sites, and hands on to the networks made from it. Immutable. */
final class Sites {
    final int[] inCore;
    final int[] ranks;
    final float[] likelihoods;

    private Sites(int[] inCore, int[] ranks, float[] likelihoods) {
        this.inCore = inCore;
        this.ranks = ranks;
        this.likelihoods = likelihoods;
    }

    /** The core's own sites, in no order yet. */
    static Sites of(int count) {
        Sites sites = new Sites(new int[count], new int[count], new float[count]);
        Arrays.setAll(sites.inCore, site -> site);
        Arrays.fill(sites.ranks, Network.UNRANKED);
        return sites;
    }

    Sites withRanks(int[] newRanks) {
        return new Sites(inCore, newRanks, likelihoods);
    }

    Sites withLikelihoods(float[] newLikelihoods) {
        return new Sites(inCore, ranks, newLikelihoods);
    }

    Sites select(int[] kept) {
        Sites sites = new Sites(new int[kept.length], new int[kept.length], new float[kept.length]);
        for (int site = 0; site < kept.length; site++) {
            sites.inCore[site] = inCore[kept[site]];
            sites.ranks[site] = ranks[kept[site]];
            sites.likelihoods[site] = likelihoods[kept[site]];
        }
        return sites;
    }
}
