package org.spanforest.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.spanforest.Solver;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.io.LabeledGraph;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.stream.fold.Fold;
import org.spanforest.stream.fold.SurvivingEdges;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;
import org.spanforest.testing.Texts;

class ForestAccumulatorTest {
    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(40, 500);
    }

    @Property(seed = "1", tries = 200)
    void forestSoFarIsThatOfOneSolve(
            @ForAll("graphs") Graph graph, @ForAll Objective objective, @ForAll @IntRange(max = 500) int peek) {
        try (Solver solver = Solvers.onThreads()) {
            ForestAccumulator accumulator = ForestAccumulator.create(solver, objective, 1);
            int cut = (int) Math.min(peek, graph.edgeCount());
            Forest early = accumulator.add(slice(graph, 0, cut)).forest();
            Forest whole = accumulator.add(slice(graph, cut, graph.edgeCount())).forest();
            Forest continued = ForestAccumulator.continuing(solver, early)
                    .add(slice(graph, cut, graph.edgeCount()))
                    .forest();

            Oracle.assertIsForestOf(early, slice(graph, 0, cut));
            Oracle.assertIsForestOf(whole, graph);
            Oracle.assertIsForestOf(continued, graph);
            assertThat(Double.valueOf(whole.totalWeight()))
                    .isEqualTo(Double.valueOf(Solvers.solve(graph, objective).totalWeight()));
        }
    }

    @Example
    void lateDoubleTurnsFoldedIntegersIntoTheSameTies() {
        try (Solver solver = Solvers.onThreads()) {
            ForestAccumulator accumulator = ForestAccumulator.create(solver, Objective.MINIMUM)
                    .addEdge(0, 1, (1L << 53) + 1)
                    .addEdge(0, 1, 1L << 53);
            assertThat(Oracle.positions(accumulator.forest())).containsExactly(1);
            assertThat(Oracle.positions(accumulator.addEdge(1, 2, 0.5).forest()))
                    .containsExactly(0, 2);
        }
    }

    @Example
    void positionsPassThirtyTwoBits() {
        Fold fold = new Fold(batch -> Solvers.solve(batch, Objective.MINIMUM), 1);
        Graph one = Graph.builder().addEdge(0, 1, 5).build();
        fold.addSurvivors(new SurvivingEdges(GRAPH_ACCESS.columns(one), new long[] {1L << 33}, 1L << 34), 2);
        fold.roomFor(2, 3).add(1, 0, 5, true);
        fold.roomFor(1, 3).add(1, 2, 5, true);
        assertThat(Oracle.positions(fold.forest())).containsExactly(1L << 33, (1L << 34) + 1);
    }

    @Example
    void refusesABadEdgeAndGoesOn() {
        try (Solver solver = Solvers.onThreads()) {
            ForestAccumulator accumulator =
                    ForestAccumulator.create(solver, Objective.MINIMUM).addEdge(0, 1, 2);
            assertThatThrownBy(() -> accumulator.addEdge(0, 1, Double.NaN)).hasMessageContaining("edge 1 is NaN");
            assertThatThrownBy(() -> accumulator.addEdge(-1, 1, 3)).hasMessageContaining("edge 1 joins -1");
            assertThat(accumulator.forest().exactTotalWeight()).isEqualTo(2);
        }
    }

    @Property(seed = "2", tries = 30)
    void filesFoldedHereOrElsewhereEqualThoseReadAtOnce(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> files = List.of(
                "p sp 45 1\na 44 2 1\n",
                rows(random, id -> "" + id * 3),
                "",
                "from to w\n" + rows(random, id -> id % 4 == 0 ? "v" + id : id + ".0"),
                "% bip positive\n% 1 3 4\n2 2 0\n");
        LabeledGraph read = GraphReader.create()
                .read(files.stream().map(text -> Texts.source("file", text)).toList());
        try (Solver solver = Solvers.onThreads()) {
            FileFold here = new FileFold(solver::solve, GraphReader.create(), 1);
            FileFold merged = new FileFold(solver::solve, GraphReader.create(), 1);
            for (String text : files) {
                here.read(List.of(Texts.source("file", text)));
                FileFold elsewhere = new FileFold(solver::solve, GraphReader.create(), 1);
                elsewhere.read(List.of(Texts.source("file", text)));
                ByteArrayOutputStream wire = new ByteArrayOutputStream();
                elsewhere.writeTo(new DataOutputStream(wire));
                merged.mergeFrom(new DataInputStream(new ByteArrayInputStream(wire.toByteArray())));
            }
            StreamedForest whole = StreamedForest.solve(
                    solver,
                    Objective.MINIMUM,
                    GraphReader.create(),
                    files.stream().map(text -> Texts.source("file", text)).toList());
            for (StreamedForest result : List.of(here.finish(), merged.finish(), whole)) {
                Oracle.assertIsForestOf(result.forest(), read.graph());
                assertThat(Texts.edges(result.forest().edges(), result.labels()))
                        .isEqualTo(Texts.edges(result.forest().edges(), read.labels()));
                assertThat(result.files()).isEqualTo(read.files());
            }
        }
    }

    private static String rows(Random random, IntFunction<String> labels) {
        return Stream.generate(() -> labels.apply(random.nextInt(60)) + " " + labels.apply(random.nextInt(60)) + " "
                        + random.nextInt(3) + "\n")
                .limit(700)
                .collect(Collectors.joining());
    }

    private static Graph slice(Graph graph, long from, long to) {
        Graph.Builder slice = Graph.builder(graph.vertexCount());
        for (long edge = from; edge < to; edge++) {
            if (graph.hasExactWeights()) {
                slice.addEdge(graph.source(edge), graph.target(edge), graph.exactWeight(edge));
            } else {
                slice.addEdge(graph.source(edge), graph.target(edge), graph.weight(edge));
            }
        }
        return slice.build();
    }
}
