/** Internal. The count as a Spark job, whose public surface is the command line of {@link roman.spark.CountJob}. */
@NullMarked
package roman.spark;

import org.jspecify.annotations.NullMarked;
