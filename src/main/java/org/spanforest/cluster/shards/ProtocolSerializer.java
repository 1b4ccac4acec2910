package org.spanforest.cluster.shards;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import java.io.IOException;
import java.io.NotSerializableException;
import org.spanforest.text.Escapes;

/** Gives Akka the {@link Codec} for the messages between members. */
public final class ProtocolSerializer extends SerializerWithStringManifest {
    private static final int IDENTIFIER = 0x5350464F;

    private final Codec codec;

    public ProtocolSerializer(ExtendedActorSystem system) {
        codec = new Codec(ActorRefResolver.get(Adapter.toTyped(system)));
    }

    /** Without the binding, Akka would drop each message with no more than a line in the log. */
    public static void requireConfigured(ActorSystem<?> system) {
        if (!system.settings().config().hasPath("akka.actor.serializers.spanforest")) {
            throw new IllegalStateException("add include \"spanforest-cluster\" to the actor system's configuration");
        }
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        return message.getClass().getSimpleName() + "/" + Codec.VERSION;
    }

    @Override
    public byte[] toBinary(Object message) {
        return codec.toBytes(Protocol.Message.class, (Protocol.Message) message);
    }

    /** For a {@link NotSerializableException}, Akka drops the message and keeps the connection. */
    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            return codec.fromBytes(Protocol.Message.class, bytes);
        } catch (IOException | IllegalArgumentException unreadable) {
            throw new NotSerializableException("cannot read " + Escapes.excerpt(manifest) + ": " + unreadable);
        }
    }
}
