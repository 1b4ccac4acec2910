package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.bytes.Wire;

/**
 * Turns every message, between members or to a client, into bytes: the version, and then a record's components in
 * order. The declared types alone say what is read, so a sender can name no class. Thread-safe.
 */
public final class Codec {
    /** Any change to what travels needs a new version. Every version's messages start with it. */
    public static final int VERSION = 5;

    /** This serves a client's messages, which name no actor. */
    public static final Codec WITHOUT_ACTORS = new Codec(null);

    private record Layout(Constructor<?> constructor, List<Method> accessors) {}

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            Method[] accessors = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toArray(Method[]::new);
            // A record that travels has no second constructor.
            Constructor<?> constructor = type.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            AccessibleObject.setAccessible(accessors, true);
            return new Layout(constructor, List.of(accessors));
        }
    };

    private final @Nullable ActorRefResolver actors;

    Codec(@Nullable ActorRefResolver actors) {
        this.actors = actors;
    }

    public <T> byte[] toBytes(Class<T> type, T message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(VERSION);
            write(out, type, message);
        } catch (IOException impossible) {
            throw new IllegalStateException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Throws a {@link ProtocolException} for a message of another version. */
    public <T> T fromBytes(Class<T> type, byte[] bytes) throws IOException {
        DataInput in = new DataInputStream(new ByteArrayInputStream(bytes));
        int version = in.readInt();
        if (version != VERSION) {
            throw new ProtocolException("it runs another release, with protocol " + version + " and not " + VERSION);
        }
        return type.cast(read(in, type));
    }

    private void write(DataOutput out, Type declared, Object value) throws IOException {
        Class<?> type = rawTypeOf(declared);
        if (value instanceof Integer || value instanceof Long) {
            out.writeLong(((Number) value).longValue());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof String text) {
            Wire.writeText(out, text);
        } else if (value instanceof Enum<?> constant) {
            out.writeByte(List.of(type.getEnumConstants()).indexOf(constant));
        } else if (value instanceof byte[] bytes) {
            Wire.writeBytes(out, bytes);
        } else if (value instanceof List<?> items) {
            Wire.writeList(out, items, (same, item) -> write(out, itemTypeOf(declared), item));

        } else if (value instanceof ActorRef<?> actor) {
            Wire.writeText(out, requireNonNull(actors).toSerializationFormat(actor));
        } else {
            if (type.isSealed()) {
                out.writeByte(recordsOf(type).indexOf(value.getClass()));
            }
            writeRecord(out, value);
        }
    }

    private void writeRecord(DataOutput out, Object record) throws IOException {
        try {
            for (Method accessor : LAYOUTS.get(record.getClass()).accessors()) {
                write(out, accessor.getGenericReturnType(), accessor.invoke(record));
            }
        } catch (ReflectiveOperationException impossible) {
            throw new IOException(impossible);
        }
    }

    private Object read(DataInput in, Type declared) throws IOException {
        Class<?> type = rawTypeOf(declared);
        if (type == int.class) {
            return (int) in.readLong();
        } else if (type == long.class || type == Long.class) {
            return in.readLong();
        } else if (type == boolean.class) {
            return in.readBoolean();
        } else if (type == String.class) {
            return Wire.readText(in);
        } else if (type.isEnum()) {
            return readChoice(in, List.of(type.getEnumConstants()));
        } else if (type == byte[].class) {
            return Wire.readBytes(in);
        } else if (type == List.class) {
            return Wire.readList(in, same -> read(in, itemTypeOf(declared)));

        } else if (type == ActorRef.class) {
            return requireNonNull(actors).resolveActorRef(Wire.readText(in));
        }
        return readRecord(in, LAYOUTS.get(type.isSealed() ? readChoice(in, recordsOf(type)) : type));
    }

    private Object readRecord(DataInput in, Layout layout) throws IOException {
        Object[] components = new Object[layout.accessors().size()];
        for (int index = 0; index < components.length; index++) {
            components[index] = read(in, layout.accessors().get(index).getGenericReturnType());
        }
        try {
            return layout.constructor().newInstance(components);
        } catch (ReflectiveOperationException refused) {
            throw new IOException("a message is malformed: " + refused.getCause(), refused);
        }
    }

    private static <T> T readChoice(DataInput in, List<T> choices) throws IOException {
        int index = in.readUnsignedByte();
        if (index >= choices.size()) {
            throw new IOException("a message is malformed: it has choice " + index + " of " + choices);
        }
        return choices.get(index);
    }

    /** The JVM promises no order of subclasses, so they are sorted. */
    private static List<Class<?>> recordsOf(Class<?> type) {
        return !type.isSealed()
                ? List.of(type)
                : Stream.of(type.getPermittedSubclasses())
                        .flatMap(permitted -> recordsOf(permitted).stream())
                        .sorted(Comparator.comparing(Class::getName))
                        .toList();
    }

    private static Class<?> rawTypeOf(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static Type itemTypeOf(Type list) {
        return ((ParameterizedType) list).getActualTypeArguments()[0];
    }
}
