/** Internal: the runtime that schedules phases with plain threads and a lock. It loads no Akka class. */
@NullMarked
package org.spanforest.engine.threads;

import org.jspecify.annotations.NullMarked;
