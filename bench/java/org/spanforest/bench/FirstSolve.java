package org.spanforest.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.WarmUp;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;

/** Times the first solve of a new JVM, without the reading and the solver's start. */
final class FirstSolve {
    private FirstSolve() {}

    static double fromLauncher(Path file) throws IOException, InterruptedException {
        return Programs.json(Programs.spanforest("", "solve", file, "--workers", 2, "--json"))
                .get("solveMillis")
                .asDouble();
    }

    /** The JVM gets no flag, as in a program that uses the library. */
    static double fromPlainJava(Path file, WarmUp warmUp) throws IOException, InterruptedException {
        return inPlainJava(file, warmUp, 0).get(0);
    }

    /** Returns the times of the first solve after a warm-up, and of some more. */
    static List<Double> inPlainJava(Path file, WarmUp warmUp, int more) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String output = Programs.output(Programs.command(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                FirstSolve.class.getName(),
                file,
                warmUp.name(),
                more));
        return Programs.numbersAfter("solve took", output);
    }

    public static void main(String[] args) throws Exception {
        Bench.startLogging();
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2))) {
            LabeledInput input = GraphReader.create().readInput(List.of(GraphSource.of(Path.of(args[0]))));
            SolveRequest request = input instanceof LabeledGraph graph
                    ? SolveRequest.of(graph.graph())
                    : SolveRequest.of(((LabeledDistances) input).distances());
            solver.warmUp(WarmUp.valueOf(args[1]));
            for (int solve = 0; solve <= Integer.parseInt(args[2]); solve++) {
                System.out.println("solve took " + Turns.millis(() -> solver.solve(request)));
            }
        }
    }
}
