/** Internal: how an algorithm lists its phases, and deals their work out. Start at {@link Plan}. */
@NullMarked
package org.spanforest.engine.boruvka.plan;

import org.jspecify.annotations.NullMarked;
