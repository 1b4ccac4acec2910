package org.spanforest.graph.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Await;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;

/** Graphs and forests as values and as bytes. */
class StoredValuesTest {
    private static final Graph SAMPLE = Graph.builder(6)
            .addEdge(0, 1, Long.MAX_VALUE)
            .addEdge(3, 3, 0)
            .addEdge(1, 0, -7)
            .addEdge(4, 1, Long.MAX_VALUE - 1)
            .addEdge(0, 4, Long.MAX_VALUE)
            .build();

    @Property(tries = 150, seed = "34")
    void graphAndForestComeBackAsTheyWere(@ForAll("graphs") Graph graph, @ForAll Objective objective)
            throws IOException {
        Forest forest = OneThread.solve(graph, objective);
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        graph.writeTo(both);
        forest.writeTo(both);
        InputStream in = new ByteArrayInputStream(both.toByteArray());
        Graph graphAgain = Graph.readFrom(in);

        assertThat(edgesOf(graphAgain)).isEqualTo(edgesOf(graph));
        for (Forest again : List.of(Forest.readFrom(in), forest.detached())) {
            assertThat(again).isEqualTo(forest).hasSameHashCodeAs(forest).hasToString(forest.toString());
            assertThat(List.of(again.rounds(), again.phases())).isEqualTo(List.of(forest.rounds(), forest.phases()));
            Oracle.assertIsForestOf(again, graphAgain);
        }
        assertThat(OneThread.solve(graphAgain, objective)).isEqualTo(forest);
    }

    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(40, 120);
    }

    @ParameterizedTest
    @ValueSource(ints = {1024, 1025, 8193, 70_000})
    void columnsOfManyBlocksComeBack(int edges) throws IOException {
        Graph graph = Graphs.random(edges, edges, 1);
        Forest forest = OneThread.solve(graph, Objective.MINIMUM);
        assertThat(edgesOf(Graph.readFrom(new ByteArrayInputStream(bytesOf(graph::writeTo)))))
                .isEqualTo(edgesOf(graph));
        assertThat(Forest.readFrom(new ByteArrayInputStream(bytesOf(forest::writeTo))))
                .isEqualTo(forest);
    }

    @Test
    void forestsDifferByEachPartOfTheirValue() {
        assertThat(Stream.of(
                        forestOf(Graph.builder().addEdge(0, 1, 0)),
                        forestOf(Graph.builder(3).addEdge(0, 1, 0)),
                        forestOf(Graph.builder().addEdge(1, 0, 0)),
                        forestOf(Graph.builder().addEdge(0, 1, 1)),
                        forestOf(Graph.builder().addEdge(0, 1, 0.0)),
                        forestOf(Graph.builder().addEdge(0, 0, 0).addEdge(0, 1, 0)),
                        forestOf(Graph.builder().addEdge(0, 0, 0)),
                        forestOf(Graph.builder().addEdge(0, 0, 0.0)),
                        OneThread.solve(Graph.builder().addEdge(0, 1, 0).build(), Objective.MAXIMUM)))
                .doesNotHaveDuplicates();
    }

    @Test
    void detachedForestLetsItsGraphGo() {
        Graph graph = Graphs.random(10, 1000, 1);
        WeakReference<long[]> weights =
                new WeakReference<>(GRAPH_ACCESS.columns(graph).weights());
        Forest forest = OneThread.solve(graph, Objective.MINIMUM).detached();
        graph = null;
        Await.until("the graph has been collected", () -> {
            System.gc();
            return weights.get() == null;
        });
        assertThat(forest.edges()).hasSize(9);
    }

    /** Every later release must read these files, so they are never written again. */
    @Test
    void storedSamplesAreRead() throws IOException {
        try (InputStream graph = Files.newInputStream(Path.of("src/test/resources/stored/graph-1.bin"));
                InputStream forest = Files.newInputStream(Path.of("src/test/resources/stored/forest-1.bin"))) {
            assertThat(edgesOf(Graph.readFrom(graph))).isEqualTo(edgesOf(SAMPLE));
            Forest read = Forest.readFrom(forest);
            assertThat(read.edges()).containsExactly(SAMPLE.edge(0), SAMPLE.edge(4));
            assertThat(read.objective()).isEqualTo(Objective.MAXIMUM);
            assertThat(read.exactTotalWeight()).hasToString("18446744073709551614");
            assertThat(IntStream.range(0, 6).map(read::component)).containsExactly(0, 0, 1, 2, 0, 3);
        }
    }

    @Test
    void anyFlippedBitAndAnyCutIsRefused() throws IOException {
        byte[] graph = bytesOf(SAMPLE::writeTo);
        byte[] forest = bytesOf(OneThread.solve(SAMPLE, Objective.MINIMUM)::writeTo);
        for (byte[] whole : List.of(graph, forest)) {
            for (int bit = 0; bit < 8 * whole.length; bit++) {
                byte[] flipped = whole.clone();
                flipped[bit / 8] ^= (byte) (1 << bit % 8);
                for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, bit / 8))) {
                    assertThatIOException().isThrownBy(() -> Graph.readFrom(new ByteArrayInputStream(damaged)));
                    assertThatIOException().isThrownBy(() -> Forest.readFrom(new ByteArrayInputStream(damaged)));
                }
            }
        }
        assertThatIOException()
                .isThrownBy(() -> Graph.readFrom(new ByteArrayInputStream(forest)))
                .withMessage("these bytes are not a graph");
        forest[3]++;
        assertThatIOException()
                .isThrownBy(() -> Forest.readFrom(new ByteArrayInputStream(forest)))
                .withMessage("the forest was written by a later release");
    }

    /** A count of 2^31 - 1 would need more than any heap of the tests. */
    @Test
    void contentThatIsWrongUnderARightChecksumIsRefusedOrIsAForest() throws IOException {
        Forest forest = OneThread.solve(SAMPLE, Objective.MINIMUM);
        byte[] content = bytesOf(out -> ForestBytes.write(new DataOutputStream(out), forest));
        Set<String> faults = new HashSet<>();
        for (int at = 0; at + Integer.BYTES <= content.length; at++) {
            for (int word : new int[] {Integer.MAX_VALUE, Graph.MAX_VERTICES, -1, 0, 1, 9}) {
                byte[] changed =
                        ByteBuffer.wrap(content.clone()).putInt(at, word).array();
                byte[] stored =
                        bytesOf(out -> ForestBytes.FORM.write(out, ForestBytes.FORM.pack(data -> data.write(changed))));
                try {
                    Forest read = Forest.readFrom(new ByteArrayInputStream(stored));
                    assertThat(read.edges())
                            .allMatch(edge -> read.component(edge.source()) == read.component(edge.target()));
                } catch (StreamCorruptedException refused) {
                    faults.add(refused.getMessage().replace("the forest is damaged: ", ""));
                }
            }
        }
        assertThat(faults)
                .contains(
                        "its vertex count is out of range",
                        "it names a vertex that it does not have",
                        "its positions are out of order",
                        "its edges are not its trees",
                        "it has less than it announces",
                        "a column has a negative length");
    }

    private interface Writer {
        void writeTo(OutputStream out) throws IOException;
    }

    private static byte[] bytesOf(Writer writer) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writer.writeTo(bytes);
        return bytes.toByteArray();
    }

    private static Forest forestOf(Graph.Builder graph) {
        return OneThread.solve(graph.build(), Objective.MINIMUM);
    }

    private static List<Object> edgesOf(Graph graph) {
        return List.of(
                graph.vertexCount(),
                graph.hasExactWeights(),
                LongStream.range(0, graph.edgeCount()).mapToObj(graph::edge).toList());
    }
}
