/** Internal. The search for all solutions up to a given weight. */
@NullMarked
package roman.exact.search;

import org.jspecify.annotations.NullMarked;
