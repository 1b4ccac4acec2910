package org.spanforest.io.read.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** The characters of a reader, as UTF-8. */
final class Utf8Transcoder extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    Utf8Transcoder(Reader reader) {
        this.reader = reader;
    }

    @Override
    public int read() throws IOException {
        return refill() ? encoded.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0 && !refill()) {
            return -1;
        }
        int count = Math.min(length, encoded.remaining());
        encoded.get(bytes, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean refill() throws IOException {
        if (!encoded.hasRemaining()) {
            int count = Math.max(0, reader.read(chars, 0, chars.length - 1));
            if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, reader.read(chars, count, 1));
            }
            encoded = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
        }
        return encoded.hasRemaining();
    }
}
