package org.spanforest.stream.fold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.SolveException;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.io.GraphReader;
import org.spanforest.memory.Heap;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Texts;

/** When a fold solves a batch, and how much it holds. */
class FoldTest {
    private static final int VERTICES = 100;

    private final List<Long> batches = new ArrayList<>();
    private int mostRoom;

    /** A vertex takes 80 bytes of the budget, and an edge 28. */
    @ParameterizedTest
    @CsvSource({"1, 0, 141", "36000, 0, 1000", "41600, 5600, 1000", "92000, 0, 3000"})
    void batchesFillTheBudgetAndNoMore(long budget, long names, int affordable) {
        Graph graph = Graphs.random(VERTICES, 8000, 1);
        Fold fold = fold(budget);
        fold.watchNames(() -> names);
        add(fold, graph);
        assertThat(mostRoom).isLessThanOrEqualTo(affordable);
        assertThat(batches)
                .isNotEmpty()
                .allSatisfy(edges -> assertThat(edges).isBetween(affordable * 4L / 5, (long) affordable));
        Oracle.assertIsForestOf(fold.lastForest(), graph);
    }

    /** Past 2^21 edges, or 12 for each vertex, a larger batch would gain nothing. */
    @ParameterizedTest
    @CsvSource({"100, 2097152", "200000, 2400000"})
    void ampleBudgetIsNotUsedUp(int vertices, int limit) {
        Fold fold = fold(1L << 30);
        fold.roomFor(1, vertices).add(0, 1, 1, true);
        assertThat(fold.roomFor(limit - 1, vertices).capacity()).isEqualTo(limit);
        assertThat(batches).isEmpty();
        fold.roomFor(limit, vertices).add(0, 1, 1, true);
        assertThat(fold.roomFor(1, vertices).size()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"960, 36000, 1", "190, 1, 1", "990, 36000, 2", "200, 1, 3"})
    void fileThatIsKnownToFitIsSolvedOnce(int edges, long budget, int solves) {
        Graph graph = Graphs.random(VERTICES, edges, 1);
        Fold fold = fold(budget);
        fold.expect(edges);
        add(fold, graph);
        Oracle.assertIsForestOf(fold.lastForest(), graph);
        assertThat(batches.size()).isBetween(Math.min(solves, 1), solves);
        assertThat(mostRoom).isLessThanOrEqualTo(solves == 1 ? edges + edges / 32 : 1000);
    }

    @Test
    void wrongGuessOfTheSizeChangesNothing() {
        Graph graph = Graphs.random(VERTICES, 3000, 1);
        for (int guess : new int[] {1, 150, 900, 100_000}) {
            Fold fold = fold(36_000);
            fold.expect(guess);
            add(fold, graph);
            Oracle.assertIsForestOf(fold.lastForest(), graph);
        }
        assertThat(mostRoom).isLessThanOrEqualTo(1000);
    }

    @Test
    void batchShrinksAsTheVerticesTakeItsShare() {
        Fold fold = fold(36_000);
        add(fold, Graphs.random(VERTICES, 1000, 1));
        assertThat(fold.roomFor(1, 250).capacity()).isLessThanOrEqualTo((36_000 - 80 * 250) / 28);
    }

    @Test
    void blockLargerThanTheBudgetStillGetsRoom() {
        assertThat(fold(1).roomFor(4000, VERTICES).capacity()).isBetween(4000, 5000);
    }

    @Test
    void lastForestKeepsNoLargeBuffer() {
        Fold fold = fold(36_000);
        add(fold, Graphs.random(VERTICES, 900, 1));
        assertThat(GRAPH_ACCESS.parts(fold.lastForest()).columns().weights()).hasSize(VERTICES - 1);
    }

    @Test
    void verticesAreCountedFromTheEdgesToo() {
        Fold fold = fold(1);
        fold.roomFor(2, 0).add(0, 6, 1, true);
        fold.roomFor(1, 0).add(8, 1, 1, true);
        assertThat(fold.forest().vertexCount()).isEqualTo(9);
        assertThat(fold.survivors().span()).isEqualTo(2);
    }

    @Test
    void roomBeyondTheHeapIsRefusedWithItsSize() {
        Fold fold = fold(1);
        fold.watchNames(() -> 7L << 20);
        assertThatThrownBy(() -> fold.roomFor(1 << 30, 1 << 20))
                .isInstanceOfSatisfying(
                        SolveException.class,
                        full -> assertThat(full.reason()).isEqualTo(SolveException.Reason.TOO_LARGE))
                .hasMessageContaining("1048576 vertices, about " + (7 + 80 + 28 * 1280) + " MiB");
        assertThat(Fold.defaultBudget()).isBetween(Heap.usable() / 2, Heap.usable() / 10 * 6);
    }

    @Test
    void survivorsFollowPendingEdgesAndTheirDoublesSpread() {
        Fold fold = fold(1);
        fold.roomFor(2, 3).add(0, 1, 9, true);
        fold.roomFor(1, 3).add(0, 1, 5, true);
        Graph later = Graph.builder().addEdge(1, 2, 7.5).addEdge(1, 2, 0.5).build();
        fold.addSurvivors(SurvivingEdges.of(OneThread.solve(later, Objective.MINIMUM)), 3);
        assertThat(fold.forest().edges()).containsExactly(new Edge(1, 0, 1, 5.0), new Edge(3, 1, 2, 0.5));

        Fold exact = fold(1);
        exact.addSurvivors(
                SurvivingEdges.of(
                        OneThread.solve(Graph.builder().addEdge(0, 0, 0.5).build(), Objective.MINIMUM)),
                1);
        assertThat(exact.forest().hasExactWeights()).isFalse();
    }

    @Test
    void timeInTheEngineIsCounted() throws IOException {
        FileFold partial = new FileFold(this::solve, GraphReader.create());
        long start = System.nanoTime();
        partial.read(List.of(Texts.source("file", "1 2 3\n")));
        assertThat(partial.solving()).isZero();
        partial.finish();
        assertThat(partial.solving()).isPositive().isLessThanOrEqualTo(Duration.ofNanos(System.nanoTime() - start));
    }

    @Test
    void batchIsSolvedBeforeABlockWouldPassTheBudget() {
        Fold fold = fold(36_000);
        add(fold, Graphs.random(VERTICES, 200, 1));
        assertThat(fold.roomFor(801, VERTICES).capacity()).isLessThanOrEqualTo(1000);
    }

    /** The last two weights are equal as doubles, so the earlier of them must survive a fold of integers. */
    @Test
    void edgeThatWouldWinAmongDoublesIsKeptToo() {
        Fold fold = fold(1);
        long wide = 1L << 53;
        add(
                fold,
                Graph.builder()
                        .addEdge(0, 1, 2 * wide)
                        .addEdge(0, 1, wide + 1)
                        .addEdge(0, 1, wide)
                        .build());
        assertThat(fold.survivors().positions()).containsExactly(1, 2);
    }

    private Fold fold(long budget) {
        return new Fold(this::solve, budget);
    }

    private Forest solve(Graph batch) {
        batches.add(batch.edgeCount());
        return OneThread.solve(batch, Objective.MINIMUM);
    }

    private void add(Fold fold, Graph graph) {
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            EdgeBuffer buffer = fold.roomFor(1, graph.vertexCount());
            assertThat(buffer.capacity()).isGreaterThan(buffer.size());
            mostRoom = Math.max(mostRoom, buffer.capacity());
            buffer.add(graph.source(edge), graph.target(edge), graph.exactWeight(edge), true);
        }
    }
}
