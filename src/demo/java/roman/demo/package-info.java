/** Internal. The demo: runs Cypher scripts on a throwaway Neo4j with the plugin, and prints or draws the results. */
@NullMarked
package roman.demo;

import org.jspecify.annotations.NullMarked;
