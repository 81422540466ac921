package roman.exact.search;

import roman.exact.table.Network;

/**
 * A network that waits for its next step, and what the steps before it have learnt.
 *
 * @param maxRows the most rows of a table in its next round of eliminations
 * @param branchAbove tables have stalled, so it branches until it has at most this many live variables
 */
record Piece(Network network, int maxRows, int branchAbove) {
    Piece with(Network other) {
        return new Piece(other, maxRows, branchAbove);
    }
}
