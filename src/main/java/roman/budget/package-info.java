/** What one call may spend: time, memory and threads, and how it is cancelled and reports progress. */
@NullMarked
package roman.budget;

import org.jspecify.annotations.NullMarked;
