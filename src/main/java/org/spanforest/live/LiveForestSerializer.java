package org.spanforest.live;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.util.Optional;
import org.spanforest.graph.Edge;
import org.spanforest.graph.bytes.ForestBytes;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.live.LiveForestProtocol.Apply;
import org.spanforest.live.LiveForestProtocol.Command;
import org.spanforest.live.LiveForestProtocol.Connection;
import org.spanforest.live.LiveForestProtocol.Failed;
import org.spanforest.live.LiveForestProtocol.GetConnection;
import org.spanforest.live.LiveForestProtocol.GetForest;
import org.spanforest.live.LiveForestProtocol.GetReplacement;
import org.spanforest.live.LiveForestProtocol.GetState;
import org.spanforest.live.LiveForestProtocol.GetSummary;
import org.spanforest.live.LiveForestProtocol.Oversized;
import org.spanforest.live.LiveForestProtocol.Reason;
import org.spanforest.live.LiveForestProtocol.Replacement;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.Request;
import org.spanforest.live.LiveForestProtocol.Snapshot;
import org.spanforest.live.LiveForestProtocol.State;
import org.spanforest.live.LiveForestProtocol.Stop;
import org.spanforest.live.LiveForestProtocol.Subscribe;
import org.spanforest.live.LiveForestProtocol.Summary;
import org.spanforest.live.LiveForestProtocol.Unsubscribe;
import org.spanforest.live.LiveForestProtocol.Updated;
import org.spanforest.remote.FramedSerializer;

/**
 * Lets the messages of a {@link LiveForestActor} pass between actor systems. Each starts with the name of its type.
 * Users store a {@link State}, so its layout must stay.
 */
final class LiveForestSerializer extends FramedSerializer {
    private static final int IDENTIFIER = 0x5370_4C76;

    /** The last character is the version of the messages' layout. */
    private static final String MANIFEST = "live1";

    LiveForestSerializer(ExtendedActorSystem system) {
        super(system);
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        return MANIFEST;
    }

    @Override
    protected void write(Object message, OutputStream stream) throws IOException {
        DataOutput out = new DataOutputStream(stream);
        out.writeBoolean(message instanceof Reply);
        if (message instanceof Reply reply) {
            writeReply(out, reply);
        } else {
            writeCommand(out, message);
        }
    }

    @Override
    protected Object read(InputStream stream, String manifest) throws IOException {
        Wire.require(manifest.equals(MANIFEST), "the message " + manifest + " is of a later release");
        DataInput in = new DataInputStream(stream);
        return in.readBoolean() ? readReply(in) : readCommand(in);
    }

    @Override
    protected Optional<Object> inPlaceOf(Object message, String need) {
        if (message instanceof Request request) {
            Failed failure = LiveForestWorker.failure(request, Reason.REQUEST_TOO_LARGE, "the request" + need);
            return Optional.of(new Oversized(failure, request.replyTo()));
        }
        String id = message instanceof Updated updated ? updated.id() : "";
        return Optional.of(new Failed(id, Reason.REPLY_TOO_LARGE, "the request was carried out, but its reply" + need));
    }

    private void writeCommand(DataOutput out, Object command) throws IOException {
        out.writeUTF(command.getClass().getSimpleName());
        if (command instanceof Apply apply) {
            Wire.writeText(out, apply.id());
            Wire.writeList(out, apply.changes(), ValueCodec::writeChange);
        } else if (command instanceof GetConnection get) {
            out.writeInt(get.first());
            out.writeInt(get.second());
        } else if (command instanceof GetReplacement get) {
            out.writeLong(get.position());
        } else if (command instanceof Oversized oversized) {
            writeReply(out, oversized.failure());
        } else if (command instanceof Unsubscribe unsubscribe) {
            Wire.writeText(out, resolver().toSerializationFormat(unsubscribe.subscriber()));
        }
        if (command instanceof Request request) {
            Wire.writeText(out, resolver().toSerializationFormat(request.replyTo()));
        }
    }

    private Command readCommand(DataInput in) throws IOException {
        return switch (in.readUTF()) {
            case "Apply" -> new Apply(Wire.readText(in), Wire.readList(in, ValueCodec::readChange), readRef(in));
            case "GetSummary" -> new GetSummary(readRef(in));
            case "GetForest" -> new GetForest(readRef(in));
            case "GetConnection" -> new GetConnection(in.readInt(), in.readInt(), readRef(in));
            case "GetReplacement" -> new GetReplacement(in.readLong(), readRef(in));
            case "GetState" -> new GetState(readRef(in));
            case "Subscribe" -> new Subscribe(readRef(in));
            case "Unsubscribe" -> new Unsubscribe(readRef(in));
            case "Oversized" -> new Oversized(readReply(in, Failed.class), readRef(in));
            case "Stop" -> new Stop();
            default -> throw new StreamCorruptedException("an unknown command");
        };
    }

    private ActorRef<Reply> readRef(DataInput in) throws IOException {
        return resolver().resolveActorRef(Wire.readText(in));
    }

    private static void writeReply(DataOutput out, Reply reply) throws IOException {
        out.writeUTF(reply.getClass().getSimpleName());
        if (reply instanceof Updated updated) {
            Wire.writeText(out, updated.id());
            ValueCodec.writeUpdate(out, updated.update());
            writeReply(out, updated.summary());
        } else if (reply instanceof Summary summary) {
            out.writeLong(summary.updateCount());
            out.writeInt(summary.vertexCount());
            out.writeInt(summary.edgeCount());
            out.writeInt(summary.componentCount());
            ValueCodec.writeNumber(out, summary.totalWeight());
        } else if (reply instanceof Snapshot snapshot) {
            out.writeLong(snapshot.updateCount());
            ForestBytes.write(out, snapshot.forest());
        } else if (reply instanceof Connection connection) {
            out.writeInt(connection.first());
            out.writeInt(connection.second());
            out.writeBoolean(connection.connected());
            ValueCodec.writeEdges(out, connection.bottleneck().stream().toList());
        } else if (reply instanceof Replacement replacement) {
            out.writeLong(replacement.position());
            out.writeBoolean(replacement.inForest());
            ValueCodec.writeEdges(out, replacement.replacement().stream().toList());
        } else if (reply instanceof State state) {
            out.writeLong(state.updateCount());
            Wire.writeBytes(out, state.bytes().toArray());
        } else if (reply instanceof Failed failed) {
            Wire.writeText(out, failed.id());
            out.writeUTF(failed.reason().name());
            Wire.writeText(out, failed.message());
        }
    }

    private static Reply readReply(DataInput in) throws IOException {
        return switch (in.readUTF()) {
            case "Updated" -> new Updated(Wire.readText(in), ValueCodec.readUpdate(in), readReply(in, Summary.class));
            case "Summary" ->
                new Summary(in.readLong(), in.readInt(), in.readInt(), in.readInt(), ValueCodec.readNumber(in));
            case "Snapshot" -> new Snapshot(in.readLong(), ForestBytes.read(in));
            case "Connection" -> new Connection(in.readInt(), in.readInt(), in.readBoolean(), readOptionalEdge(in));
            case "Replacement" -> new Replacement(in.readLong(), in.readBoolean(), readOptionalEdge(in));
            case "State" -> new State(in.readLong(), ByteString.fromArrayUnsafe(Wire.readBytes(in)));
            case "Failed" -> new Failed(Wire.readText(in), Wire.readEnum(in, Reason.class), Wire.readText(in));
            default -> throw new StreamCorruptedException("an unknown reply");
        };
    }

    private static <R extends Reply> R readReply(DataInput in, Class<R> type) throws IOException {
        Reply reply = readReply(in);
        Wire.require(type.isInstance(reply), "a reply of the wrong kind");
        return type.cast(reply);
    }

    private static Optional<Edge> readOptionalEdge(DataInput in) throws IOException {
        return ValueCodec.readEdges(in).stream().findFirst();
    }
}
