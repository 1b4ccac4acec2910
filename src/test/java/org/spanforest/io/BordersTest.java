package org.spanforest.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Graph;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Texts;

/** Reading and writing on both sides of each size at which they take another path. */
class BordersTest {
    /** A writer prints 8,192 rows at a time, and a reader renumbers in parallel from 262,144 edges on. */
    @ParameterizedTest
    @ValueSource(ints = {255, 256, 257, 8191, 8192, 8193, 16_385, 262_143, 262_144})
    void edgesAreWrittenAndReadBack(int edges) throws IOException {
        Graph graph = Graphs.of(Graphs.Shape.STAR, Graphs.Weights.ASCENDING, 200, edges, 1);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        GraphWriter.of(Format.CSV).write(graph, Labels.numbers(200), file);
        EdgeColumns expected = GRAPH_ACCESS.columns(graph);
        EdgeColumns read = GRAPH_ACCESS.columns(Texts.read(file.toByteArray()).graph());
        assertThat(read.edgeCount()).isEqualTo(edges);
        assertThat(List.of(
                        Arrays.mismatch(read.sources(), 0, edges, expected.sources(), 0, edges),
                        Arrays.mismatch(read.targets(), 0, edges, expected.targets(), 0, edges),
                        Arrays.mismatch(read.weights(), 0, edges, expected.weights(), 0, edges)))
                .containsOnly(-1);
    }

    /** The comment's length moves the border of the first block through a whole row and its CRLF. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void faultKeepsItsLineWhereverABlockEnds(int padding) {
        String text = "#" + "-".repeat(padding) + "\r\n" + "1 2 3\r\n".repeat(80_000) + "1 2 x\r\n";
        assertThatThrownBy(() -> Texts.read(text)).hasMessageContaining("line 80002:");
    }

    /** A table is judged by its first 200 rows, or by fewer if those pass 256 KiB. */
    @ParameterizedTest
    @CsvSource({"199, 1", "200, 1", "201, 1", "9, 40000", "150, 2000"})
    void tableAroundTheSizeOfItsSample(int rows, int length) throws IOException {
        String stem = "n".repeat(length);
        LabeledGraph read = Texts.read(IntStream.range(1, rows)
                .mapToObj(row -> stem + row + "," + stem + row / 2 + "," + row % 7 + "\n")
                .collect(Collectors.joining("", "from,to,km\n", "")));
        assertThat(Texts.edges(read))
                .isEqualTo(IntStream.range(1, rows)
                        .mapToObj(row -> stem + row + "~" + stem + row / 2 + "=" + row % 7)
                        .toList());
    }

    /** The first 200 edges are held back until they show which attribute is the weight. */
    @ParameterizedTest
    @ValueSource(ints = {199, 200, 201})
    void attributedEdgesAroundTheNumberThatIsHeld(int edges) throws IOException {
        LabeledGraph read = Texts.read(IntStream.range(0, edges)
                .mapToObj(edge -> "edge [ source 1 target 2 weight " + edge + " ]\n")
                .collect(Collectors.joining("", "graph [\nnode [ id 1 ]\nnode [ id 2 ]\n", "]\n")));
        assertThat(Texts.edges(read))
                .isEqualTo(IntStream.range(0, edges)
                        .mapToObj(edge -> "1~2=" + edge)
                        .toList());
    }

    /** UTF-16 is recoded 8,191 characters at a time, and a pair of surrogates must not be torn. */
    @Test
    void characterOutsideTheBasicPlaneAtEveryBorder() throws IOException {
        for (String start : List.of("a", "ab")) {
            String name = start + "\uD83C\uDF32".repeat(9000);
            assertThat(Texts.edges(Texts.read(("from,to,km\n" + name + ",b,1\n").getBytes(StandardCharsets.UTF_16))))
                    .containsExactly(name + "~b=1");
        }
    }

    /** Packed bytes are read 65,536 at a time, and the zeros move a second member's header and trailer across that. */
    @Test
    void gzipMemberAtEveryBorder() throws IOException {
        byte[] member = Texts.gzip("1 2 3\n".getBytes(UTF_8));
        for (int border : new int[] {1024, 1 << 16, (1 << 16) + 1024}) {
            for (int start = border - member.length; start <= border; start++) {
                byte[] both = Arrays.copyOf(member, start + member.length);
                System.arraycopy(member, 0, both, start, member.length);
                assertThat(Texts.edges(Texts.read(both))).containsExactly("1~2=3", "1~2=3");
            }
        }
    }

    /** Values are read 8,192 at a time, into an array that grows. */
    @ParameterizedTest
    @ValueSource(ints = {2047, 2048, 2049, 10_241})
    void numpyArrayAroundTheSizeOfAChunk(int points) throws IOException {
        double[] coordinates = new Random(points).doubles(4L * points).toArray();
        byte[] header = ("{'descr': '<f8', 'fortran_order': False, 'shape': (" + points + ", 4), }\n").getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(10 + header.length + Double.BYTES * coordinates.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length)
                .put(header);
        file.asDoubleBuffer().put(coordinates);
        LabeledInput read = GraphReader.create().readInput(List.of(Texts.source("points", file.array())));
        assertThat(((PointSpace) GRAPH_ACCESS.space(((LabeledDistances) read).distances())).coordinates())
                .isEqualTo(coordinates);
    }
}
