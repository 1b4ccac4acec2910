/** Internal: one attempt at a graph. Start at {@link GraphSolve}, which plans an algorithm and then the result. */
@NullMarked
package org.spanforest.engine.boruvka;

import org.jspecify.annotations.NullMarked;
