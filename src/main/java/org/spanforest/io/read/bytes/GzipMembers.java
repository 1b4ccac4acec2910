package org.spanforest.io.read.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Unpacks gzip data of any number of members (RFC 1952). The JDK's stream takes a later header that is cut or damaged
 * for the end of the data; here it is an error, as it is for {@code gzip -t}.
 */
final class GzipMembers extends InputStream {
    private static final int MAGIC = 0x8B1F;
    private static final int DEFLATE = 8;
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;
    private static final int RESERVED = 0xE0;

    private final InputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();

    /** The inflater moves its position too. */
    private final ByteBuffer packed = ByteBuffer.allocate(1 << 16).limit(0);

    private boolean inMember;

    GzipMembers(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!inMember && !startMember()) {
                return -1;
            }
            count = inflate(bytes, offset, length);
            checksum.update(bytes, offset, count);
            if (inflater.finished()) {
                endMember();
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        in.close();
    }

    private int inflate(byte[] bytes, int offset, int length) throws IOException {
        requireMore();
        inflater.setInput(packed);
        try {
            return inflater.inflate(bytes, offset, length);
        } catch (DataFormatException damaged) {
            throw new ZipException(damaged.getMessage());
        }
    }

    private boolean startMember() throws IOException {
        // Tapes pad with zeros.
        while (hasMore() && packed.get(packed.position()) == 0) {
            packed.get();
        }
        if (!hasMore()) {
            return false;
        }
        checksum.reset();
        require(number(2) == MAGIC && number(1) == DEFLATE, "a member's header is wrong");
        long flags = number(1);
        require((flags & RESERVED) == 0, "a member has unknown flags");
        skipBytes(6);
        skipBytes((flags & EXTRA) == 0 ? 0 : number(2));
        for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        long expected = checksum.getValue() & 0xFFFF;
        require((flags & HEADER_CRC) == 0 || number(2) == expected, "a header's checksum is wrong");
        checksum.reset();
        inflater.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        long expected = checksum.getValue();
        require(number(4) == expected, "a member's checksum is wrong");
        require(number(4) == (inflater.getBytesWritten() & 0xFFFF_FFFFL), "a member's length is wrong");
        inMember = false;
    }

    private void skipBytes(long count) throws IOException {
        for (long skipped = 0; skipped < count; skipped++) {
            number(1);
        }
    }

    /** Reads a little-endian number. */
    private long number(int bytes) throws IOException {
        long value = 0;
        for (int index = 0; index < bytes; index++) {
            requireMore();
            byte next = packed.get();
            checksum.update(next);
            value |= (next & 0xFFL) << (Byte.SIZE * index);
        }
        return value;
    }

    private void requireMore() throws IOException {
        if (!hasMore()) {
            throw new EOFException();
        }
    }

    private boolean hasMore() throws IOException {
        if (!packed.hasRemaining()) {
            packed.clear().limit(Math.max(0, in.read(packed.array())));
        }
        return packed.hasRemaining();
    }

    private static void require(boolean holds, String fault) throws ZipException {
        if (!holds) {
            throw new ZipException(fault);
        }
    }
}
