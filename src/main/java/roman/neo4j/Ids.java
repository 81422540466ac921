package roman.neo4j;

import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Every use of numeric ids. They are deprecated, but both Neo4j lines have them, and an element id costs a string per
 * lookup. No id outlives the call's transaction.
 */
@SuppressWarnings({"deprecation", "removal"})
final class Ids {
    private Ids() {}

    static long of(Entity entity) {
        return entity.getId();
    }

    static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    /** Throws {@link NotFoundException} if the node is gone. */
    static Node node(Transaction tx, long id) {
        return tx.getNodeById(id);
    }

    /** Whether the entity was stored and is gone. A virtual one, with its negative id, never was stored. */
    static boolean isDeleted(Transaction tx, Entity entity) {
        long id = entity.getId();
        try {
            if (id >= 0 && entity instanceof Node) {
                tx.getNodeById(id);
            } else if (id >= 0) {
                tx.getRelationshipById(id);
            }
            return false;
        } catch (NotFoundException e) {
            return true;
        }
    }
}
