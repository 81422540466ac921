package roman.paper;

/** A polynomial in x and y. Its {@link Ring} makes it and does the arithmetic; after that it never changes. */
final class Polynomial {
    static final Polynomial ZERO = new Polynomial(0, 0, new long[0]);

    /** The powers of x are below this. */
    final int rows;

    /** The powers of y are below this. */
    final int columns;

    /** The coefficients row by row, each in the ring's number of words, least significant first. */
    final long[] words;

    Polynomial(int rows, int columns, long[] words) {
        this.rows = rows;
        this.columns = columns;
        this.words = words;
    }

    static long bytes(long words) {
        return 48 + 8 * words;
    }

    long bytes() {
        return rows == 0 ? 0 : bytes(words.length);
    }
}
