package org.spanforest.shards;

import akka.actor.ExtendedActorSystem;
import akka.serialization.SerializerWithStringManifest;
import com.typesafe.config.ConfigFactory;
import java.io.NotSerializableException;

/**
 * The cluster's serializer, under the name that a user's settings may hold. The messages import this package, so it
 * cannot import theirs. It finds their serializer as Akka would, by the name in the settings that ship.
 */
public final class ProtocolSerializer extends SerializerWithStringManifest {
    private final SerializerWithStringManifest current;

    ProtocolSerializer(ExtendedActorSystem system) throws ReflectiveOperationException {
        String name = ConfigFactory.parseResources(getClass(), "/spanforest-cluster.conf")
                .getString("akka.actor.serializers.spanforest");
        current = Class.forName(name)
                .asSubclass(SerializerWithStringManifest.class)
                .getConstructor(ExtendedActorSystem.class)
                .newInstance(system);
    }

    @Override
    public int identifier() {
        return current.identifier();
    }

    @Override
    public String manifest(Object message) {
        return current.manifest(message);
    }

    @Override
    public byte[] toBinary(Object message) {
        return current.toBinary(message);
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        return current.fromBinary(bytes, manifest);
    }
}
