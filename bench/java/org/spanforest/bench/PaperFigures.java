package org.spanforest.bench;

import static org.spanforest.bench.PaperRun.COVERED;
import static org.spanforest.bench.PaperRun.PLAIN;
import static org.spanforest.bench.PaperRun.WORKERS;
import static org.spanforest.bench.PaperRun.ownerScan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spanforest.Merge;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Variant;
import org.spanforest.cli.draw.Chart;
import org.spanforest.io.write.SafeFile;

/** The paper's four figures, from our times. */
record PaperFigures(List<PaperRun> runs) {
    private static final int COLOURS = 6;
    private static final int DARK_BLUE = 0;
    private static final int LIGHT_BLUE = 5;

    void writeTo(Path folder) throws IOException {
        List<String> figures = List.of(
                saving("1. Covered flags against plain Borůvka", COVERED, PLAIN),
                byWorkers("2. The lock merge", Merge.LOCK),
                byWorkers("3. The CAS merge", Merge.CAS),
                saving("4. CAS against lock, at 4 workers", ownerScan(Merge.CAS, 4), ownerScan(Merge.LOCK, 4)));
        Files.createDirectories(folder);
        for (int index = 0; index < figures.size(); index++) {
            SafeFile.write(folder.resolve("paper-" + (index + 1) + ".svg"), figures.get(index));
        }
    }

    private String saving(String title, Variant variant, Variant baseline) {
        List<Ratio> speedUps =
                runs.stream().map(run -> run.speedUp(variant, baseline)).toList();
        List<Chart.Series> series = List.of(
                new Chart.Series("within the noise", LIGHT_BLUE, false, percentsSaved(speedUps, true)),
                new Chart.Series("beyond the noise", DARK_BLUE, false, percentsSaved(speedUps, false)));
        List<String> graphs = runs.stream().map(PaperRun::graph).toList();
        return new Chart(title, "% of the time saved", "vertices/degree", graphs, series).stackedBars();
    }

    /** Each graph has its bar in one of the two series, and zero in the other. */
    private static List<Double> percentsSaved(List<Ratio> speedUps, boolean withinNoise) {
        return speedUps.stream()
                .map(speedUp -> speedUp.withinNoise() == withinNoise ? 100 * (1 - 1 / speedUp.value()) : 0)
                .toList();
    }

    /** The figure shows speed-ups, since the times of the nine graphs span three orders of magnitude. */
    private String byWorkers(String title, Merge merge) {
        List<Chart.Series> series = new ArrayList<>();
        for (PaperRun run : runs) {
            List<Double> speedUps = WORKERS.stream()
                    .map(workers ->
                            run.speedUp(ownerScan(merge, workers), PLAIN).value())
                    .toList();
            series.add(new Chart.Series(run.graph(), series.size(), series.size() >= COLOURS, speedUps));
        }
        List<String> counts = WORKERS.stream().map(Object::toString).toList();
        return new Chart(title, "speed-up over plain sequential Borůvka", "workers", counts, series).lines();
    }
}
