/** Internal: sees that every job gets its one reply, whatever happens to the runtime. Start at {@link JobQueue}. */
@NullMarked
package org.spanforest.engine.queue;

import org.jspecify.annotations.NullMarked;
