package roman.neo4j;

import java.util.Arrays;
import java.util.Optional;

/** The configuration keys. */
enum Key {
    ALGORITHM("algorithm"),
    TIME_LIMIT_SECONDS("timeLimitSeconds"),
    MEMORY_LIMIT_MB("memoryLimitMb"),
    CONCURRENCY("concurrency"),
    ORIENTATION("orientation"),
    REQUIRED_NODES("requiredNodes"),
    FORBIDDEN_NODES("forbiddenNodes"),
    ALLOW_APPROXIMATE("allowApproximate"),
    WRITE_PROPERTY("writeProperty"),
    ROLE_PROPERTY("roleProperty"),
    SAMPLES("samples"),
    SEED("seed");

    private final String spelling;

    Key(String spelling) {
        this.spelling = spelling;
    }

    /** The key of this name, in any letter case. */
    static Optional<Key> named(String name) {
        return Arrays.stream(values())
                .filter(key -> key.spelling.equalsIgnoreCase(name))
                .findAny();
    }

    @Override
    public String toString() {
        return spelling;
    }
}
