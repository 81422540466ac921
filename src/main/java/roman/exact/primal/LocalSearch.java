package roman.exact.primal;

import roman.exact.control.Technique;
import roman.exact.control.Work;
import roman.exact.cover.Cover;

/** Improves an incumbent without end, by ever slower annealing. */
public final class LocalSearch {
    private final Cover cover;
    private final Incumbent incumbent;
    private final Work work;
    private int rounds;

    public LocalSearch(Cover cover, Incumbent incumbent, Work work) {
        this.cover = cover;
        this.incumbent = incumbent;
        this.work = work.droppingTies();
    }

    /** Works until about so much has been spent in all. */
    public void advanceTo(long total) {
        if (work.uses(Technique.ANNEALING) && work.spent() < total) {
            new Annealing(cover, incumbent.chosen(), rounds++).cool(total - work.spent(), incumbent, work);
        }
    }
}
