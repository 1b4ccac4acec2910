/** Spanning forests of edges that live in Spark. Start at {@link org.spanforest.spark.SparkForest}. */
@NullMarked
package org.spanforest.spark;

import org.jspecify.annotations.NullMarked;
