/** Internal. Prices that bound a network from below, and what they rule out. */
@NullMarked
package roman.exact.bound;

import org.jspecify.annotations.NullMarked;
