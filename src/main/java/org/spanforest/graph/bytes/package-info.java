/** Internal: graphs, forests and distances as bytes. Users store these, so no layout may change. */
@NullMarked
package org.spanforest.graph.bytes;

import org.jspecify.annotations.NullMarked;
