/**
 * A spanning forest that follows its graph as edges come, go and change: {@link org.spanforest.live.LiveForest} for one
 * thread, and {@link org.spanforest.live.LiveForestActor} for an actor application.
 */
@NullMarked
package org.spanforest.live;

import org.jspecify.annotations.NullMarked;
