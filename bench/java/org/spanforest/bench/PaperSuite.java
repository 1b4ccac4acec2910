package org.spanforest.bench;

import static org.spanforest.bench.PaperRun.COVERED;
import static org.spanforest.bench.PaperRun.FILTERED;
import static org.spanforest.bench.PaperRun.PLAIN;
import static org.spanforest.bench.PaperRun.WORKERS;
import static org.spanforest.bench.PaperRun.ownerScan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.spanforest.Merge;
import org.spanforest.cli.compare.Variant;
import org.spanforest.generate.GraphGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "paper", description = "The paper's evaluation: nine graphs, five worker counts and four figures.")
final class PaperSuite implements Callable<Void> {
    @Option(names = "--figures", paramLabel = "DIR", description = "Default: target/bench/figures.")
    Path figures = Scratch.ROOT.resolve("target/bench/figures");

    @Option(names = "--passes", description = "Timed solves of each variant. Default: 7, and more for a small graph.")
    Optional<Integer> passes = Optional.empty();

    @Option(names = "--vertices", split = ",", description = "The graphs' sizes. Default: ${DEFAULT-VALUE}.")
    List<Integer> sizes = List.of(10_000, 100_000, 1_000_000);

    private final Table times =
            new Table("Time, ms", "plain", "covered", "lock, 1", "2", "4", "8", "16", "CAS, 1", "2", "4", "8", "16");

    private final Table speedUps = new Table(
            "Speed-up",
            "covered over plain",
            "best lock over plain",
            "over covered",
            "best CAS over plain",
            "over covered",
            "CAS over lock, 4 workers",
            "filtered over plain");

    @Override
    public Void call() throws Exception {
        ScanShares shares = new ScanShares();
        List<PaperRun> runs = new ArrayList<>();
        for (int vertices : sizes) {
            for (int degree : List.of(3, 6, 9)) {
                PaperRun run = PaperRun.measure(
                        vertices,
                        degree,
                        OptionalInt.of(passes.orElse(Math.max(7, Math.min(51, 1_500_000 / vertices)))));
                runs.add(run);
                addTimes(run);
                addSpeedUps(run);
                if (degree == 6) {
                    shares.measure(
                            run.graph(),
                            GraphGenerator.random(vertices, degree, 1).toGraph());
                }
            }
        }
        times.print();
        speedUps.print();
        shares.print();
        new PaperFigures(runs).writeTo(figures);
        System.out.println("\nThe figures are in " + figures);
        return null;
    }

    private void addTimes(PaperRun run) {
        List<Object> cells = new ArrayList<>(List.of(run.graph(), run.millis(PLAIN), run.millis(COVERED)));
        for (Merge merge : List.of(Merge.LOCK, Merge.CAS)) {
            WORKERS.forEach(workers -> cells.add(run.millis(ownerScan(merge, workers))));
        }
        times.add(cells.toArray());
    }

    private void addSpeedUps(PaperRun run) {
        Variant lock = run.fastestOwnerScan(Merge.LOCK);
        Variant cas = run.fastestOwnerScan(Merge.CAS);
        speedUps.add(
                run.graph(),
                run.speedUp(COVERED, PLAIN),
                run.speedUp(lock, PLAIN) + " at " + lock.workers(),
                run.speedUp(lock, COVERED),
                run.speedUp(cas, PLAIN) + " at " + cas.workers(),
                run.speedUp(cas, COVERED),
                run.speedUp(ownerScan(Merge.CAS, 4), ownerScan(Merge.LOCK, 4)),
                run.speedUp(FILTERED, PLAIN));
    }
}
