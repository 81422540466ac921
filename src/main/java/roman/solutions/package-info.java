/** All minimum functions as one structure. {@link roman.solutions.Solutions}, {@link roman.solutions.Shares} and {@link roman.solutions.Role} are public API. */
@NullMarked
package roman.solutions;

import org.jspecify.annotations.NullMarked;
