package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.testing.NpyFiles;
import org.spanforest.testing.Texts;

/** Points and matrices. */
class DistancesReadingTest {
    static List<SampleFile> files() throws IOException {
        return SampleFile.all("/distances.txt");
    }

    @ParameterizedTest
    @MethodSource("files")
    void readsOrRefusesAFileHoweverItWasSaved(SampleFile file) throws IOException {
        String text = file.text();
        for (byte[] saved : List.of(
                text.getBytes(UTF_8),
                (text.replace("\n", "\r\n") + "\r\n").getBytes(UTF_8),
                text.stripTrailing().getBytes(StandardCharsets.UTF_16),
                Texts.gzip(text.getBytes(UTF_8)))) {
            file.assertIsReadAsDistances(saved);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FULL_MATRIX, 0 1 2 3 1 0 4 5 2 4 0 0 3 5 0 0",
        "UPPER_ROW, 1 2 3 4 5 0",
        "LOWER_COL, 1 2 3 4 5 0",
        "LOWER_ROW, 1 2 4 3 5 0",
        "UPPER_COL, 1 2 4 3 5 0",
        "UPPER_DIAG_ROW, 9 1 2 3 9 4 5 9 0 9",
        "LOWER_DIAG_COL, 9 1 2 3 9 4 5 9 0 9",
        "LOWER_DIAG_ROW, 9 1 9 2 4 9 3 5 0 9",
        "UPPER_DIAG_COL, 9 1 9 2 4 9 3 5 0 9"
    })
    void readsEveryLayoutOfTsplib(String layout, String numbers) throws IOException {
        String text = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout
                + "\nEDGE_WEIGHT_SECTION\n" + numbers.replace("3 ", "3\n") + "\nEOF\n";
        assertThat(read("", text.getBytes(UTF_8))).isEqualTo("tsplib 1,2,3,4: 1 2 3 4 5 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <f8 | False | 3, 2 | 0 0 3 4 6 8       | npy 1,2,3: 5 10 5
        >f4 | True  | 3, 2 | 0 3 6 0 4 8       | npy 1,2,3: 5 10 5
        <f2 | False | 3,   | 3E00 7E00 7BFF    | npy 1,2,3: 1.5 - 65504
        >f2 | False | 3,   | C100 0001 0400    | npy 1,2,3: -2.5 0.0000000596046 0.0000610352
        <i8 | False | 3, 3 | 0 1 2 1 0 3 2 3 0 | npy 1,2,3: 1 2 3
        <f8 | False | 3,   | 1.5 NaN 3         | npy 1,2,3: 1.5 - 3
        <f8 | False | 2, 2 | 1 2 3 4           | --format matrix
        <f8 | False | 2, 3 | 0 1 0.5 1 2 0.25  | points or edges
        <f8 | False | 3, 2 | 0 0 3 NaN 6 8     | in row 2
        <f8 | False | 99999, 9999 | 1          | cut off
        <c8 | False | 1, 1 | 1                 | integers or floats
        """)
    void readsNumpyArrays(String type, String byColumn, String shape, String values, String expected)
            throws IOException {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + byColumn + ", 'shape': (" + shape + "), }\n")
                .getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(1000)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (String value : values.split(" ")) {
            switch (type.substring(1)) {
                case "f4" -> bytes.putFloat(Float.parseFloat(value));
                case "f2" -> bytes.putShort((short) Integer.parseInt(value, 16));
                case "i8" -> bytes.putLong(Long.parseLong(value));
                default -> bytes.putDouble(Double.parseDouble(value));
            }
        }
        byte[] file = Arrays.copyOf(bytes.array(), bytes.position());
        if (expected.startsWith("npy")) {
            assertThat(read("", file)).isEqualTo(expected);
            assertThat(read("", archive(file, "arr_0.npy"))).isEqualTo(expected);
            assertThatThrownBy(() -> read("", archive(file, "x.npy", "y.npy"))).hasMessageContaining("several arrays");
            assertThatThrownBy(() -> read("", Arrays.copyOf(archive(file, "x.npy"), 60)))
                    .hasMessageContaining("cut off");
        } else {
            assertThatThrownBy(() -> read("", file))
                    .isInstanceOf(GraphReadException.class)
                    .hasMessageContaining(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1,2\n2,3\n",
                "x,y,weight\n1,2,0.5\n2,3,1\n",
                "node1,node2,lat,lon\n1,2,5.5,6.5\n2,3,7.5,8.5\n"
            })
    void whatTheReleaseReadAsEdgesStaysEdgesWithANote(String text) throws IOException {
        LabeledInput read =
                GraphReader.create().withWeight(GraphReader.NO_WEIGHT).readInput(List.of(Texts.source("t", text)));
        assertThat(read.labels().size()).isEqualTo(3);
        if (text.startsWith("x")) {
            assertThat(GraphReader.create()
                            .readInput(List.of(Texts.source("t", text)))
                            .files()
                            .get(0)
                            .notes())
                    .anyMatch(note -> note.contains("withPoints(\"x,y\")"));
        }
    }

    private static String read(String options, byte[] bytes) throws GraphReadException {
        return SampleFile.describe(
                (LabeledDistances) Texts.reader(options).readInput(List.of(Texts.source("file", bytes))));
    }

    @Test
    void bareQuoteInATsvIsTextOnAnyLine() throws IOException {
        for (int rows : new int[] {2, 300, 40_000}) {
            String text = "a\t\"b\t1\n".repeat(rows);
            assertThat(Texts.edges(Texts.read("from\tto\tkm\n" + text)))
                    .hasSize(rows)
                    .containsOnly("a~\"b=1");
        }
    }

    private static byte[] archive(byte[] array, String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(array);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void archiveThatWasWrittenToAPipeIsReadAndChecked() throws IOException {
        byte[] archive = NpyFiles.pipedArchive(NpyFiles.bytes(new double[] {0, 0, 3, 4, 6, 8}, 2));

        assertThat(read("", archive)).isEqualTo("npy 1,2,3: 5 10 5");
        archive[200]++;
        assertThatThrownBy(() -> read("", archive)).hasMessage("file: the NumPy archive is damaged or cut off");
    }

    @Test
    void arrayOfAllelesHasItsMarkersAndPoorProfilesToo() throws IOException {
        byte[] profiles = NpyFiles.bytes(new double[] {1, 2, 1, -1, 3, 2}, 2);

        assertThat(read("metric=alleles no-call=-1,3 min-called=0", profiles)).isEqualTo("npy 1,2,3: 0 0 0");
        assertThat(read("metric=alleles no-call=-1 min-called=1", profiles)).isEqualTo("npy 1,3: 1");
        assertThat(Texts.reader("metric=alleles")
                        .readInput(List.of(Texts.source("file", profiles)))
                        .guesses())
                .singleElement()
                .asString()
                .contains("--no-call=-1");
    }

    @Test
    void manyPoorProfilesAreCountedAndTheWorstNamed() throws IOException {
        String table = "id,p,q,r\n"
                + IntStream.range(0, 21)
                        .mapToObj(row -> "s" + row + ",1,0," + (row < 20 ? 1 : 0) + "\n")
                        .collect(Collectors.joining());

        assertThat(Texts.reader("points=p-r metric=alleles")
                        .readInput(List.of(Texts.source("file", table)))
                        .guesses())
                .singleElement()
                .asString()
                .contains("21 profiles", ": 's20' (1 of 3), 's0' (2 of 3)", "'s18' (2 of 3) and 1 more;");
    }

    /** Each value had a path of its own, which repeated the key. The tests' heap would not hold those. */
    @Test
    void longKeyOverALongArrayTakesLittleMemory() throws IOException {
        String feature = "{\"type\":\"Feature\",\"properties\":{\"" + "k".repeat(40_000) + "\":[" + "0,".repeat(100_000)
                + "0],\"name\":\"Ash\"},\"geometry\":{\"coordinates\":[0,0]}}";

        assertThat(read("", feature.getBytes(UTF_8))).isEqualTo("geojson Ash: ");
    }
}
