package org.spanforest.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.spanforest.SolveRequest;
import org.spanforest.SolverOptions;
import org.spanforest.cli.compare.Comparison;
import org.spanforest.cli.compare.ComparisonRunner;
import org.spanforest.cli.compare.Timing;
import org.spanforest.cli.compare.Variant;
import org.spanforest.graph.Graph;

/** Times tasks in turns, so that a change in the machine's speed falls on all alike. */
final class Turns {
    /** What is timed. */
    interface Task {
        void run() throws Exception;
    }

    private Turns() {}

    /** Returns the wall-clock times of each task, in the tasks' order. */
    static List<Timing> time(int warmUps, int passes, List<Task> tasks) throws Exception {
        List<List<Double>> millis = Stream.<List<Double>>generate(ArrayList::new)
                .limit(tasks.size())
                .toList();
        for (int pass = -warmUps; pass < passes; pass++) {
            for (int turn = 0; turn < tasks.size(); turn++) {
                int task = Math.floorMod(pass + turn, tasks.size());
                double elapsed = millis(tasks.get(task));
                if (pass >= 0) {
                    millis.get(task).add(elapsed);
                }
            }
        }
        return millis.stream().map(Turns::of).toList();
    }

    static double millis(Task task) throws Exception {
        long start = System.nanoTime();
        task.run();
        return (System.nanoTime() - start) / 1e6;
    }

    static Timing of(List<Double> millis) {
        return Timing.of(millis);
    }

    /** Times variants as the {@code compare} command does. */
    static Comparison compare(Graph graph, List<Variant> variants, OptionalInt passes) {
        try (ComparisonRunner runner = new ComparisonRunner(
                SolveRequest.of(graph), variants, SolverOptions.defaults(), null, (done, expected) -> {})) {
            return passes.isPresent() ? runner.run(passes.getAsInt()) : runner.run(ComparisonRunner.USUAL_BUDGET);
        }
    }
}
