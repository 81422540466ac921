/** Internal. Elimination orders: which sites to fold into tables, and when. */
@NullMarked
package roman.exact.order;

import org.jspecify.annotations.NullMarked;
