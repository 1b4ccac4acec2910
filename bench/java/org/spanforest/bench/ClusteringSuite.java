package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "clustering",
        description = "HDBSCAN against scikit-learn and the hdbscan package, and on a large graph.")
final class ClusteringSuite implements Callable<Void> {
    @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python with pandas, scikit-learn and hdbscan.")
    Optional<Path> python = Optional.empty();

    @Override
    public Void call() throws Exception {
        try (Scratch scratch = new Scratch()) {
            timeGraph(scratch);
            if (python.isPresent()) {
                compare(Programs.output(Programs.command(
                        python.get(),
                        Scratch.ROOT.resolve("bench/python_clusters.py"),
                        Scratch.ROOT.resolve("spanforest"),
                        scratch.file("any").getParent())));
            }
        }
        return null;
    }

    private static void timeGraph(Scratch scratch) throws Exception {
        Table table = new Table("1M vertices of degree 15, with 5 samples", "plain solve, ms", "HDBSCAN, ms", "ratio");
        Graph graph = GraphGenerator.random(1_000_000, 15, 1).toGraph();
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2))) {
            add(
                    table,
                    "The forest, warm",
                    Turns.time(
                            4,
                            9,
                            List.of(
                                    () -> solver.solve(graph),
                                    () -> solver.solve(SolveRequest.ofReachability(graph, 5)))));
        }
        Path file = scratch.file("graph.txt");
        Programs.output(
                Programs.spanforest("", "generate", "random", "--vertices", 1_000_000, "--degree", 15, "-o", file));
        add(
                table,
                "The whole process",
                Turns.time(
                        1,
                        5,
                        List.of(
                                () -> Programs.output(Programs.spanforest("", "solve", file)),
                                () -> Programs.output(Programs.spanforest("", "hdbscan", file, "--graph")))));
        table.print();
    }

    private static void add(Table table, String title, List<Timing> times) {
        table.add(
                title,
                times.get(0).median(),
                times.get(1).median(),
                times.get(1).median() / times.get(0).median());
    }

    private static void compare(String output) {
        Table agreement = new Table("Against", "sets", "labels that differ");
        Table times = new Table("100,000 points in 6 dimensions", "seconds");
        List<String[]> rows = cellsAfter("row ", output);
        rows.forEach(cells -> agreement.add(cells[0], Integer.parseInt(cells[1]), Integer.parseInt(cells[2])));
        cellsAfter("time ", output).forEach(cells -> times.add(cells[0], Double.parseDouble(cells[1])));
        agreement.print();
        times.print();
        assertThat(rows)
                .isNotEmpty()
                .allMatch(cells -> !cells[1].equals("0") && cells[2].equals("0"), "some sets, and no difference");
    }

    private static List<String[]> cellsAfter(String mark, String output) {
        return output.lines()
                .filter(line -> line.startsWith(mark))
                .map(line -> line.substring(mark.length()).split(";", -1))
                .toList();
    }
}
