package org.spanforest.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Writes NumPy's arrays of doubles. */
public final class NpyFiles {
    private NpyFiles() {}

    public static Path write(Path file, double[] values, int columns) throws IOException {
        return Files.write(file, bytes(values, columns));
    }

    /** Returns an archive as Python writes it to a pipe: the entry's size and checksum follow its data, in 64 bits. */
    public static byte[] pipedArchive(byte[] array) {
        CRC32 checksum = new CRC32();
        checksum.update(array);
        byte[] name = "arr_0.npy".getBytes(ISO_8859_1);
        ByteBuffer zip = ByteBuffer.allocate(array.length + 200).order(ByteOrder.LITTLE_ENDIAN);
        zip.putInt(0x04034B50)
                .putShort((short) 45)
                .putShort((short) 8)
                .put(new byte[18])
                .putInt(name.length)
                .put(name)
                .put(array);
        zip.putInt(0x08074B50)
                .putInt((int) checksum.getValue())
                .putLong(array.length)
                .putLong(array.length);
        int directory = zip.position();
        zip.putInt(0x02014B50).putInt(45 << 16 | 45).putInt(8).putInt(0x210000).putInt((int) checksum.getValue());
        zip.putInt(array.length)
                .putInt(array.length)
                .putInt(name.length)
                .put(new byte[14])
                .put(name);
        int end = zip.position();
        zip.putInt(0x06054B50)
                .putInt(0)
                .putInt(1 << 16 | 1)
                .putInt(end - directory)
                .putInt(directory)
                .putShort((short) 0);
        return Arrays.copyOf(zip.array(), zip.position());
    }

    public static byte[] bytes(double[] values, int columns) {
        String shape = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + values.length / columns + ", " + columns
                + "), }";
        byte[] head = String.format("\u0093NUMPY\1\0v\0%-117s\n", shape).getBytes(ISO_8859_1);
        ByteBuffer bytes =
                ByteBuffer.allocate(head.length + Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(head).asDoubleBuffer().put(values);
        return bytes.array();
    }
}
