/** Internal: mutual reachability on a graph, in which a missing edge is an infinite distance. */
@NullMarked
package org.spanforest.engine.distances.sparse;

import org.jspecify.annotations.NullMarked;
