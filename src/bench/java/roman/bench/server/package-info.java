/** Internal. Benchmarks of the packaged plugin in a real server process, over Bolt. */
@NullMarked
package roman.bench.server;

import org.jspecify.annotations.NullMarked;
