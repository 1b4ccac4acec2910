package org.spanforest.live;

import akka.NotUsed;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.stream.BufferOverflowException;
import akka.stream.OverflowStrategy;
import akka.stream.javadsl.Source;
import java.util.List;
import java.util.Optional;
import org.spanforest.live.LiveForestProtocol.Command;
import org.spanforest.live.LiveForestProtocol.Failed;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.Snapshot;
import org.spanforest.live.LiveForestProtocol.Subscribe;
import org.spanforest.live.LiveForestProtocol.Updated;

/**
 * A subscription to a {@link LiveForestActor} as a stream, which bounds what a slow reader can hold up. Needs {@code
 * akka-stream}.
 */
@SuppressWarnings("exports") // A transitive requirement would force this optional module on every host.
public final class LiveForestSource {
    private LiveForestSource() {}

    /**
     * Emits a {@link Snapshot}, and then each {@link Updated}, with no gap. It fails with a {@link
     * BufferOverflowException} if its reader falls more than {@code buffer} updates behind, and with another exception
     * if the actor stops or refuses it, or the network loses an update. Running it again, as {@code RestartSource}
     * does, starts from a new snapshot.
     *
     * @throws IllegalArgumentException if the buffer is less than 1
     */
    public static Source<Reply, NotUsed> of(ActorRef<Command> forest, int buffer) {
        if (buffer < 1) {
            throw new IllegalArgumentException("buffer must be at least 1, not " + buffer);
        }
        return Source.<Reply>actorRef(
                        message -> Optional.empty(), LiveForestSource::failureOf, buffer, OverflowStrategy.fail())
                .mapMaterializedValue(subscriber -> {
                    forest.tell(new Subscribe(Adapter.toTyped(subscriber)));
                    return NotUsed.getInstance();
                })
                .mapError(
                        BufferOverflowException.class,
                        full -> new BufferOverflowException(
                                "the reader of a live forest has fallen more than " + buffer + " updates behind"))
                .watch(Adapter.toClassic(forest))
                .statefulMapConcat(() -> new GapCheck()::pass);
    }

    private static Optional<Throwable> failureOf(Object message) {
        return message instanceof Failed failed
                ? Optional.of(new IllegalStateException(failed.reason() + ": " + failed.message()))
                : Optional.empty();
    }

    /** Akka delivers a message from another node at most once. */
    private static final class GapCheck {
        private long last = -1;

        List<Reply> pass(Reply reply) {
            if (reply instanceof Snapshot snapshot) {
                last = snapshot.updateCount();
            } else if (reply instanceof Updated updated
                    && (last < 0 || updated.update().number() != ++last)) {
                throw new IllegalStateException(
                        "a message before update " + updated.update().number() + " was lost");
            }
            return List.of(reply);
        }
    }
}
