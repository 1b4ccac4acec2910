package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.io.bytes.Limits;
import org.spanforest.testing.Texts;
import org.spanforest.text.Escapes;

class GraphReaderTest {
    @TempDir
    Path folder;

    static Stream<SampleFile> readable() throws IOException {
        return SampleFile.all().stream().filter(file -> !file.isRefused());
    }

    static Stream<SampleFile> refused() throws IOException {
        return SampleFile.all().stream().filter(SampleFile::isRefused);
    }

    @ParameterizedTest
    @MethodSource("readable")
    void readsAFileHoweverItWasSaved(SampleFile file) throws IOException {
        String text = file.text();
        List<byte[]> savings = List.of(
                text.getBytes(UTF_8),
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.replace("\n", "\r").getBytes(UTF_8),
                text.substring(0, text.length() - 1).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.UTF_16LE),
                Texts.gzip(text.getBytes(UTF_8)));
        for (byte[] saved : savings) {
            LabeledGraph read = file.read(saved);
            assertThat(read.files().get(0).format() + " " + read.graph().vertexCount() + ": "
                            + String.join(", ", Texts.edges(read)))
                    .isEqualToIgnoringWhitespace(file.expected());
        }
    }

    @ParameterizedTest
    @MethodSource("refused")
    void refusesWithLineAndCause(SampleFile file) {
        assertThatThrownBy(() -> file.read(file.text().getBytes(UTF_8)))
                .isInstanceOf(GraphReadException.class)
                .hasMessageStartingWith(file.name() + ": ")
                .hasMessageMatching(".*" + file.expected().substring("refused ".length()) + ".*");
    }

    @Test
    void readsWindows1252AndSaysSo() throws IOException {
        LabeledGraph read = Texts.read("Köln;€ Bonn;2,5\n".getBytes("windows-1252"));
        assertThat(Texts.edges(read)).containsExactly("Köln~€ Bonn=2.5");
        assertThat(read.files().get(0).notes()).anyMatch(note -> note.contains("Windows-1252"));
    }

    @Test
    void severalFilesShareTheirVertices() throws IOException {
        LabeledGraph read = GraphReader.create()
                .read(List.of(
                        Texts.source("a", "p sp 3 1\na 1 2 5\n"),
                        Texts.source("b", ""),
                        Texts.source("c", "to,from,km\nx,2,0.5\n0,3,1\n")));
        assertThat(Texts.edges(read)).containsExactly("1~2=5.0", "2~x=0.5", "3~0=1.0");
        assertThat(read.graph().vertexCount()).isEqualTo(5);
        assertThat(read.files().get(2))
                .isEqualTo(new FileSummary(
                        "c", Format.CSV, Optional.of("from"), Optional.of("to"), Optional.of("km"), 2, 0, List.of()));
    }

    @Test
    void integerIdsAreNumberedInAscendingOrder() throws IOException {
        Random random = new Random(1);
        List<Long> ids = Stream.of(random.longs(3000), random.longs(9000, 0, 12_000), random.longs(50, -60, 0))
                .flatMap(LongStream::boxed)
                .toList();
        Labels labels = Texts.read(ids.stream().map(id -> id + " 7 1\n").collect(Collectors.joining()))
                .labels();

        List<Long> expected =
                Stream.concat(ids.stream(), Stream.of(7L)).distinct().sorted().toList();
        assertThat(IntStream.range(0, labels.size()).mapToObj(vertex -> Long.valueOf(labels.get(vertex))))
                .isEqualTo(expected);
        assertThat(labels.find(expected.get(99).toString())).hasValue(99);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void oddRowsAmongManyPlainOnesKeepTheirPlaceAndLine(String ending) throws IOException {
        StringBuilder text = new StringBuilder("from,to,w" + ending);
        List<String> expected = new ArrayList<>();
        for (int edge = 0; edge < 150_000; edge++) {
            // One label spans several blocks, and its lines look like plain rows.
            String label = edge == 70_000
                    ? ("1,2,3" + ending).repeat(100_000)
                    : edge % 40_000 == 39_999 ? "x" : "" + edge % 977;
            text.append(edge)
                    .append(',')
                    .append(Escapes.field(label))
                    .append(',')
                    .append(edge % 13)
                    .append(ending);
            expected.add(edge + "~" + label + "=" + edge % 13);
        }
        Path file = Files.writeString(folder.resolve("long.csv"), text);
        AtomicLong progress = new AtomicLong();
        assertThat(Texts.edges(
                        GraphReader.create().withProgress(progress::addAndGet).read(file)))
                .isEqualTo(expected);
        assertThat(progress).hasValue(Files.size(file));
        assertThatThrownBy(() -> Texts.read(text + "1,2,oops")).hasMessageContaining("line 250002: the weight 'oops'");
    }

    @Test
    void idOutOfRangeDeepInAFileHasItsLine() {
        String text = "p sp 9 200001\n" + "a 1 2 3\n".repeat(150_000) + "a 1 10 3\n" + "a 1 2 3\n".repeat(50_000);
        assertThatThrownBy(() -> Texts.read(text)).hasMessageContaining("line 150002: vertex 10 is out of range");
    }

    @Test
    void longFilesAreToldFromTheirFirstRows() throws IOException {
        String path = IntStream.range(1, 5000)
                .mapToObj(vertex -> vertex + " " + (vertex + 1) + "\n")
                .collect(Collectors.joining());
        assertThat(Texts.read("5000 4999\n" + path).graph().edgeCount()).isEqualTo(4999);
        assertThat(Texts.read("7 90000\n" + path).graph().edgeCount()).isEqualTo(5000);
        assertThatThrownBy(() -> Texts.read("9000 4999\n" + path)).hasMessageContaining("--header or --no-header");
        assertThatThrownBy(() -> Texts.read(path + "1 2 3\n")).hasMessageContaining("line 5000");

        String pairs = IntStream.range(0, 3000)
                .mapToObj(vertex -> vertex % 3 == 2 ? "" : "" + (vertex % 3 == 0 ? vertex + 2 : vertex))
                .collect(Collectors.joining("\n", "", "\n"));
        String triples = IntStream.range(0, 1000)
                .mapToObj(k -> (3 * k + 2) + "\n" + (3 * k + 1) + " " + (3 * k + 3) + "\n" + (3 * k + 2) + "\n")
                .collect(Collectors.joining());
        assertThat(Texts.read("3000 2000\n" + triples).files().get(0).format()).isEqualTo(Format.METIS);
        assertThat(Texts.reader("format=metis")
                        .read(List.of(Texts.source("x", "3000 1000\n" + pairs)))
                        .graph()
                        .edgeCount())
                .isEqualTo(1000);
    }

    @Test
    void cutOrDamagedGzipIsRefusedAndJoinedMembersAreRead() throws IOException {
        byte[] packed = Texts.gzip(new Random(1)
                .ints(30_000, 0, 999)
                .mapToObj(id -> id + " 1 2\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8));
        for (int length : new int[] {5, 40, packed.length / 2, packed.length - 1}) {
            assertThatThrownBy(() -> Texts.read(Arrays.copyOf(packed, length)))
                    .hasMessageContaining("gzip data is cut off");
        }
        InputStream joined =
                new SequenceInputStream(new ByteArrayInputStream(packed), new ByteArrayInputStream(packed));
        assertThat(GraphReader.create()
                        .read(List.of(GraphSource.of("pipe", joined)))
                        .graph()
                        .edgeCount())
                .isEqualTo(60_000);

        packed[packed.length / 2] ^= 1;
        assertThatThrownBy(() -> Texts.read(packed)).hasMessageContaining("gzip data is");
    }

    @Test
    void refusesWhatIsNotText() {
        assertThatThrownBy(() -> Texts.read("PK\3\4 xl/workbook.xml")).hasMessageContaining("workbook");
        assertThatThrownBy(() -> Texts.read(new byte[100])).hasMessageContaining("binary");
        assertThatThrownBy(() -> GraphReader.create().read(folder)).hasMessageContaining("folder");
        assertThatThrownBy(() -> GraphReader.create().read(folder.resolve("absent")))
                .hasMessageContaining("no such file");
    }

    @Test
    void limitsAreStated() {
        assertThatThrownBy(() -> Texts.read("1 2 3\n" + "x".repeat(Limits.LINE_BYTES + 9)))
                .hasMessageContaining("line 2: the line is longer than the limit of 64 MiB");
        assertThatThrownBy(() -> Texts.read("graph [ " + "a [ ".repeat(5000))).hasMessageContaining("limit of 100");
        assertThatThrownBy(() -> Texts.read("<graphml>" + "<graph><node id='a'><desc>" + "<b>".repeat(5000)))
                .hasMessageContaining("limit of 100");
        assertThat(catchThrowableOfType(GraphReadException.class, () -> Texts.read("p sp 5 1500000000\n")))
                .matches(GraphReadException::isTooLarge)
                .hasMessageMatching(".*about \\d+ MiB.*-Xmx\\d+m");
    }

    @Test
    void declaredVerticesTakeNoMemory() throws IOException {
        LabeledGraph read = Texts.read("p sp 500000000 1\na 500000000 1 4\n");
        assertThat(read.graph().vertexCount()).isEqualTo(500_000_000);
        assertThat(Texts.edges(read)).containsExactly("500000000~1=4");
    }

    @Test
    void externalEntityIsNeverRead() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "42");
        String xml = "<!DOCTYPE graphml [<!ENTITY w SYSTEM '" + secret.toUri()
                + "'>]><graphml><graph><edge source='a' target='b'>"
                + "<data key='weight'>&w;</data></edge></graph></graphml>";
        assertThatThrownBy(() -> Texts.read(xml))
                .isInstanceOf(GraphReadException.class)
                .hasMessageContaining("entity");
        assertThat(Texts.edges(Texts.read(xml.replace("&w;", "7")))).containsExactly("a~b=7");
    }
}
