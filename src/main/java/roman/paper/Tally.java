package roman.paper;

import java.math.BigInteger;

/**
 * Internal. The answer of one of the paper's algorithms.
 *
 * @param weight the Roman domination number
 * @param count the number of minimum functions
 * @param leaves the number of leaves of the search tree, which the paper's running times bound
 */
public record Tally(long weight, BigInteger count, long leaves) {}
