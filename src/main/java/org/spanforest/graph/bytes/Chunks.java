package org.spanforest.graph.bytes;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A forest's bytes, in pieces that each fit one message. No single array could hold the largest forests. */
public final class Chunks extends OutputStream {
    public static final int BYTES = 16 << 10;

    private final List<byte[]> full = new ArrayList<>();
    private ByteBuffer current = ByteBuffer.allocate(BYTES);

    public static DataInput join(List<byte[]> chunks) {
        List<ByteArrayInputStream> streams =
                chunks.stream().map(ByteArrayInputStream::new).toList();
        return new DataInputStream(new BufferedInputStream(new SequenceInputStream(Collections.enumeration(streams))));
    }

    @Override
    public void write(int value) {
        roomy().put((byte) value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, roomy().remaining());
            current.put(bytes, offset + done, count);
            done += count;
        }
    }

    public List<byte[]> finish() {
        full.add(Arrays.copyOf(current.array(), current.position()));
        return full;
    }

    private ByteBuffer roomy() {
        if (!current.hasRemaining()) {
            full.add(current.array());
            current = ByteBuffer.allocate(BYTES);
        }
        return current;
    }
}
