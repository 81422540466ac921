package roman.neo4j;

import java.util.BitSet;
import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import roman.graph.Graph;
import roman.graph.Problem;

/** The required and the forbidden nodes, as vertices of a projection. */
record Choices(BitSet required, BitSet forbidden) {

    static Choices of(Transaction tx, Config config, NodeIndex nodes) {
        BitSet required = vertices(tx, Key.REQUIRED_NODES, config.requiredNodes(), nodes);
        BitSet forbidden = vertices(tx, Key.FORBIDDEN_NODES, config.forbiddenNodes(), nodes);
        for (Node node : config.forbiddenNodes()) {
            if (required.get(nodes.vertex(Ids.of(node)))) {
                throw RomanException.argument("No node can be in both 'requiredNodes' and 'forbiddenNodes', but "
                        + Wording.describe(node) + " is.");
            }
        }
        return new Choices(required, forbidden);
    }

    Problem on(Graph graph) {
        return Problem.of(graph)
                .requiring(required.stream().toArray())
                .forbidding(forbidden.stream().toArray());
    }

    private static BitSet vertices(Transaction tx, Key key, List<Node> listed, NodeIndex nodes) {
        BitSet vertices = new BitSet();
        for (Node node : listed) {
            int vertex = nodes.vertex(Ids.of(node));
            if (vertex == NodeIndex.ABSENT) {
                throw Ids.isDeleted(tx, node)
                        ? RomanException.changed(Wording.describe(node) + " in '" + key + "' was deleted")
                        : RomanException.argument(
                                "'" + key + "' holds " + Wording.describe(node) + ", which is outside the selection.");
            }
            vertices.set(vertex);
        }
        return vertices;
    }
}
