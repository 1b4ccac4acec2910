package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Timing;
import org.spanforest.graph.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "release", description = "Warm solves, interleaved with those of another build's jar.")
final class ReleaseSuite implements Callable<Void> {
    @Parameters(paramLabel = "JAR", description = "The other build's library jar.")
    Path jar = Path.of("");

    @Option(names = "--passes", description = "Default: ${DEFAULT-VALUE}.")
    int passes = 25;

    /** This class is loaded once with each build, so that each has its own compiled code. */
    public static final class Contender implements Function<String, Callable<Double>> {
        private final Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2));

        @Override
        public Callable<Double> apply(String workload) {
            Graph graph = Workload.valueOf(workload).graph();
            return () -> solver.solve(graph).totalWeight();
        }
    }

    @Override
    @SuppressWarnings("unchecked")
    public Void call() throws Exception {
        List<URL> path = new ArrayList<>(List.of(jar.toUri().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        ClassLoader other = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        Contender own = new Contender();
        Thread.currentThread().setContextClassLoader(other);
        List<Function<String, Callable<Double>>> builds = List.of(own, (Function<String, Callable<Double>>)
                other.loadClass(Contender.class.getName()).getConstructor().newInstance());
        Table table = new Table("Warm solve, ms", "this build", "the other", "ratio");
        double logSum = 0;
        for (Workload workload : Workload.values()) {
            Set<Double> totals = new HashSet<>();
            List<Timing> times = Turns.time(
                    10,
                    passes,
                    builds.stream()
                            .map(build -> build.apply(workload.name()))
                            .<Turns.Task>map(solve -> () -> totals.add(solve.call()))
                            .toList());
            assertThat(totals).hasSize(1);
            Ratio ratio = Ratio.of(times.get(0), times.get(1));
            table.add(workload.title, times.get(0).median(), times.get(1).median(), ratio);
            logSum += Math.log(ratio.value());
        }
        table.add("geometric mean", "", "", Math.exp(logSum / Workload.values().length));
        table.print();
        return null;
    }
}
