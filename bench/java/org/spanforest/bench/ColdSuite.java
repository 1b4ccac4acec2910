package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.agrona.collections.LongHashSet;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import picocli.CommandLine.Command;

@Command(name = "cold", description = "Whole processes, from a text file to the answer, against a SciPy script.")
final class ColdSuite implements Callable<Void> {
    @Override
    public Void call() throws Exception {
        Table table = new Table("Whole process, ms", "actors", "threads", "SciPy script", "actors over SciPy");
        try (Scratch scratch = new Scratch()) {
            measure(table, "10 edges", GraphGenerator.random(10, 2, 1), scratch.file("small.txt"));
            measure(table, "3M edges", Workload.RANDOM_6.generator(), scratch.file("large.txt"));
        }
        table.print();
        return null;
    }

    private static void measure(Table table, String title, GraphGenerator generator, Path file) throws Exception {
        // The script would add parallel edges up, so the few that there are stay out.
        LongHashSet seen = new LongHashSet();
        try (Writer out = Files.newBufferedWriter(file)) {
            generator.forEachEdge((source, target, weight) -> {
                if (seen.add((long) source << Integer.SIZE | target)) {
                    out.write(source + " " + target + " " + weight + "\n");
                }
            });
        }
        Set<Double> totals = new HashSet<>();
        BiFunction<String, ProcessBuilder, Turns.Task> task =
                (label, program) -> () -> totals.addAll(Programs.numbersAfter(label, Programs.output(program)));
        List<Timing> times = Turns.time(
                1,
                9,
                List.of(
                        task.apply("total weight", Programs.spanforest("", "solve", file)),
                        task.apply("total weight", Programs.spanforest("", "solve", file, "--runtime", "threads")),
                        task.apply("total", Programs.python("scipy_cold.py", file))));
        assertThat(totals).hasSize(1);
        table.add(
                title,
                times.get(0).median(),
                times.get(1).median(),
                times.get(2).median(),
                Ratio.of(times.get(0), times.get(2)));
    }
}
