package org.spanforest.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.spanforest.WarmUp;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "first", description = "A new JVM's first solve of a graph, against a PBBS program if one is given.")
final class FirstSuite implements Callable<Void> {
    @Option(names = "--pbbs", paramLabel = "PROGRAM", description = "A PBBS minSpanningForest program.")
    Optional<Path> pbbs = Optional.empty();

    @Override
    public Void call() throws Exception {
        Graph graph = Workload.RANDOM_6.graph();
        long total = Solvers.solve(graph, Objective.MINIMUM).exactTotalWeight().longValueExact();
        List<Double> theirs = new ArrayList<>();
        List<Double> launcher = new ArrayList<>();
        List<Double> plain = new ArrayList<>();
        List<Double> warmedUp = new ArrayList<>();
        List<Double> warm = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            PeerFiles files = new PeerFiles(graph, scratch);
            for (int turn = 0; turn < 7; turn++) {
                theirs.addAll(
                        pbbs.isEmpty()
                                ? List.of(Double.NaN)
                                : Peer.pbbs(pbbs.get(), 2).time(files, total));
                launcher.add(FirstSolve.fromLauncher(files.edgeArray()));
                plain.add(FirstSolve.fromPlainJava(files.edgeArray(), WarmUp.OFF));
                List<Double> solves = FirstSolve.inPlainJava(files.edgeArray(), WarmUp.GRAPHS, 15);
                warmedUp.add(solves.get(0));
                warm.add(Turns.of(solves.subList(9, 16)).median());
            }
        }
        Table table =
                new Table("First solve, ms", "PBBS", "launcher", "plain `java`", "after `warmUp`", "warm, in that JVM");
        table.add(
                Workload.RANDOM_6.title,
                Turns.of(theirs).median(),
                Turns.of(launcher).median(),
                Turns.of(plain).median(),
                Turns.of(warmedUp).median(),
                Turns.of(warm).median());
        table.print();
        return null;
    }
}
