package org.spanforest.engine.actor;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;

/**
 * A child that reports at once that its parent is being stopped. The parent's own PostStop waits for the workers, and
 * they go on until their job has been failed.
 */
public final class StopReporter {
    private StopReporter() {}

    static Behavior<Void> create(Runnable onStop) {
        return Behaviors.receive(Void.class)
                .onSignal(PostStop.class, signal -> {
                    onStop.run();
                    return Behaviors.same();
                })
                .build();
    }
}
