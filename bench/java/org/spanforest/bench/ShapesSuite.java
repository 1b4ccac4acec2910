package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.analysis.Verifier;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Graph;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Graphs.Shape;
import org.spanforest.testing.Graphs.Weights;
import picocli.CommandLine.Command;

@Command(name = "shapes", description = "Awkward weights and shapes, and ten times the size.")
final class ShapesSuite implements Callable<Void> {
    private static final int VERTICES = 1_000_000;
    private static final int EDGES = 3_000_000;

    @Override
    public Void call() throws Exception {
        Map<String, Graph> graphs = new LinkedHashMap<>();
        graphs.put("distinct integers", Workload.RANDOM_6.graph());
        graphs.put("all equal", weighed(Weights.EQUAL));
        graphs.put("one ulp apart", weighed(Weights.ONE_ULP_APART));
        graphs.put("ascending", weighed(Weights.ASCENDING));
        graphs.put("descending", weighed(Weights.DESCENDING));
        graphs.put("random doubles", weighed(Weights.DOUBLES));
        graphs.put("doubles of all scales", weighed(Weights.ALL_SCALES));
        graphs.put("a star", tree(Shape.STAR, Weights.ANY_LONG));
        graphs.put("a path", tree(Shape.PATH, Weights.ANY_LONG));
        graphs.put("a path, ascending", tree(Shape.PATH, Weights.ASCENDING));
        graphs.put("a path, descending", tree(Shape.PATH, Weights.DESCENDING));
        graphs.put(
                "10M vertices, 30M edges",
                GraphGenerator.random(10 * VERTICES, 6, 1).toGraph());

        Table table = new Table("3M edges, unless said", "ms", "time per edge, over the first row's");
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2))) {
            graphs.forEach((title, graph) -> assertThat(Verifier.verify(graph, solver.solve(graph)))
                    .as(title)
                    .isEmpty());
            List<Timing> times = Turns.time(
                    3,
                    9,
                    graphs.values().stream()
                            .<Turns.Task>map(graph -> () -> solver.solve(graph))
                            .toList());
            Iterator<Timing> next = times.iterator();
            graphs.forEach((title, graph) -> {
                double millis = next.next().median();
                table.add(
                        title,
                        millis,
                        millis / graph.edgeCount() / (times.get(0).median() / EDGES));
            });
        }
        table.print();
        return null;
    }

    private static Graph weighed(Weights weights) {
        return Graphs.of(Shape.RANDOM, weights, VERTICES, EDGES, 1);
    }

    private static Graph tree(Shape shape, Weights weights) {
        return Graphs.of(shape, weights, EDGES + 1, EDGES, 1);
    }
}
