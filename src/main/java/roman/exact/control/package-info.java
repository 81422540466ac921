/** Internal. The switches, thresholds and work counter that every technique consults. */
@NullMarked
package roman.exact.control;

import org.jspecify.annotations.NullMarked;
