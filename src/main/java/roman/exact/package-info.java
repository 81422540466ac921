/** Internal. The {@code auto} algorithm; its strategy is {@link roman.exact.Auto#solve}. */
@NullMarked
package roman.exact;

import org.jspecify.annotations.NullMarked;
