package org.spanforest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.io.write.TextBuffer;

class TextTest {
    @Test
    void numbersPrintAsTheJdksDoOnBothSidesOfEveryShortCut() throws IOException {
        TextBuffer text = new TextBuffer();
        StringBuilder expected = new StringBuilder();
        for (long power = 1; power < Long.MAX_VALUE / 10; power *= 10) {
            for (long whole : new long[] {power - 1, power, -power, Integer.MAX_VALUE, Integer.MAX_VALUE + 1L}) {
                text.append(whole).append(' ');
                expected.append(whole).append(' ');
            }
            for (double number :
                    new double[] {1.0 / power, 1 + 1.0 / power, power, power - 0.5, Math.nextDown(1.0 / power)}) {
                text.append(number).append(' ');
                expected.append(number).append(' ');
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        text.drainTo(out);
        assertThat(out.toString(UTF_8)).isEqualTo(expected.toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 65_535, 65_536, 65_537, 131_073})
    void bytesCrossTheWireAroundTheSizesAtWhichItsBufferGrows(int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Wire.writeBytes(new DataOutputStream(out), bytes);
        assertThat(Wire.readBytes(new DataInputStream(new ByteArrayInputStream(out.toByteArray()))))
                .isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"1|'a' and 2 more", "2|'a', 'b' and 1 more", "3|'a', 'b', 'c'", "4|'a', 'b', 'c'"})
    void listingCountsTheNamesThatItLeavesOut(int most, String expected) {
        assertThat(Listing.ofNames(List.of("a", "b", "c"), most)).isEqualTo(expected);
    }
}
