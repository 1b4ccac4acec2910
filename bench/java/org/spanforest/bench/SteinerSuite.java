package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jgrapht.alg.steiner.KouMarkowskyBermanAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.io.GraphReader;
import org.spanforest.io.LabeledGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "steiner",
        description = "Steiner trees against JGraphT's, on generated graphs and on a folder of instances.")
final class SteinerSuite implements Callable<Void> {
    /** JGraphT is left out beyond this many pairs of terminals times edges, where it would take minutes. */
    private static final double MOST_FOR_JGRAPHT = 1.6e8;

    @Option(names = "--instances", paramLabel = "FOLDER", description = "SteinLib or PACE files.")
    Optional<Path> instances = Optional.empty();

    private record Outcome(double millis, double aboveBound, double theirMillis, double theirsAboveOurs) {}

    @Override
    public Void call() throws Exception {
        Table table = new Table("Graph", "ms", "% above the bound", "JGraphT, ms", "its tree, % above ours");
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2))) {
            add(table, "grid 10K, 100 terminals", List.of(generated(solver, GraphGenerator.grid(10_000, 1), 100)));
            add(
                    table,
                    "random 10K of degree 6, 100 terminals",
                    List.of(generated(solver, GraphGenerator.random(10_000, 6, 1), 100)));
            add(table, "grid 100K, 8 terminals", List.of(generated(solver, GraphGenerator.grid(100_000, 1), 8)));
            add(table, "grid 1M, 1,000 terminals", List.of(generated(solver, GraphGenerator.grid(1_000_000, 1), 1000)));
            if (instances.isPresent()) {
                List<Outcome> outcomes = new ArrayList<>();
                try (Stream<Path> files = Files.list(instances.get())) {
                    for (Path file : files.sorted().toList()) {
                        LabeledGraph read = GraphReader.create().withTerminals().read(file);
                        outcomes.add(measure(solver, read.graph(), read.terminals()));
                    }
                }
                outcomes.stream()
                        .collect(Collectors.partitioningBy(outcome -> Double.isNaN(outcome.theirMillis())))
                        .forEach((isLarge, part) -> add(
                                table, part.size() + (isLarge ? " larger" : " smaller") + " instances, means", part));
            }
        }
        table.print();
        return null;
    }

    private static Outcome generated(Solver solver, GraphGenerator generator, int terminals) throws Exception {
        return measure(
                solver,
                generator.toGraph(),
                new Random(1)
                        .ints(0, generator.vertexCount())
                        .distinct()
                        .limit(terminals)
                        .toArray());
    }

    private static Outcome measure(Solver solver, Graph graph, int[] terminals) throws Exception {
        List<Forest> ours = new ArrayList<>();
        double millis = Turns.millis(() -> ours.add(solver.solve(SolveRequest.ofSteiner(graph, terminals))));
        double total = ours.get(0).totalWeight();
        double bound = ours.get(0).lowerBound().doubleValue();
        double[] theirs = {Double.NaN};
        double theirMillis = Double.NaN;
        if (0.5 * terminals.length * terminals.length * graph.edgeCount() <= MOST_FOR_JGRAPHT) {
            org.jgrapht.Graph<Integer, DefaultWeightedEdge> copy = new WeightedPseudograph<>(DefaultWeightedEdge.class);
            IntStream.range(0, graph.vertexCount()).forEach(copy::addVertex);
            LongStream.range(0, graph.edgeCount())
                    .forEach(edge -> copy.setEdgeWeight(
                            copy.addEdge(graph.source(edge), graph.target(edge)), graph.weight(edge)));
            Set<Integer> wanted = Arrays.stream(terminals).boxed().collect(Collectors.toSet());
            theirMillis = Turns.millis(() -> theirs[0] = new KouMarkowskyBermanAlgorithm<>(copy)
                    .getSteinerTree(wanted)
                    .getWeight());
            assertThat(theirs[0]).as("another tree, against our bound").isGreaterThanOrEqualTo(bound);
        }
        return new Outcome(millis, 100 * (total / bound - 1), theirMillis, 100 * (theirs[0] / total - 1));
    }

    private static void add(Table table, String title, List<Outcome> outcomes) {
        table.add(
                title,
                mean(outcomes, Outcome::millis),
                mean(outcomes, Outcome::aboveBound),
                mean(outcomes, Outcome::theirMillis),
                mean(outcomes, Outcome::theirsAboveOurs));
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
