package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "job", description = "Whole processes: names, quotes, writing, verifying, linkage and the first solve.")
final class JobSuite implements Callable<Void> {
    private interface Layout {
        String row(long index, int source, int target, long weight);
    }

    @Option(names = "--vertices", description = "At degree 6. Default: ${DEFAULT-VALUE}.")
    int vertices = 1_000_000;

    @Option(names = "--passes", description = "Default: ${DEFAULT-VALUE}.")
    int passes = 7;

    private final Map<String, ProcessBuilder> programs = new LinkedHashMap<>();

    @Override
    public Void call() throws Exception {
        try (Scratch scratch = new Scratch()) {
            Path plain = write(
                    scratch.file("plain.txt"),
                    "",
                    (index, source, target, weight) -> source + " " + target + " " + weight);
            Path named = write(
                    scratch.file("named.csv"),
                    "from,to,km\n",
                    (index, source, target, weight) -> "station_" + source + ",station_" + target + "," + weight);
            Path wide = write(
                    scratch.file("wide.csv"),
                    "id,source,target,kind,weight\n",
                    (index, source, target, weight) ->
                            index + "," + source + "," + target + ",\"road, minor\"," + weight);
            String banner = "%%MatrixMarket matrix coordinate real general\n" + vertices + " " + vertices + " "
                    + 3L * vertices + "\n";
            Path matrix = write(
                    scratch.file("matrix.mtx"),
                    banner,
                    (index, source, target, weight) -> (source + 1) + " " + (target + 1) + " "
                            + new BigDecimal(weight / 3e6 / Math.PI).round(new MathContext(17)));
            Path forest = scratch.file("forest.csv");
            add("plain numbers", "solve", plain);
            add("Matrix Market, 17 digits", "solve", matrix);
            add("from,to,km with names", "solve", named);
            add("five columns, one quoted", "solve", wide);
            add("-o x.csv", "solve", plain, "-o", forest);
            add("verify", "verify", plain, forest);
            add(
                    "linkage with -o and --merges",
                    "linkage",
                    plain,
                    "--clusters",
                    9,
                    "-o",
                    scratch.file("c.csv"),
                    "--merges",
                    scratch.file("m.csv"));
            add("names with --stream", "solve", named, "--stream");
            Set<Double> totals = new HashSet<>();
            for (Path file : List.of(plain, named, wide)) {
                totals.addAll(Programs.numbersAfter(
                        "total weight", Programs.output(Programs.spanforest("", "solve", file, "-o", forest))));
            }
            assertThat(totals).hasSize(1);
            programs.put("NumPy and SciPy, plain", Programs.python("scipy_cold.py", plain));
            programs.put("mmread and SciPy", Programs.python("scipy_cold.py", matrix));
            measure();
            firstSolve(plain);
        }
        return null;
    }

    private void add(String title, Object... arguments) {
        programs.put(title, Programs.spanforest("", arguments));
    }

    private void measure() throws Exception {
        List<Timing> times = Turns.time(
                0,
                passes,
                programs.values().stream()
                        .<Turns.Task>map(program -> () -> Programs.output(program))
                        .toList());
        Table table = new Table("Whole process, " + 3L * vertices + " edges", "ms", "over plain");
        Iterator<Timing> next = times.iterator();
        for (String title : programs.keySet()) {
            double millis = next.next().median();
            table.add(title, millis, millis / times.get(0).median());
        }
        table.print();
    }

    private void firstSolve(Path file) throws Exception {
        List<Double> first = new ArrayList<>();
        for (int pass = 0; pass < passes; pass++) {
            first.add(solveMillis(file, "--json"));
        }
        double warm = solveMillis(file, "--repeat=41");
        Table table = new Table("Solve, ms", "a process's first", "warm", "ratio");
        table.add(
                "plain numbers", Turns.of(first).median(), warm, Turns.of(first).median() / warm);
        table.print();
    }

    private static double solveMillis(Path file, String option) throws Exception {
        ProcessBuilder program = Programs.spanforest(
                "", Stream.of("solve", file, "--json", option).distinct().toArray());
        return Programs.json(program).required("solveMillis").asDouble();
    }

    private Path write(Path file, String header, Layout layout) throws IOException {
        AtomicLong index = new AtomicLong();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(header);
            GraphGenerator.random(vertices, 6, 1)
                    .forEachEdge((source, target, weight) ->
                            out.write(layout.row(index.getAndIncrement(), source, target, weight) + "\n"));
        }
        return file;
    }
}
