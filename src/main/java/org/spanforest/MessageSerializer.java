package org.spanforest;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import com.typesafe.config.Config;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;

/**
 * Lets the messages of a {@link SolverActor}, a {@link Graph} and a {@link Forest} pass between actor systems.
 *
 * <p>Akka's remoting drops a message that it cannot send, and tells only its log. So a request or a result that does
 * not fit the frame is replaced here by one that fails the job, and the caller still gets its reply.
 */
final class MessageSerializer extends SerializerWithStringManifest implements ByteBufferSerializer {
    private static final int IDENTIFIER = 0x5370_4D73;

    private static final String GRAPH = "graph";
    private static final String FOREST = "forest";

    /** The last character is the version of the messages' layout. */
    private static final String MESSAGE = "message1";

    private static final String FRAME = "akka.remote.artery.advanced.maximum-frame-size";
    private static final String LARGE_FRAME = "akka.remote.artery.advanced.maximum-large-frame-size";

    private final ExtendedActorSystem system;

    MessageSerializer(ExtendedActorSystem system) {
        this.system = system;
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        if (message instanceof Graph) {
            return GRAPH;
        }
        return message instanceof Forest ? FOREST : MESSAGE;
    }

    @Override
    public byte[] toBinary(Object message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(message, bytes);
        return bytes.toByteArray();
    }

    /** The buffer is the frame itself, of whichever channel the recipient has. */
    @Override
    public void toBinary(Object message, ByteBuffer frame) {
        int start = frame.position();
        FrameStream out = new FrameStream(frame);
        write(message, out);
        if (out.needed > frame.limit()) {
            frame.position(start);
            frame.put(toBinary(tooLarge(message, out.needed, frame.limit())));
        }
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        InputStream in = new ByteArrayInputStream(bytes);
        try {
            return switch (manifest) {
                case GRAPH -> Graph.readFrom(in);
                case FOREST -> Forest.readFrom(in);
                case MESSAGE -> codec().read(new DataInputStream(in));
                default -> throw new IOException("the message " + manifest + " is of a later release");
            };
        } catch (IOException | IllegalArgumentException fault) {
            // Akka drops a message for this exception, and keeps the connection.
            NotSerializableException refusal = new NotSerializableException(fault.toString());
            refusal.initCause(fault);
            throw refusal;
        }
    }

    @Override
    public Object fromBinary(ByteBuffer frame, String manifest) throws NotSerializableException {
        byte[] bytes = new byte[frame.remaining()];
        frame.get(bytes);
        return fromBinary(bytes, manifest);
    }

    private void write(Object message, OutputStream out) {
        try {
            if (message instanceof Graph graph) {
                graph.writeTo(out);
            } else if (message instanceof Forest forest) {
                forest.writeTo(out);
            } else {
                codec().write(new DataOutputStream(out), message);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The system's extensions are not there yet when it makes its serializers. */
    private MessageCodec codec() {
        return new MessageCodec(ActorRefResolver.get(Adapter.toTyped(system)));
    }

    /** Returns what is sent in place of a message. Where nothing can be, it throws what Akka expects. */
    private Object tooLarge(Object message, long needed, int limit) {
        Config config = system.settings().config();
        String advice = " needs a frame of " + needed + " bytes, but may have " + limit + "; on both nodes, raise "
                + (config.hasPath(FRAME) && config.getBytes(FRAME) < limit
                        ? LARGE_FRAME
                        : FRAME + ", or list its recipient in akka.remote.artery.large-message-destinations");
        if (message instanceof SolverActor.Solved solved) {
            return new SolverActor.Failed(
                    solved.jobId(), new SolveException(SolveException.Reason.TOO_LARGE, "the forest" + advice));
        }
        if (message instanceof SolverActor.Solve solve) {
            SolveException refusal = new SolveException(SolveException.Reason.TOO_LARGE, "the request" + advice);
            return new SolverActor.Solve(SolveRequest.refused(solve.request().id(), refusal), solve.replyTo());
        }
        throw new BufferOverflowException();
    }

    /** Fills a frame as far as it can, and counts all that it would have to hold. */
    private static final class FrameStream extends OutputStream {
        private final ByteBuffer frame;
        private long needed;

        FrameStream(ByteBuffer frame) {
            this.frame = frame;
            needed = frame.position();
        }

        @Override
        public void write(int value) {
            if (++needed <= frame.limit()) {
                frame.put((byte) value);
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            needed += length;
            if (needed <= frame.limit()) {
                frame.put(bytes, offset, length);
            }
        }
    }
}
