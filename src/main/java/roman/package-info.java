/** The plain Java entry point: a problem and a budget in, a result out. Start at {@link roman.RomanDomination}. */
@NullMarked
package roman;

import org.jspecify.annotations.NullMarked;
