/** Internal: gives numbers to the ids and names of vertices, and back. Start at {@code VertexNumberer}. */
@NullMarked
package org.spanforest.io.vertices;

import org.jspecify.annotations.NullMarked;
