/** Internal. The problem as sets and elements, and what can be decided about it in linear time. */
@NullMarked
package roman.exact.cover;

import org.jspecify.annotations.NullMarked;
