/** Internal. Good solutions without proof, for the upper bound. */
@NullMarked
package roman.exact.primal;

import org.jspecify.annotations.NullMarked;
