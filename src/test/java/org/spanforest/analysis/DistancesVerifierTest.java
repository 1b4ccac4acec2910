package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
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
                if (metric != Metric.HAMMING) {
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
}
