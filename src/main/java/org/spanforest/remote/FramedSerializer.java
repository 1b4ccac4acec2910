package org.spanforest.remote;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import com.typesafe.config.Config;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * A serializer whose callers hear of a message that is too large. Akka's remoting drops such a message, and tells only
 * its log. So one that does not fit its frame is replaced here by one that says so.
 */
public abstract class FramedSerializer extends SerializerWithStringManifest implements ByteBufferSerializer {
    private static final String FRAME = "akka.remote.artery.advanced.maximum-frame-size";
    private static final String LARGE_FRAME = "akka.remote.artery.advanced.maximum-large-frame-size";

    private final ExtendedActorSystem system;

    protected FramedSerializer(ExtendedActorSystem system) {
        this.system = system;
    }

    protected abstract void write(Object message, OutputStream out) throws IOException;

    protected abstract Object read(InputStream in, String manifest) throws IOException;

    /**
     * Returns what is sent in place of a message, under the same manifest, if anything can be. {@code need} goes on
     * from a subject, as in "the forest", and names the setting to raise.
     */
    protected abstract Optional<Object> inPlaceOf(Object message, String need);

    /** The system's extensions are not there yet when it makes its serializers, so this must be asked for late. */
    protected final ActorRefResolver resolver() {
        return ActorRefResolver.get(Adapter.toTyped(system));
    }

    @Override
    public final byte[] toBinary(Object message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeToMemory(message, bytes);
        return bytes.toByteArray();
    }

    /** The buffer is the frame itself, of whichever channel the recipient has. */
    @Override
    public final void toBinary(Object message, ByteBuffer frame) {
        int start = frame.position();
        FrameStream out = new FrameStream(frame);
        writeToMemory(message, out);
        if (out.needed > frame.limit()) {
            // Akka expects this exception of a message that does not fit.
            Object substitute =
                    inPlaceOf(message, need(out.needed, frame.limit())).orElseThrow(BufferOverflowException::new);
            frame.position(start);
            frame.put(toBinary(substitute));
        }
    }

    @Override
    public final Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            return read(new ByteArrayInputStream(bytes), manifest);
        } catch (IOException | IllegalArgumentException fault) {
            // Akka drops a message for this exception, and keeps the connection.
            NotSerializableException refusal = new NotSerializableException(fault.toString());
            refusal.initCause(fault);
            throw refusal;
        }
    }

    @Override
    public final Object fromBinary(ByteBuffer frame, String manifest) throws NotSerializableException {
        byte[] bytes = new byte[frame.remaining()];
        frame.get(bytes);
        return fromBinary(bytes, manifest);
    }

    private void writeToMemory(Object message, OutputStream out) {
        try {
            write(message, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private String need(long needed, int limit) {
        Config config = system.settings().config();
        return " needs a frame of " + needed + " bytes, but may have " + limit + "; on both nodes, raise "
                + (config.hasPath(FRAME) && config.getBytes(FRAME) < limit
                        ? LARGE_FRAME
                        : FRAME + ", or list its recipient in akka.remote.artery.large-message-destinations");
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
