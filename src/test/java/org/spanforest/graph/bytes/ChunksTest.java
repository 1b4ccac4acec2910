package org.spanforest.graph.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunksTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 16_383, 16_384, 16_385, 32_768})
    void bytesAroundTheSizeOfAChunkComeBackWhole(int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        Chunks chunks = new Chunks();
        chunks.write(bytes);
        chunks.write(7);
        List<byte[]> pieces = chunks.finish();
        assertThat(pieces).hasSize(1 + length / Chunks.BYTES);
        DataInput joined = Chunks.join(pieces);
        byte[] again = new byte[length];
        joined.readFully(again);
        assertThat(again).isEqualTo(bytes);
        assertThat(joined.readByte()).isEqualTo((byte) 7);
    }
}
