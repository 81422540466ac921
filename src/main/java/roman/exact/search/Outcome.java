package roman.exact.search;

import java.util.List;
import roman.exact.table.Settled;

/** What one step makes of a piece. */
sealed interface Outcome {
    /** No solution under the ceiling. */
    Outcome REFUTED = new AnyOf(List.of());

    /** The piece's solutions are those of these pieces, which have none in common. */
    record AnyOf(List<Piece> pieces) implements Outcome {}

    /** The piece's solutions combine the settled part with a solution of each of these independent pieces. */
    record AllOf(Settled settled, List<Piece> pieces) implements Outcome {}
}
