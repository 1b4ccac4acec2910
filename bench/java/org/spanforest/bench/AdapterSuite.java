package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.jgrapht.SpanforestMinimumSpanningTree;
import picocli.CommandLine.Command;

@Command(name = "adapter", description = "The JGraphT adapter, conversion included, against JGraphT's Kruskal.")
final class AdapterSuite implements Callable<Void> {
    @Override
    public Void call() throws Exception {
        Table table = new Table("Vertices, at degree 6", "adapter, ms", "Kruskal, ms", "Kruskal over adapter");
        for (int vertices : List.of(100, 1000, 10_000, 100_000)) {
            org.jgrapht.Graph<Integer, DefaultWeightedEdge> graph =
                    Workload.jgrapht(GraphGenerator.random(vertices, 6, 1));
            Set<Double> totals = new HashSet<>();
            int passes = Math.max(3, 1_000_000 / vertices);
            List<Timing> times = Turns.time(
                    passes / 2,
                    passes,
                    List.of(
                            () -> totals.add(new SpanforestMinimumSpanningTree<>(graph)
                                    .getSpanningTree()
                                    .getWeight()),
                            () -> totals.add(new KruskalMinimumSpanningTree<>(graph)
                                    .getSpanningTree()
                                    .getWeight())));
            assertThat(totals).hasSize(1);
            table.add(
                    vertices,
                    times.get(0).median(),
                    times.get(1).median(),
                    times.get(1).median() / times.get(0).median());
        }
        table.print();
        return null;
    }
}
