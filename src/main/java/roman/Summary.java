package roman;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import roman.budget.Limit;

/** What is proven about a graph, or about one of its components. */
public final class Summary {
    private final long lowerBound;
    private final long upperBound;
    private final @Nullable BigInteger count;
    private final @Nullable Limit stoppedBy;

    Summary(long lowerBound, long upperBound, @Nullable BigInteger count, @Nullable Limit stoppedBy) {
        this.lowerBound = lowerBound;
        this.upperBound = upperBound;
        this.count = count;
        this.stoppedBy = stoppedBy;
    }

    public Status status() {
        if (count != null) {
            return Status.EXACT;
        }
        return lowerBound == upperBound ? Status.OPTIMAL : Status.BOUNDED;
    }

    /** No function weighs less. */
    public long lowerBound() {
        return lowerBound;
    }

    /** The weight of the best function found. */
    public long upperBound() {
        return upperBound;
    }

    /** The Roman domination number, if it is proven. */
    public OptionalLong gammaR() {
        return lowerBound == upperBound ? OptionalLong.of(upperBound) : OptionalLong.empty();
    }

    /** The number of minimum functions, if it is proven. */
    public Optional<BigInteger> count() {
        return Optional.ofNullable(count);
    }

    /** The limit that ended the work early, if one did. */
    public Optional<Limit> stoppedBy() {
        return Optional.ofNullable(stoppedBy);
    }

    @Override
    public String toString() {
        return status() + " [" + lowerBound + ", " + upperBound + "]" + (count == null ? "" : " count " + count);
    }
}
