package roman;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roman.solutions.Solutions;

/** All minimum functions, or how far the search for them came. */
public final class AllMinima {
    private final Summary summary;
    private final @Nullable Solutions solutions;

    AllMinima(Summary summary, @Nullable Solutions solutions) {
        this.summary = summary;
        this.solutions = solutions;
    }

    public Summary summary() {
        return summary;
    }

    /** Present exactly if the status is {@link Status#EXACT}. */
    public Optional<Solutions> solutions() {
        return Optional.ofNullable(solutions);
    }
}
