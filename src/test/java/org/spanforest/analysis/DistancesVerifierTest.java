package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.Space;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

class DistancesVerifierTest {
    @ParameterizedTest
    @EnumSource(Metric.class)
    void agreesWithTheVerifierOfTheCompleteGraph(Metric metric) {
        Random random = new Random(metric.ordinal());
        Set<Optional<Flaw.Kind>> verdicts = new HashSet<>();
        try (Solver solver = Solvers.onThreads()) {
            for (int trial = 0; trial < 40; trial++) {
                int size = 3 + random.nextInt(120);
                Distances points = Distances.ofPoints(
                        random.ints(2L * size, 1, 40).asDoubleStream().toArray(), 2, metric);
                Objective objective = trial % 5 == 0 ? Objective.MAXIMUM : Objective.MINIMUM;
                Graph.Builder complete = Graph.builder(size);
                IntStream.range(0, size)
                        .forEach(first -> IntStream.range(first + 1, size)
                                .forEach(second -> complete.addEdge(first, second, points.between(first, second))));
                Forest forest = solver.solve(SolveRequest.of(points).withObjective(objective));
                Graph.Builder edges = Graph.builder(size);
                int moved = trial % 4 == 0 ? -1 : random.nextInt(size - 1);
                for (int edge = 0; edge < size - 1; edge++) {
                    int source = forest.source(edge);
                    int target = edge == moved ? (source + 1 + random.nextInt(size - 1)) % size : forest.target(edge);
                    if (edge != moved || trial % 7 != 0) {
                        edges.addEdge(target, source, points.between(source, target) * (1 + 1e-13));
                    }
                }
                Graph claimed = edges.build();
                Optional<Flaw.Kind> expected = Verifier.verifyEnds(complete.build(), claimed, objective)
                        .map(Flaw::kind);
                Optional<Flaw> found = DistancesVerifier.verifyEnds(points, claimed, objective);
                assertThat(found.isPresent()).isEqualTo(expected.isPresent());
                if (metric != Metric.HAMMING && metric != Metric.ALLELES) {
                    assertThat(DistancesVerifier.verifyRounded(points, claimed, objective))
                            .isEqualTo(found);
                }
                verdicts.add(found.map(Flaw::kind));
            }
        }
        assertThat(verdicts)
                .contains(Optional.empty(), Optional.of(Flaw.Kind.CYCLE), Optional.of(Flaw.Kind.NOT_SPANNING));
    }

    @Test
    void namesABetterPairAndAWrongWeight() {
        Distances line = Distances.ofPoints(new double[] {0, 1, 3}, 1, Metric.EUCLIDEAN);
        assertThat(DistancesVerifier.verifyRounded(
                        line, Graph.builder(3).addEdge(0, 1, 1).addEdge(0, 2, 3).build(), Objective.MINIMUM))
                .contains(new Flaw(Flaw.Kind.NOT_OPTIMAL, new Edge(2, 1, 2, 2.0), Optional.of(new Edge(1, 0, 2, 3.0))));
        assertThat(DistancesVerifier.verifyRounded(
                                line,
                                Graph.builder(3)
                                        .addEdge(0, 1, 1)
                                        .addEdge(1, 2, 9)
                                        .build(),
                                Objective.MINIMUM)
                        .map(Flaw::kind))
                .contains(Flaw.Kind.NOT_IN_GRAPH);
    }

    /** Each edge in turn gives way to the second best pair across its cut, which is the hardest flaw to find. */
    @ParameterizedTest
    @CsvSource({
        "NORMAL, 2, 1, MINIMUM",
        "NORMAL, 16, 2, MINIMUM",
        "NORMAL, 17, 2, MINIMUM",
        "NORMAL, 33, 1, MINIMUM",
        "UNEVEN_CLUSTERS, 90, 2, MINIMUM",
        "UNEVEN_CLUSTERS, 90, 3, MINIMUM",
        "LINE, 70, 2, MINIMUM",
        "NORMAL, 40, 2, MAXIMUM"
    })
    void leastFlawIsFoundWhereverItLies(Cloud cloud, int size, int dimensions, Objective objective) {
        Space space = cloud.points(size, dimensions, Measure.EUCLIDEAN, size);
        Distances points = GRAPH_ACCESS.distances(space);
        List<Edge> tree = Oracle.tree(space, objective);
        assertThat(DistancesVerifier.verifyRounded(points, graph(size, tree), objective))
                .isEmpty();
        for (Edge left : tree) {
            List<Edge> rest = new ArrayList<>(tree);
            rest.remove(left);
            assertThat(DistancesVerifier.verifyRounded(points, graph(size, rest), objective)
                            .map(Flaw::kind))
                    .contains(Flaw.Kind.NOT_SPANNING);
            Space without = new FunctionSpace(
                    size,
                    (first, second) -> first == left.source() && second == left.target()
                            ? (objective == Objective.MINIMUM ? 1e9 : -1)
                            : points.between(first, second),
                    false);
            if (size > 2) {
                assertThat(DistancesVerifier.verifyRounded(
                                        points, graph(size, Oracle.tree(without, objective)), objective)
                                .map(Flaw::witness))
                        .contains(left);
            }
        }
    }

    /** From 4,097 points on, the check is shared among threads. */
    @ParameterizedTest
    @ValueSource(ints = {4096, 4097, 8200})
    void largeSetsAreCheckedToTheirEnds(int size) {
        Distances line =
                Distances.ofPoints(IntStream.range(0, size).asDoubleStream().toArray(), 1, Metric.EUCLIDEAN);
        for (int skipped : new int[] {-1, 1, size / 2, size - 2}) {
            Graph.Builder path = Graph.builder(size);
            for (int point = 1; point < size; point++) {
                path.addEdge(point - 1 == skipped ? point - 2 : point - 1, point, 0);
            }
            assertThat(DistancesVerifier.verifyEnds(line, path.build(), Objective.MINIMUM)
                            .map(flaw -> flaw.witness().source())
                            .orElse(-1))
                    .isEqualTo(skipped);
        }
    }

    @Test
    void pairsThatAreNoEdgesAreNamed() {
        double gap = Double.NaN;
        Distances matrix = GRAPH_ACCESS.distances(
                new MatrixSpace(3, new double[][] {{4, gap, gap}}, MatrixSpace.Layout.CONDENSED, true));
        assertThat(DistancesVerifier.verifyRounded(
                        matrix, Graph.builder(3).addEdge(1, 0, 4).build(), Objective.MINIMUM))
                .isEmpty();
        for (int target : new int[] {2, 3}) {
            assertThat(DistancesVerifier.verifyEnds(
                            matrix,
                            Graph.builder()
                                    .addEdge(1, 0, 4)
                                    .addEdge(target, 0, 1)
                                    .build(),
                            Objective.MINIMUM))
                    .contains(new Flaw(Flaw.Kind.NOT_IN_GRAPH, new Edge(1, target, 0, 1L), Optional.empty()));
        }
        assertThat(DistancesVerifier.verifyRounded(
                                matrix, Graph.builder(3).addEdge(1, 0, 5).build(), Objective.MINIMUM)
                        .flatMap(Flaw::replaces))
                .contains(new Edge(0, 0, 1, 4L));
    }

    /** Only points have other formulas, which may differ in the last digits. */
    @ParameterizedTest
    @CsvSource({"true, 1e-10, true", "true, 1e-8, false", "false, 1e-10, false"})
    void weightMayComeFromAnotherFormula(boolean ofPoints, double error, boolean accepted) {
        double length = 1000 * Math.PI;
        Distances pair = ofPoints
                ? Distances.ofPoints(new double[] {0, length}, 1, Metric.EUCLIDEAN)
                : Distances.ofCondensed(new double[] {length});
        Graph claimed = Graph.builder().addEdge(0, 1, length * (1 + error)).build();
        assertThat(DistancesVerifier.verifyRounded(pair, claimed, Objective.MINIMUM)
                        .isEmpty())
                .isEqualTo(accepted);
        assertThat(DistancesVerifier.verifyEnds(pair, claimed, Objective.MINIMUM))
                .isEmpty();
    }

    @Test
    void pointBeyondTheLastIsNamedAndAMatrixGivesTheEntryThatTheObjectivePrefers() {
        Graph pair = Graph.builder().addEdge(0, 1, 5.0).build();
        assertThat(DistancesVerifier.verifyEnds(
                                Distances.ofPoints(new double[1], 1, Metric.EUCLIDEAN), pair, Objective.MINIMUM)
                        .map(Flaw::kind))
                .contains(Flaw.Kind.NOT_IN_GRAPH);
        Distances matrix = Distances.ofMatrix(new double[][] {{0, 1}, {5, 0}});
        assertThat(DistancesVerifier.verifyRounded(matrix, pair, Objective.MAXIMUM))
                .isEmpty();
        assertThat(DistancesVerifier.verifyRounded(matrix, pair, Objective.MINIMUM))
                .isPresent();
    }

    private static Graph graph(int size, List<Edge> edges) {
        Graph.Builder graph = Graph.builder(size);
        edges.forEach(edge ->
                graph.addEdge(edge.source(), edge.target(), edge.weight().doubleValue()));
        return graph.build();
    }
}
