package org.spanforest.graph.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedColumnTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 1023, 1024, 1025, 2049})
    void valuesOfEveryWidthComeBack(int count) throws IOException {
        Random random = new Random(count);
        for (int bits = 0; bits <= 64; bits++) {
            int shift = 64 - bits;
            long base = random.nextLong();
            long[] values = random.longs(count)
                    .map(value -> base + (shift == 64 ? 0 : value >>> shift))
                    .toArray();

            DataInputStream in = new DataInputStream(new ByteArrayInputStream(pack(values)));

            assertThat(PackedColumn.read(in)).isEqualTo(values);
            assertThat(in.available()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void valueTakesTheBytesThatItsDistanceNeeds(int width) throws IOException {
        long reach = 1L << 8 * width;

        assertThat(pack(-9, -9 + reach - 1)).hasSize(13 + 2 * width);
        assertThat(pack(-9, -9 + reach)).hasSize(13 + 2 * (width + 1));
    }

    private static byte[] pack(long... values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PackedColumn.write(new DataOutputStream(bytes), values.length, index -> values[index]);
        return bytes.toByteArray();
    }
}
