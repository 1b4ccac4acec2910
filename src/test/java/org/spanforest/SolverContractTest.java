package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.spanforest.cli.compare.Variant;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Runtimes;

/** Every algorithm, merge, runtime and worker count returns the one right forest, edge for edge. */
class SolverContractTest {
    private static final List<Integer> WORKERS = List.of(1, 2, 3, 7, 32);
    private static final List<Variant> VARIANTS =
            Variant.all(List.of(Algorithm.values()), List.of(Merge.values()), List.of(SolverRuntime.values()), WORKERS);

    private static final Map<SolverRuntime, PhaseRuntime> RUNTIMES = new EnumMap<>(SolverRuntime.class);

    /** Shared, so that each solve meets what another left behind. */
    private static final Workspace WORKSPACE = new Workspace();

    @BeforeContainer
    static void start() {
        Arrays.stream(SolverRuntime.values()).forEach(kind -> RUNTIMES.put(kind, Runtimes.start(kind, 32)));
    }

    @AfterContainer
    static void stop() {
        RUNTIMES.values().forEach(PhaseRuntime::close);
    }

    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(120, 900);
    }

    @Property(seed = "1", tries = 40)
    void everySolverAgreesWithKruskal(@ForAll("graphs") Graph graph, @ForAll Objective objective) {
        assertAllSolve(graph, objective, VARIANTS);
    }

    @Tag("slow")
    @Property(generation = GenerationMode.EXHAUSTIVE)
    void hardShapesAndWeights(@ForAll Graphs.Shape shape, @ForAll Graphs.Weights weights, @ForAll Objective objective) {
        assertAllSolve(Graphs.of(shape, weights, 200, shape == Graphs.Shape.PATH ? 199 : 700, 2), objective, VARIANTS);
    }

    @Example
    void emptyGraphOneVertexAndLoops() {
        for (Graph graph : List.of(
                Graph.builder().build(),
                Graph.builder(1).build(),
                Graph.builder(9).build(),
                Graph.builder(2).addEdge(1, 1, -4).build())) {
            assertAllSolve(graph, Objective.MINIMUM, VARIANTS);
        }
    }

    /** At this size the standard grain runs in parallel, in several stages, with too few bits for exact keys. */
    @Tag("slow")
    @Property(generation = GenerationMode.EXHAUSTIVE)
    void largeGraphsThroughThePublicSolver(@ForAll Graphs.Shape shape, @ForAll Graphs.Weights weights) {
        Graph graph = Graphs.of(shape, weights, 30_000, shape == Graphs.Shape.PATH ? 29_999 : 150_000, 3);
        Objective objective = Objective.values()[(shape.ordinal() + weights.ordinal()) % 2];
        long[] expected = Oracle.positions(graph, objective);
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(7))) {
            for (Algorithm algorithm : Algorithm.values()) {
                for (Merge merge : Merge.values()) {
                    Forest forest = solver.solve(SolveRequest.of(graph)
                            .withObjective(objective)
                            .withAlgorithm(algorithm)
                            .withMerge(merge));
                    assertThat(Oracle.positions(forest))
                            .as("%s, %s", algorithm, merge)
                            .isEqualTo(expected);
                    Oracle.assertRoundsAddUp(forest);
                }
            }
        }
    }

    @Property(seed = "2", tries = 200)
    void totalEqualsJGraphTs(@ForAll("graphs") Graph graph) {
        Assume.that(LongStream.range(0, graph.edgeCount()).allMatch(edge -> Math.abs(graph.weight(edge)) < 1e200));
        WeightedPseudograph<Integer, DefaultWeightedEdge> copy = new WeightedPseudograph<>(DefaultWeightedEdge.class);
        IntStream.range(0, graph.vertexCount()).forEach(copy::addVertex);
        LongStream.range(0, graph.edgeCount())
                .forEach(edge ->
                        copy.setEdgeWeight(copy.addEdge(graph.source(edge), graph.target(edge)), graph.weight(edge)));
        double expected =
                new KruskalMinimumSpanningTree<>(copy).getSpanningTree().getWeight();

        Forest forest = solve(graph, Objective.MINIMUM, VARIANTS.get(2));
        double magnitude = IntStream.range(0, forest.edgeCount())
                .mapToDouble(edge -> Math.abs(forest.weight(edge)))
                .sum();
        assertThat(forest.totalWeight()).isCloseTo(expected, within(magnitude * 1e-13));
    }

    private static void assertAllSolve(Graph graph, Objective objective, List<Variant> variants) {
        long[] expected = Oracle.positions(graph, objective);
        Set<Double> totals = new HashSet<>();
        for (Variant variant : variants) {
            Forest forest = solve(graph, objective, variant);
            assertThat(Oracle.positions(forest)).as(variant.toString()).isEqualTo(expected);
            Oracle.assertIsForestOf(forest, graph, expected);
            totals.add(forest.totalWeight());
        }
        assertThat(totals).hasSize(1);
    }

    private static Forest solve(Graph graph, Objective objective, Variant variant) {
        GraphProblem problem = new GraphProblem(
                GRAPH_ACCESS.columns(graph),
                objective,
                variant.algorithm(),
                variant.merge() == Merge.LOCK,
                variant.workers(),
                Runtimes.FINE);
        return Runtimes.solve(RUNTIMES.get(variant.runtime()), problem, WORKSPACE);
    }
}
