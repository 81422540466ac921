package roman.exact.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roman.exact.table.Settled;

/** Where a search stands: the solutions that it has found, and the disjoint branches that hold all others. */
public record Frontier(@Nullable Settled found, List<Branch> branches) {}
