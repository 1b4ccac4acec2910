package org.spanforest.engine.actor;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import java.util.List;

/** The two dispatchers of {@code reference.conf}. */
final class Dispatchers {
    private static final String SUPERVISOR = "spanforest.supervisor-dispatcher";
    private static final String WORKER = "spanforest.worker-dispatcher";

    private Dispatchers() {}

    static Props supervisor() {
        return DispatcherSelector.fromConfig(SUPERVISOR);
    }

    static Props worker() {
        return DispatcherSelector.fromConfig(WORKER);
    }

    /** Akka would report a bad one only in its log, and the actor would never start. */
    static void check(ActorSystem<?> system) {
        for (String name : List.of(WORKER, SUPERVISOR)) {
            try {
                system.dispatchers().lookup(DispatcherSelector.fromConfig(name));
            } catch (RuntimeException unusable) {
                throw new IllegalArgumentException(name + " cannot be used: " + unusable.getMessage(), unusable);
            }
        }
    }
}
