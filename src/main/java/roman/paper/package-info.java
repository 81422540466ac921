/**
 * Internal. The three algorithms of Shi and Koh, <i>Counting the Number of Minimum Roman Dominating Functions of a
 * Graph</i>. Start at {@link roman.paper.PaperAlgorithm}; docs/paper.md says which parts are reconstructed.
 */
@NullMarked
package roman.paper;

import org.jspecify.annotations.NullMarked;
