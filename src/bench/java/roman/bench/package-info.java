/** The benchmarks. They use the public Java API, check every answer, and are no part of the plugin jar. */
@NullMarked
package roman.bench;

import org.jspecify.annotations.NullMarked;
