/** Internal. Throwaway Neo4j servers on loopback, shared by the demo, the server tests and the benchmarks. */
@NullMarked
package roman.demo.server;

import org.jspecify.annotations.NullMarked;
