package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.bytes.DecodedInput;

/** Lines and their numbers are the same wherever the borders of blocks fall. */
class LinesTest {
    private static final PlainRows SHAPE = PlainRows.spaced((char) 0, 3, 2);

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\r", "\r\n", "x", "\n\r", "\n\n"})
    void everyEndingAtEveryBorder(String last) throws IOException {
        String text = "a\r\nbc\r\n\r\n\rd\n\nefghijklmnopq\r\r\nr\rs\r\nt" + last;
        for (int blockBytes = 3; blockBytes <= text.length() + 2; blockBytes++) {
            Lines lines = Scanning.lines(text, blockBytes);
            StringBuilder again = new StringBuilder();
            List<String> expected = text.lines().toList();
            for (String line : expected) {
                assertThat(lines.next()).isTrue();
                assertThat(lines.text()).as("in blocks of " + blockBytes).isEqualTo(line);
                again.append(new String(lines.bytes, lines.start, line.length() + lines.endingLength(), UTF_8));
            }
            assertThat(lines.next()).isFalse();
            assertThat(lines.number()).isEqualTo(expected.size());
            assertThat(again).hasToString(text.endsWith("\n") ? text : text + "\n");
        }
    }

    @Test
    void crlfAtTheBorderOfAFullBlockEndsOneLine() throws IOException {
        for (int length = BlockReader.BLOCK_BYTES - 4; length <= BlockReader.BLOCK_BYTES; length++) {
            assertThat(rest(Scanning.lines("x".repeat(length) + "\r\ny\r\n", BlockReader.BLOCK_BYTES)))
                    .hasSize(2)
                    .endsWith("2 y");
        }
    }

    @Test
    void previewLeavesTheCursorWhereItWas() throws IOException {
        for (int blockBytes = 3; blockBytes < 20; blockBytes++) {
            Lines lines = Scanning.lines("a\r\nbb\r\nc\ndddd\r\ne", blockBytes);
            Lines preview = lines.preview();
            assertThat(List.of(preview.next(), preview.next(), preview.next())).containsOnly(true);
            assertThat(preview.number() + " " + preview.text() + " " + preview.previewed())
                    .isEqualTo("3 c 9");
            assertThat(rest(lines.preview()))
                    .isEqualTo(rest(lines))
                    .containsExactly("1 a", "2 bb", "3 c", "4 dddd", "5 e");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 8, 9, 30, 100, 4000, 20_000})
    void plainRowsAndOddLinesComeInOrder(int blockBytes) throws IOException {
        List<String> text = IntStream.range(0, 1200)
                .mapToObj(row -> row % 37 < 2 && row < 400 ? "odd" : row + " " + row % 7 + " " + row % 5)
                .toList();
        Lines lines = Scanning.lines("head\n" + String.join("\r\n", text), blockBytes);
        lines.next();
        assertThat(lines.takeParsed()).isNull();
        lines.parseAhead(SHAPE);
        List<String> read = new ArrayList<>();
        while (true) {
            for (Block block = lines.takeParsed(); block != null; block = lines.takeParsed()) {
                for (int row = 0; row < block.rows; row++) {
                    read.add(block.sources[row] + " " + block.targets[row] + " " + block.weights[row]);
                }
                lines.skipped(block.rows);
            }
            if (!lines.next()) {
                break;
            }
            assertThat(lines.text()).as("a line that is left to the tokenizer").isEqualTo("odd");
            read.add(lines.text());
            assertThat(lines.number()).isEqualTo(read.size() + 1);
        }
        assertThat(read).isEqualTo(text);
    }

    @Test
    void failureComesAfterTheLinesBeforeIt() throws IOException {
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("cut off");
            }
        };
        byte[] start = ("1 2 3\n".repeat(300) + "4 5").getBytes(UTF_8);
        Lines lines = Scanning.lines(new SequenceInputStream(new ByteArrayInputStream(start), failing), 100);
        assertThatThrownBy(() -> rest(lines)).hasMessage("cut off");
        assertThat(lines.number()).isEqualTo(301);
    }

    @Test
    void longestLineIsReadAndALongerOneRefused() throws IOException {
        byte[] bytes = new byte[Limits.LINE_BYTES + 3];
        Arrays.fill(bytes, (byte) 'x');
        bytes[Limits.LINE_BYTES] = '\n';
        Lines longest = Scanning.lines(new ByteArrayInputStream(bytes), BlockReader.BLOCK_BYTES);
        assertThat(longest.next()).isTrue();
        assertThat(longest.end - longest.start).isEqualTo(Limits.LINE_BYTES);

        bytes[Limits.LINE_BYTES] = 'x';
        Lines longer = Scanning.lines(new ByteArrayInputStream(bytes), BlockReader.BLOCK_BYTES);
        assertThatThrownBy(longer::next).hasMessageContaining("limit of 64 MiB");
    }

    @Test
    void firstByteIsThatOfTheContent() throws IOException {
        Lines lines = Scanning.lines(" \t#x\n \né\n");
        List<Integer> firsts = new ArrayList<>();
        while (lines.next()) {
            firsts.add(lines.firstByte());
        }
        assertThat(firsts).containsExactly((int) '#', -1, 0xC3);
    }

    @Test
    void textThatIsNoUtf8IsWindows1252() throws IOException {
        Lines lines = Scanning.lines("");
        byte[] replacement = " \ufffd ".getBytes(UTF_8);
        assertThat(lines.decode(replacement, 1, 4)).isEqualTo("\ufffd");
        assertThat(lines.usedLegacyEncoding()).isFalse();
        assertThat(lines.decode(new byte[] {' ', (byte) 0x80, (byte) 0x81, 'a', ' '}, 1, 4))
                .isEqualTo("€\u0081a");
        assertThat(lines.decode(new byte[] {(byte) 0xF6}, 0, 1)).isEqualTo("ö");
        assertThat(lines.usedLegacyEncoding()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"511, 0", "512, 512"})
    void linesAreEstimatedFromFourKibibytesOn(int rows, int estimate, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("rows"), "10 20 3\n".repeat(rows));
        try (DecodedInput input = new DecodedInput(new ByteSource("rows", file, null), null, count -> {})) {
            assertThat(new Lines(input).sizeLimit()).isEqualTo(8L * rows);
            assertThat(new Lines(input).estimatedLines()).isEqualTo(estimate);
        }
    }

    private static List<String> rest(Lines lines) throws IOException {
        List<String> rest = new ArrayList<>();
        while (lines.next()) {
            rest.add(lines.number() + " " + lines.text());
        }
        return rest;
    }
}
