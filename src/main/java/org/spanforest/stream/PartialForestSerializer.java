package org.spanforest.stream;

import akka.serialization.JSerializer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Lets a {@link PartialForest} pass between actor systems, or into a journal, as the bytes that it writes. */
final class PartialForestSerializer extends JSerializer {
    private static final int IDENTIFIER = 0x5370_5046;

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public boolean includeManifest() {
        return false;
    }

    @Override
    public byte[] toBinary(Object forest) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ((PartialForest<?>) forest).writeTo(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    @Override
    public Object fromBinaryJava(byte[] bytes, @Nullable Class<?> manifest) {
        try {
            return PartialForest.readFrom(new ByteArrayInputStream(bytes));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged.getMessage(), damaged);
        }
    }
}
