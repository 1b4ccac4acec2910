package org.spanforest.bench;

import java.util.List;
import java.util.OptionalInt;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;
import org.spanforest.cli.compare.Comparison;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Timing;
import org.spanforest.cli.compare.Variant;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Graph;
import picocli.CommandLine.Command;

@Command(name = "engine", description = "Worker counts, and the two merges.")
final class EngineSuite implements Runnable {
    /** These are enough to tell a difference of a few percent from the noise. */
    private static final int PASSES = 101;

    private static final Variant DEFAULT = actors(Merge.CAS, 2);
    private static final Variant ONE = actors(Merge.CAS, 1);
    private static final Variant SIXTEEN = actors(Merge.CAS, 16);
    private static final Variant LOCK = actors(Merge.LOCK, 2);

    private final Table table = new Table("Graph", "2 workers, ms", "1 worker over 2", "16 over 2", "lock over cas");

    @Override
    public void run() {
        for (Workload workload : Workload.values()) {
            measure(workload.title, workload.graph(), PASSES);
        }
        measure("random 100K, degree 6", GraphGenerator.random(100_000, 6, 1).toGraph(), 3 * PASSES);
        table.print();
    }

    private void measure(String title, Graph graph, int passes) {
        Comparison times = Turns.compare(graph, List.of(DEFAULT, ONE, SIXTEEN, LOCK), OptionalInt.of(passes));
        Timing usual = times.of(DEFAULT);
        table.add(
                title,
                usual.median(),
                Ratio.of(times.of(ONE), usual),
                Ratio.of(times.of(SIXTEEN), usual),
                Ratio.of(times.of(LOCK), usual));
    }

    private static Variant actors(Merge merge, int workers) {
        return new Variant(Algorithm.FILTERED, merge, SolverRuntime.ACTORS, workers);
    }
}
