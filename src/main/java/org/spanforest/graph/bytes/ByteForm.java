package org.spanforest.graph.bytes;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A kind of stored value. Its bytes are a magic number, whose last byte is the version; the chunks of its content,
 * which start with that number again; and their CRC-32C. The content is read only once its checksum is right.
 */
public record ByteForm(String name, int magic) {
    /** Writes the content of a value. */
    public interface Content {
        void writeTo(DataOutput out) throws IOException;
    }

    /** A value's content. Nobody writes the arrays. */
    @SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
    public record Packed(byte[][] chunks, int checksum) {}

    public Packed pack(Content content) {
        Chunks bytes = new Chunks();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(magic);
            content.writeTo(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        byte[][] chunks = bytes.finish().toArray(byte[][]::new);
        return new Packed(chunks, checksumOf(chunks));
    }

    /** Leaves the stream open. */
    public void write(OutputStream out, Packed packed) throws IOException {
        DataOutputStream data = new DataOutputStream(out);
        data.writeInt(magic);
        Wire.writeList(data, Arrays.asList(packed.chunks()), Wire::writeBytes);
        data.writeInt(packed.checksum());
        data.flush();
    }

    /** Reads what {@link #write} wrote, and not a byte more. */
    public Packed read(InputStream in) throws IOException {
        DataInputStream data = new DataInputStream(in);
        try {
            checkMagic(data.readInt());
            return new Packed(Wire.readList(data, Wire::readBytes).toArray(byte[][]::new), data.readInt());
        } catch (EOFException early) {
            throw new EOFException("the " + name + " is cut off");
        }
    }

    /** Checks the content, and returns it. */
    public DataInput open(Packed packed) throws IOException {
        if (checksumOf(packed.chunks()) != packed.checksum()) {
            throw new StreamCorruptedException("the " + name + " is damaged: its checksum is wrong");
        }
        DataInput in = Chunks.join(Arrays.asList(packed.chunks()));
        checkMagic(in.readInt());
        return in;
    }

    /** Reads a value from a stream, and says of any fault in its content that it is damaged. */
    public <T> T readValue(InputStream in, Wire.ItemReader<T> reader) throws IOException {
        DataInput content = open(read(in));
        try {
            return reader.read(content);
        } catch (IOException fault) {
            String cause = fault instanceof EOFException ? "it has less than it announces" : fault.getMessage();
            throw new StreamCorruptedException("the " + name + " is damaged: " + cause);
        }
    }

    private void checkMagic(int found) throws StreamCorruptedException {
        if (found != magic) {
            throw new StreamCorruptedException(
                    found >> Byte.SIZE == magic >> Byte.SIZE
                            ? "the " + name + " was written by a later release"
                            : "these bytes are not a " + name);
        }
    }

    private static int checksumOf(byte[][] chunks) {
        CRC32C sum = new CRC32C();
        Arrays.stream(chunks).forEach(sum::update);
        return (int) sum.getValue();
    }
}
