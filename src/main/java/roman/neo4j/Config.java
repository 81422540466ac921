package roman.neo4j;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import roman.Algorithm;
import roman.budget.Limits;

/** The configuration of one call, validated and with its defaults filled in. */
record Config(
        Algorithm algorithm,
        Limits limits,
        Orientation orientation,
        List<Node> requiredNodes,
        List<Node> forbiddenNodes,
        boolean allowApproximate,
        Optional<String> writeProperty,
        Optional<String> roleProperty,
        long samples,
        Optional<Long> seed) {

    static Config parse(Operation operation, @Nullable Map<String, Object> raw) {
        ConfigMap map = new ConfigMap(operation, raw);
        Config config = new Config(
                map.choice(Key.ALGORITHM, List.of(Algorithm.values()), Config::spelling)
                        .orElse(Algorithm.AUTO),
                limits(map),
                map.choice(Key.ORIENTATION, List.of(Orientation.values()), Orientation::name)
                        .orElse(Orientation.UNDIRECTED),
                map.nodes(Key.REQUIRED_NODES),
                map.nodes(Key.FORBIDDEN_NODES),
                map.flag(Key.ALLOW_APPROXIMATE).orElse(false),
                map.property(Key.WRITE_PROPERTY),
                map.property(Key.ROLE_PROPERTY),
                map.integer(Key.SAMPLES, 1, Long.MAX_VALUE).orElse(1L),
                map.integer(Key.SEED, Long.MIN_VALUE, Long.MAX_VALUE));
        config.checkFits(operation);
        return config;
    }

    /** The algorithm's name in Cypher. */
    static String spelling(Algorithm algorithm) {
        return algorithm.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Limits limits(ConfigMap map) {
        Limits defaults = Limits.defaults();
        return defaults.withTime(map.seconds(Key.TIME_LIMIT_SECONDS).orElse(defaults.time()))
                .withMemoryBytes(map.integer(Key.MEMORY_LIMIT_MB, 1, Integer.MAX_VALUE)
                        .map(megabytes -> megabytes << 20)
                        .orElse(defaults.memoryBytes()))
                .withConcurrency(map.integer(Key.CONCURRENCY, 1, Integer.MAX_VALUE)
                        .map(Long::intValue)
                        .orElse(defaults.concurrency()));
    }

    private void checkFits(Operation operation) {
        if (!operation.algorithms().contains(algorithm)) {
            List<String> able =
                    operation.algorithms().stream().map(Config::spelling).toList();
            throw RomanException.argument("The algorithm '" + spelling(algorithm) + "' cannot serve " + operation
                    + ". Only " + Wording.quoted(able) + " can.");
        }
        if (operation.takes(Key.WRITE_PROPERTY) && writeProperty.isEmpty()) {
            throw RomanException.argument(operation + " needs the configuration key 'writeProperty': the name of the"
                    + " node property to store the result in, as in {writeProperty: 'roman'}.");
        }
        if (roleProperty.isPresent() && roleProperty.equals(writeProperty)) {
            throw RomanException.argument("'roleProperty' and 'writeProperty' must differ, but both were "
                    + Wording.describe(roleProperty.get()) + ".");
        }
    }
}
