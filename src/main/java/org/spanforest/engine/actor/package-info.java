/** Internal: the runtime that schedules phases with Akka Typed actors. Hosts use {@link org.spanforest.SolverActor}. */
@NullMarked
package org.spanforest.engine.actor;

import org.jspecify.annotations.NullMarked;
