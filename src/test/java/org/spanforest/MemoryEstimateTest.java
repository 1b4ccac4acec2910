package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;

class MemoryEstimateTest {
    private final SolverOptions options = SolverOptions.defaults().withWorkers(2);

    @Test
    void partsAddUpToTheTotal() {
        MemoryEstimate estimate = MemoryEstimate.of(1000, 5000, options);
        List<Long> parts =
                List.of(estimate.edgeBytes(), estimate.vertexBytes(), estimate.workerBytes(), estimate.resultBytes());

        assertThat(parts).allMatch(bytes -> bytes > 0);
        assertThat(parts.stream().mapToLong(Long::longValue).sum()).isEqualTo(estimate.totalBytes());
        assertThat(estimate)
                .hasToString("MemoryEstimate[edges=%d, vertices=%d, workers=%d, result=%d]", parts.toArray());
    }

    @Test
    void locksTakeFourBytesAVertexAndDensityNeedsMoreThanThePlainForest() {
        SolverOptions locking = options.withMerge(Merge.LOCK);
        Distances points = Distances.ofPoints(new double[2000], 2, Metric.EUCLIDEAN);

        assertThat(MemoryEstimate.of(1000, 5000, locking).totalBytes())
                .isEqualTo(MemoryEstimate.of(1000, 5000, options).totalBytes() + 4000);

        Graph graph = Graph.builder(1000).build();
        assertThat(MemoryEstimate.ofReachability(graph, locking).totalBytes())
                .isEqualTo(MemoryEstimate.ofReachability(graph, options).totalBytes() + 4000);

        assertThat(MemoryEstimate.ofReachability(points, 100, options).totalBytes())
                .isGreaterThan(MemoryEstimate.of(points, options).totalBytes());
    }
}
