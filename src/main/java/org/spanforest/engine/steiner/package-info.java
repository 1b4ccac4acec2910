/**
 * Internal: Steiner trees. {@link org.spanforest.engine.steiner.SteinerSolve} runs generations of independent starts. A
 * start grows a tree by shortest paths and improves it by local search, and some first prove a lower bound by dual
 * ascent. All that a start writes belongs to its worker, and the plan reads it between phases.
 */
@NullMarked
package org.spanforest.engine.steiner;

import org.jspecify.annotations.NullMarked;
