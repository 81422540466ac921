package roman.exact.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roman.exact.table.Settled;

/** What one step makes of a piece. */
sealed interface Outcome {
    /** No solution under the ceiling. */
    Outcome REFUTED = new AnyOf(null, List.of());

    /** The piece's solutions are those already found and those of these pieces, no two of which have any in common. */
    record AnyOf(@Nullable Settled found, List<Piece> pieces) implements Outcome {}

    /** The piece's solutions combine the settled part with a solution of each of these independent pieces. */
    record AllOf(Settled settled, List<Piece> pieces) implements Outcome {}
}
