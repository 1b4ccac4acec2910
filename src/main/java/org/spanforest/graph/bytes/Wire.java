package org.spanforest.graph.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Text in binary messages. {@link DataOutput#writeUTF} would refuse more than 64 KiB. */
public final class Wire {
    /** Writes one item of a list. */
    public interface ItemWriter<T> {
        void write(DataOutput out, T item) throws IOException;
    }

    /** Reads one item of a list. */
    public interface ItemReader<T> {
        T read(DataInput in) throws IOException;
    }

    private Wire() {}

    public static <T> void writeList(DataOutput out, Collection<T> items, ItemWriter<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(out, item);
        }
    }

    public static <T> List<T> readList(DataInput in, ItemReader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            items.add(reader.read(in));
        }
        return items;
    }

    public static void writeText(DataOutput out, String text) throws IOException {
        writeBytes(out, text.getBytes(UTF_8));
    }

    public static String readText(DataInput in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    public static void writeOptional(DataOutput out, Optional<String> text) throws IOException {
        out.writeBoolean(text.isPresent());
        if (text.isPresent()) {
            writeText(out, text.get());
        }
    }

    public static Optional<String> readOptional(DataInput in) throws IOException {
        return in.readBoolean() ? Optional.of(readText(in)) : Optional.empty();
    }

    public static <E extends Enum<E>> E readEnum(DataInput in, Class<E> type) throws IOException {
        return constantOf(in.readUTF(), type);
    }

    public static <E extends Enum<E>> E constantOf(String name, Class<E> type) throws IOException {
        try {
            return Enum.valueOf(type, name);
        } catch (IllegalArgumentException unknown) {
            throw new IOException(name + " is no " + type.getSimpleName() + " of this release", unknown);
        }
    }

    /** Refuses bytes that make no sense. */
    public static void require(boolean condition, String fault) throws StreamCorruptedException {
        if (!condition) {
            throw new StreamCorruptedException(fault);
        }
    }

    public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** The array grows as bytes arrive, so that a damaged length cannot make it allocate. */
    public static byte[] readBytes(DataInput in) throws IOException {
        int length = in.readInt();
        if (length < 0) {
            throw new IOException("a negative length: " + length);
        }
        byte[] bytes = new byte[0];
        while (bytes.length < length) {
            int filled = bytes.length;
            bytes = Arrays.copyOf(bytes, (int) Math.min(length, Math.max(1 << 16, 2L * filled)));
            in.readFully(bytes, filled, bytes.length - filled);
        }
        return bytes;
    }
}
