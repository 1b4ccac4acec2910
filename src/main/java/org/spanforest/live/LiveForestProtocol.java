package org.spanforest.live;

import static java.util.Objects.requireNonNull;

import akka.actor.NoSerializationVerificationNeeded;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import java.util.List;
import java.util.Optional;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;

/** The messages of a {@link LiveForestActor}. All can pass between actor systems. */
public final class LiveForestProtocol {
    /** What the actor accepts. */
    public sealed interface Command extends NoSerializationVerificationNeeded
            permits Request, Unsubscribe, Stop, Internal {}

    /** A command that gets exactly one reply: the one that it names, or {@link Failed}. */
    public sealed interface Request extends Command {
        /** Returns who gets the reply. */
        ActorRef<Reply> replyTo();
    }

    /**
     * Apply all these changes or none, and reply with {@link Updated}. The reply repeats the id, which may be any text.
     */
    public record Apply(String id, List<Change> changes, ActorRef<Reply> replyTo) implements Request {
        /** Copies the list, and refuses null with a {@link NullPointerException}. */
        public Apply {
            requireNonNull(id, "id");
            changes = List.copyOf(changes);
        }

        /** Applies one change, with an empty id. */
        public Apply(Change change, ActorRef<Reply> replyTo) {
            this("", List.of(change), replyTo);
        }
    }

    /** Reply with the {@link Summary}. */
    public record GetSummary(ActorRef<Reply> replyTo) implements Request {}

    /** Reply with a {@link Snapshot}. */
    public record GetForest(ActorRef<Reply> replyTo) implements Request {}

    /** Reply with the {@link Connection} of two vertices. */
    public record GetConnection(int first, int second, ActorRef<Reply> replyTo) implements Request {}

    /** Reply with the {@link Replacement} of an edge. */
    public record GetReplacement(long position, ActorRef<Reply> replyTo) implements Request {}

    /** Reply with the {@link State}. */
    public record GetState(ActorRef<Reply> replyTo) implements Request {}

    /**
     * Reply with a {@link Snapshot}, and then send every later {@link Updated}, until the subscriber or the actor
     * stops. A {@link Failed} means that the subscriber has missed something.
     */
    public record Subscribe(ActorRef<Reply> replyTo) implements Request {}

    /** Send this subscriber no updates but those of earlier requests. */
    public record Unsubscribe(ActorRef<Reply> subscriber) implements Command {}

    /** Answer the earlier requests, refuse later ones, and stop. */
    public record Stop() implements Command {}

    /** The messages that the actor sends itself. */
    non-sealed interface Internal extends Command {}

    /** Stands for a request that was too large to be sent. */
    record Oversized(Failed failure, ActorRef<Reply> replyTo) implements Request {}

    /** What the actor sends. */
    public sealed interface Reply extends NoSerializationVerificationNeeded {}

    /** The changes with this id have been applied. */
    public record Updated(String id, ForestUpdate<Edge> update, Summary summary) implements Reply {}

    /** The counts and the total after {@code updateCount} updates, as {@link LiveForest} gives them. */
    public record Summary(long updateCount, int vertexCount, int edgeCount, int componentCount, Number totalWeight)
            implements Reply {}

    /** The forest after {@code updateCount} updates. */
    public record Snapshot(long updateCount, Forest forest) implements Reply {}

    /** Whether two vertices are connected, and the {@link LiveForest#bottleneck} between them. */
    public record Connection(int first, int second, boolean connected, Optional<Edge> bottleneck) implements Reply {}

    /** Whether an edge is in the forest, and its {@link LiveForest#replacement}. */
    public record Replacement(long position, boolean inForest, Optional<Edge> replacement) implements Reply {}

    /**
     * What {@link LiveForest#writeTo} writes after {@code updateCount} updates. Akka Persistence can store it as it is.
     */
    public record State(long updateCount, ByteString bytes) implements Reply {}

    /** No other reply comes. The id is that of an {@link Apply}, and is otherwise empty. */
    public record Failed(String id, Reason reason, String message) implements Reply {}

    /** Why a request has failed. Nothing has changed, unless the reason says so. */
    public enum Reason {
        /** It names an unknown position or vertex, or has a bad weight. */
        INVALID,
        /** Too many requests were waiting. A later try may succeed. */
        BUSY,
        /** The solve of a large batch failed, or the heap was full. */
        FAILED,
        /** The request exceeds a frame of the network. */
        REQUEST_TOO_LARGE,
        /** The request was carried out, and its changes were applied, but the reply exceeds a frame of the network. */
        REPLY_TOO_LARGE,
        /** The actor has stopped, or could not make its forest. */
        CLOSED
    }

    private LiveForestProtocol() {}
}
