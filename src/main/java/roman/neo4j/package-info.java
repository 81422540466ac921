/**
 * The Cypher surface, and the only package that knows Neo4j. Internal as Java: classes are public only where the
 * server must reach them. Start at {@link roman.neo4j.RomanProcedures}.
 */
@NullMarked
package roman.neo4j;

import org.jspecify.annotations.NullMarked;
