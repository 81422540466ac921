/** Internal. Sparse tables, and the network that they form with the incidences not yet in one. */
@NullMarked
package roman.exact.table;

import org.jspecify.annotations.NullMarked;
