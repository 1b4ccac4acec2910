/** Internal: the problem, and the memory in which every algorithm solves it. Start at {@link SolveContext}. */
@NullMarked
package org.spanforest.engine.boruvka.state;

import org.jspecify.annotations.NullMarked;
