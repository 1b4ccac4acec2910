package org.spanforest;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;

/**
 * The requests of a warm-up, in turn and without end. They are large enough for the paths that large jobs take, and of
 * several kinds, since the JVM compiles again when a job takes a branch that no earlier one did.
 */
final class WarmUpSamples implements Iterator<SolveRequest> {
    /** No sample starts after this time. */
    static final Duration TIME = Duration.ofMillis(2600);

    /**
     * The last sample gets this much longer to end by itself, since a first cancellation makes the JVM compile again.
     */
    static final Duration GRACE = Duration.ofMillis(300);

    private static final int VERTICES = 300_000;

    private final List<Supplier<SolveRequest>> makers = new ArrayList<>();
    private final List<SolveRequest> made = new ArrayList<>();
    private int turn;

    WarmUpSamples(WarmUp kind) {
        if (kind == WarmUp.GRAPHS || kind == WarmUp.ALL) {
            makers.add(
                    () -> SolveRequest.of(GraphGenerator.random(VERTICES, 6, 1).toGraph()));
            makers.add(() ->
                    SolveRequest.of(withDoubles(GraphGenerator.grid(VERTICES, 2).toGraph())));
            makers.add(() -> SolveRequest.of(
                            GraphGenerator.rmat(VERTICES / 8, 16, 3).toGraph())
                    .withObjective(Objective.MAXIMUM));
        }
        if (kind == WarmUp.POINTS || kind == WarmUp.ALL) {
            makers.add(() -> SolveRequest.of(points(150_000, 2)));
            makers.add(() -> SolveRequest.ofReachability(points(10_000, 3), 10));
            makers.add(() -> SolveRequest.of(points(4000, 8)));
            makers.add(() -> SolveRequest.ofReachability(points(4000, 8), 10));
            makers.add(() -> SolveRequest.of(points(6000, 64)));
        }
    }

    @Override
    public boolean hasNext() {
        return !makers.isEmpty();
    }

    @Override
    public SolveRequest next() {
        if (made.size() < makers.size()) {
            made.add(makers.get(made.size()).get());
        }
        return made.get(turn++ % makers.size());
    }

    private static Graph withDoubles(Graph graph) {
        return GRAPH_ACCESS.graph(GRAPH_ACCESS.columns(graph).asDoubles());
    }

    private static Distances points(int size, int dimensions) {
        Random random = new Random(size);
        double[] coordinates = new double[size * dimensions];
        Arrays.setAll(coordinates, index -> random.nextGaussian());
        return Distances.ofPoints(coordinates, dimensions, Metric.EUCLIDEAN);
    }
}
