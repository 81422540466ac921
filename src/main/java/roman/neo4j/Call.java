package roman.neo4j;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.Limit;
import roman.budget.LimitReachedException;
import roman.graph.Problem;

/**
 * One call of a procedure, from its parsed arguments to its last row. It owns the budget and the projection, and is
 * run exactly once, by {@link #row} or {@link #rows}, which close it on every path.
 */
final class Call {
    /** A node in a returned list: the entity, Neo4j's value around it, and a slot in either list. */
    private static final int BYTES_PER_LISTED_NODE = 96;

    private final Operation operation;
    private final Config config;
    private final Selection selection;
    private final Transaction tx;
    private final TransactionHost host;
    private final Budget budget;
    private final Ledger ledger;
    private final long started = System.nanoTime();
    private long projected;
    private @Nullable NodeIndex nodes;
    private @Nullable Projection projection;
    private boolean closed;

    Call(Operation operation, Config config, Selection selection, Transaction tx, TransactionHost host) {
        this.operation = operation;
        this.config = config;
        this.selection = selection;
        this.tx = tx;
        this.host = host;
        budget = Budget.open(config.limits(), host);
        ledger = budget.ledger();
    }

    /** Does all the work now, whether or not the row is ever read. */
    <T> Stream<T> row(Function<Call, T> body) {
        try {
            return Stream.of(body.apply(this));
        } catch (LimitReachedException e) {
            throw unfinished(e);
        } finally {
            close();
        }
    }

    /**
     * Computes now and hands over the rows as they are read, with no time limit on that. Neo4j closes the stream after
     * the last row, on an error, at a LIMIT and when the query ends.
     */
    <T> Stream<T> rows(Function<Call, Stream<T>> body) {
        Stream<T> rows = null;
        try {
            Spliterator<T> source = body.apply(this).spliterator();
            budget.stopClock();
            budget.progress("returning rows");
            rows = StreamSupport.stream(guarded(source), false).onClose(this::close);
            return rows;
        } catch (LimitReachedException e) {
            throw unfinished(e);
        } finally {
            if (rows == null) {
                close();
            }
        }
    }

    private <T> Spliterator<T> guarded(Spliterator<T> source) {
        return new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                try {
                    budget.check();
                    return source.tryAdvance(action);
                } catch (LimitReachedException e) {
                    throw unfinished(e);
                }
            }
        };
    }

    /**
     * Reads the selected graph. A caller who accepts any function is owed one, so then the reading runs to its end even
     * if it uses up the time.
     */
    Problem project() {
        budget.progress("projecting");
        try (Budget untimed = Budget.open(config.limits().withTime(Duration.ZERO), host)) {
            Budget clock = config.allowApproximate() ? untimed : budget;
            nodes = NodeScan.read(tx, selection.nodes(), clock, ledger);
            projection = Projection.read(tx, nodes, selection.relationships(), config.orientation(), clock, ledger);
        }
        nodes = projection.nodes();
        Problem problem = choices().on(projection.graph());
        projected = System.nanoTime();
        budget.progress(
                "computing on " + nodes.size() + " nodes and " + problem.graph().edgeCount() + " edges");
        return problem;
    }

    /** Reads the selection once more, and fails with the transient error unless it is the graph that was projected. */
    void requireUnchanged() {
        Projection before = Objects.requireNonNull(projection);
        try (Ledger second = budget.ledger()) {
            Projection after = readAgain(second);
            if (!after.nodes().hasSameNodes(before.nodes())) {
                throw RomanException.changed("a node was added or removed");
            }
            if (!after.hasSameEdges(before, budget)) {
                throw RomanException.changed("a relationship was added or removed");
            }
        }
    }

    private Projection readAgain(Ledger second) {
        try {
            NodeIndex current = NodeScan.read(tx, selection.nodes(), budget, second);
            return Projection.read(tx, current, selection.relationships(), config.orientation(), budget, second);
        } catch (RomanException e) {
            if (e.status() != Status.General.TransactionOutOfMemoryError) {
                throw e;
            }
            throw RomanException.limit(
                    Limit.MEMORY,
                    operation + " had its result, but wrote nothing, because it must read the graph a second time to"
                            + " check that it is unchanged. " + e.getMessage());
        }
    }

    Config config() {
        return config;
    }

    Budget budget() {
        return budget;
    }

    /** Holds the projection, and whatever else lives as long as the call. */
    Ledger ledger() {
        return ledger;
    }

    /** Empty until the nodes have been read. */
    Optional<NodeIndex> nodes() {
        return Optional.ofNullable(nodes);
    }

    /** Empty until the relationships have been read too. */
    Optional<Projection> projection() {
        return Optional.ofNullable(projection);
    }

    Choices choices() {
        return Choices.of(tx, config, Objects.requireNonNull(nodes));
    }

    long projectMillis() {
        return TimeUnit.NANOSECONDS.toMillis((projection == null ? System.nanoTime() : projected) - started);
    }

    /** The time since the projection ended. */
    long computeMillis() {
        return projection == null ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - projected);
    }

    /** The node of a vertex, or the transient error if it is gone. */
    Node node(int vertex) {
        return onNode(vertex, node -> node);
    }

    /** Applies the action to the node of a vertex, which may vanish at any moment unless it is locked. */
    <T> T onNode(int vertex, Function<Node, T> action) {
        budget.poll(vertex);
        long id = Objects.requireNonNull(nodes).id(vertex);
        try {
            return action.apply(Ids.node(tx, id));
        } catch (NotFoundException e) {
            throw RomanException.changed("the node with id " + id + " was deleted");
        }
    }

    void lock(int vertex) {
        onNode(vertex, tx::acquireWriteLock);
    }

    /** Reserves the memory for rows that list up to so many nodes each. */
    void reserveListed(long nodeCount) {
        ledger.reserve(nodeCount * BYTES_PER_LISTED_NODE);
    }

    List<Node> list(int[] vertices) {
        List<Node> list = new ArrayList<>(vertices.length);
        for (int vertex : vertices) {
            budget.poll(list.size());
            list.add(node(vertex));
        }
        return list;
    }

    /** The error for a limit that left the procedure without what it needs. */
    RomanException stopped(Limit limit, String detail, String alternative) {
        String reached = limit == Limit.TIME
                ? "time limit of "
                        + BigDecimal.valueOf(config.limits().time().toNanos(), 9)
                                .stripTrailingZeros()
                                .toPlainString()
                        + " s"
                : "memory limit";
        Key key = limit == Limit.TIME ? Key.TIME_LIMIT_SECONDS : Key.MEMORY_LIMIT_MB;
        return RomanException.limit(
                limit, operation + " reached its " + reached + " " + detail + ". Raise " + key + alternative + ".");
    }

    private RomanException unfinished(LimitReachedException e) {
        String phase = projection == null ? "while it was reading the graph" : "before it had an answer";
        return stopped(e.limit(), e.limit() == Limit.TIME ? phase : phase + ": " + e.getMessage(), ", or select less");
    }

    private void close() {
        if (!closed) {
            closed = true;
            try (host) {
                budget.close();
            }
        }
    }
}
