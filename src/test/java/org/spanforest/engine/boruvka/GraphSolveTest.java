package org.spanforest.engine.boruvka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Runtimes;

/** Every program, on one thread and across every size at which it takes another path. */
class GraphSolveTest {
    @ParameterizedTest
    @EnumSource(Graphs.Weights.class)
    void everyShapeWithEveryGrain(Graphs.Weights weights) {
        Random random = new Random(weights.ordinal());
        // The workspace is shared, so that each solve meets what another left behind.
        Workspace workspace = new Workspace();
        for (Graphs.Shape shape : Graphs.Shape.values()) {
            for (int size : new int[] {3, 40, 300}) {
                int vertices = 1 + random.nextInt(size);
                Graph graph = Graphs.of(shape, weights, vertices, random.nextInt(6 * vertices), random.nextLong());
                for (Algorithm algorithm : Algorithm.values()) {
                    Grain grain = new Grain(
                            1 + random.nextInt(40),
                            1 + random.nextInt(12),
                            1 + random.nextInt(4),
                            random.nextInt(64),
                            1 + random.nextInt(6));
                    Objective objective = Objective.values()[random.nextInt(2)];
                    GraphProblem problem = new GraphProblem(
                            GRAPH_ACCESS.columns(graph),
                            objective,
                            algorithm,
                            random.nextBoolean(),
                            1 + random.nextInt(6),
                            grain);
                    assertSolves(graph, problem, workspace);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void graphsWithNothingToJoin(Algorithm algorithm) {
        for (Graph graph : List.of(
                Graph.builder().build(),
                Graph.builder(1).build(),
                Graph.builder(9).build(),
                Graph.builder(2).addEdge(1, 1, -4).build())) {
            assertThat(assertSolves(graph, problem(graph, algorithm, Runtimes.FINE), new Workspace())
                            .rounds())
                    .isEmpty();
        }
    }

    /** A path of rising weights makes one tree of any depth, and as many links in one block as it has edges. */
    @ParameterizedTest
    @ValueSource(ints = {7, 8, 9, 10, 11, 127, 128, 129, 130, 511, 512, 513, 2047, 2048, 2049})
    void pathsAroundTheSizesOfBatchesAndBlocks(int edges) {
        for (Graphs.Weights weights : List.of(Graphs.Weights.ASCENDING, Graphs.Weights.DISTINCT)) {
            Graph path = Graphs.of(Graphs.Shape.PATH, weights, edges + 1, edges, 1);
            assertSolves(path, problem(path, Algorithm.FILTERED, Grain.standard()), new Workspace());
        }
    }

    /** The densities give stages that take most, few and very few edges, with a giant component and without. */
    @ParameterizedTest
    @CsvSource({
        "RANDOM, DOUBLES, 1500, 5000",
        "RANDOM, EQUAL, 300, 6000",
        "RANDOM, DOUBLES, 60, 6000",
        "RANDOM, FEW, 100, 70000",
        "ISLANDS, DOUBLES, 320, 6000",
        "STAR, ASCENDING, 900, 3000",
        "PATH, DESCENDING, 900, 3000"
    })
    void stagesOfEveryDensity(Graphs.Shape shape, Graphs.Weights weights, int vertices, int edges) {
        Graph graph = Graphs.of(shape, weights, vertices, edges, 1);
        for (int cached : new int[] {0, vertices}) {
            assertSolves(graph, problem(graph, Algorithm.FILTERED, new Grain(700, 64, 50, cached, 3)), new Workspace());
        }
    }

    /** Each layer of edges is heavier than all before it, and joins little, so that many stages are needed. */
    @Test
    void lightEdgesThatJoinLittleLeaveTheRestToLaterStages() {
        Random random = new Random(1);
        Graph.Builder layers = Graph.builder(400);
        for (int edge = 0; edge < 8000; edge++) {
            int reach = 2 + edge * edge / 170_000;
            layers.addEdge(random.nextInt(reach), random.nextInt(reach), edge);
        }
        Graph graph = layers.build();
        for (int cached : new int[] {0, 400}) {
            assertSolves(graph, problem(graph, Algorithm.FILTERED, new Grain(700, 64, 50, cached, 3)), new Workspace());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DISTINCT", "DOUBLES", "EQUAL"})
    void mostEdgesOfADenseGraphAreNeverInARound(Graphs.Weights weights) {
        Graph graph = Graphs.of(Graphs.Shape.RANDOM, weights, 200, 8000, 1);
        Forest forest = assertSolves(graph, problem(graph, Algorithm.FILTERED, Runtimes.FINE), new Workspace());
        assertThat(forest.rounds())
                .allSatisfy(round -> assertThat(round.edges()).isBetween(1L, 2000L));
    }

    /** With so many vertices, the ends of an edge lie far enough apart to be loaded ahead. */
    @Test
    void scatteredVertices() {
        Random random = new Random(1);
        int[] ends = random.ints(1500, 0, 140_000).toArray();
        Graph.Builder sparse = Graph.builder(140_000);
        for (int edge = 0; edge < 2500; edge++) {
            sparse.addEdge(ends[random.nextInt(ends.length)], ends[random.nextInt(ends.length)], random.nextInt(99));
        }
        Graph graph = sparse.build();
        assertSolves(graph, problem(graph, Algorithm.FILTERED, Grain.standard()), new Workspace());
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void roundsCountTheEdgesThatStillCross(Algorithm algorithm) {
        Graph graph = Graph.builder()
                .addEdge(0, 1, 1)
                .addEdge(2, 3, 1)
                .addEdge(1, 2, 2)
                .addEdge(3, 0, 3)
                .addEdge(1, 0, 9)
                .addEdge(2, 2, 0)
                .build();
        GraphProblem alone =
                new GraphProblem(GRAPH_ACCESS.columns(graph), Objective.MINIMUM, algorithm, false, 1, Runtimes.FINE);
        assertThat(assertSolves(graph, alone, new Workspace()).rounds())
                .map(round -> round.edges() + " edges, " + round.merges() + " merges")
                .containsExactly("5 edges, 2 merges", "2 edges, 1 merges");
    }

    @Test
    void roundsTakeNoLongerThanTheSolveAndClosingFreesTheWorkspace() {
        Graph graph = Graphs.random(300, 900, 1);
        AtomicInteger closes = new AtomicInteger();
        long start = System.nanoTime();
        GraphSolve solve = new GraphSolve(
                problem(graph, Algorithm.FILTERED, Runtimes.FINE),
                new Workspace(),
                round -> {},
                closes::incrementAndGet);
        List<Round> rounds = OneThread.run(solve, 1).rounds();
        Duration whole = Duration.ofNanos(System.nanoTime() - start);
        List<Duration> parts = rounds.stream()
                .flatMap(round -> Stream.of(round.scan(), round.merge(), round.contract(), round.waiting()))
                .toList();
        assertThat(parts).noneMatch(Duration::isNegative);
        assertThat(parts.stream().reduce(Duration.ZERO, Duration::plus)).isLessThanOrEqualTo(whole);
        assertThat(closes).hasValue(0);
        solve.close();
        assertThat(closes).hasValue(1);
    }

    private static GraphProblem problem(Graph graph, Algorithm algorithm, Grain grain) {
        return new GraphProblem(GRAPH_ACCESS.columns(graph), Objective.MINIMUM, algorithm, false, 3, grain);
    }

    private static Forest assertSolves(Graph graph, GraphProblem problem, Workspace workspace) {
        List<Round> progress = new ArrayList<>();
        Forest forest = OneThread.run(new GraphSolve(problem, workspace, progress::add), graph.edgeCount());
        Oracle.assertIsForestOf(forest, graph, Oracle.positions(graph, problem.objective()));
        Oracle.assertRoundsAddUp(forest);
        assertThat(progress).isEqualTo(forest.rounds());
        return forest;
    }
}
