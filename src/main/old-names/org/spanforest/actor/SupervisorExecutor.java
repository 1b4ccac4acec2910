package org.spanforest.actor;

import akka.dispatch.DispatcherPrerequisites;
import com.typesafe.config.Config;

/** The supervisor's executor, under the name that a user's settings may hold. */
public final class SupervisorExecutor extends org.spanforest.engine.actor.SupervisorExecutor {
    public SupervisorExecutor(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
    }
}
