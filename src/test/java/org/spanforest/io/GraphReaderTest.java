package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.io.read.Limits;
import org.spanforest.testing.Texts;
import org.spanforest.text.Escapes;

class GraphReaderTest {
    @TempDir
    Path folder;

    static Stream<SampleFile> readable() throws IOException {
        return SampleFile.all().stream().filter(file -> !file.isRefused());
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
            file.assertIsReadAsEdges(saved);
        }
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

    @Test
    void laterGzipMemberThatIsCutOrDamagedIsRefused() throws IOException {
        byte[] member = Texts.gzip("1 2 3\n".getBytes(UTF_8));
        byte[] both =
                ByteBuffer.allocate(2 * member.length).put(member).put(member).array();
        for (int length = member.length + 1; length < both.length; length++) {
            byte[] cut = Arrays.copyOf(both, length);
            assertThatThrownBy(() -> Texts.read(cut)).hasMessageContaining("gzip data is cut off");
        }
        assertThat(Texts.edges(Texts.read(Arrays.copyOf(both, both.length + 9))))
                .hasSize(2);
        both[member.length + 1] ^= 1;
        assertThatThrownBy(() -> Texts.read(both)).hasMessageContaining("gzip data is damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source,target,cost,reverse_cost,weight2;1,2,4,4,x;2,3,-1,4,x | weight=cost | pgRouting
            graph [ directed 1 edge [ source 1 target 2 ] ]              |             | directed
            Source,Target,Type;a,b,Directed                              |             | directed
            %%MatrixMarket matrix array real general;2 2;0;0;1;0         |             | --zeros none
            person,friend;a,b;b,c                                        |             | --header
            7 a b 4;8 b c 9;9 c a 6                                      |             | to be column 4
            <graphml><key id="label"/><graph><node id="1"/></graph></graphml> |        | --label label
            """)
    void notesWhatWasDecided(String text, String options, String note) throws IOException {
        LabeledGraph read = Texts.reader(options).read(List.of(Texts.source("file", text.replace(';', '\n'))));
        assertThat(read.files().get(0).notes()).anyMatch(given -> given.contains(note));
    }

    @Test
    void readsTheEncodingThatItIsGiven() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        LabeledGraph read = GraphReader.create()
                .withEncoding(cyrillic)
                .read(List.of(Texts.source("file", "Омск,Орёл,4\n".getBytes(cyrillic))));
        assertThat(Texts.edges(read)).containsExactly("Омск~Орёл=4");
    }

    @Test
    void namesOfEveryKindKeepTheirOrderOnTheParallelPath() throws IOException {
        List<String> stems = List.of("n", "a long shared prefix/".repeat(14), "Köln ", "@", "0x", "q,", "Aa", "BB");
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("id,from,kind,to,km\n");
        Set<String> order = new LinkedHashSet<>();
        List<String> expected = new ArrayList<>();
        for (int edge = 0; edge < 40_000; edge++) {
            List<String> ends = random.ints(2, 0, 30_000)
                    .mapToObj(id -> stems.get(id % stems.size()) + id)
                    .toList();
            order.addAll(ends);
            expected.add(ends.get(0) + "~" + ends.get(1) + "=" + edge % 7);
            text.append(edge + "," + Escapes.field(ends.get(0)) + ",\"a \"\"b\"\"\", " + Escapes.field(ends.get(1))
                    + " ," + edge % 7 + "\n");
            text.append(edge % 9000 == 0 ? "id,from,kind,to,km\n# a comment\n" : "");
        }
        LabeledGraph read = Texts.read(text.toString());
        assertThat(Texts.edges(read)).isEqualTo(expected);
        assertThat(IntStream.range(0, read.labels().size()).mapToObj(read.labels()::get))
                .isEqualTo(List.copyOf(order));
    }
}
