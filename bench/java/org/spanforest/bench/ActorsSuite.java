package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Graph;
import picocli.CommandLine.Command;

@Command(name = "actors", description = "Actors against threads, with the supervisor on a lent thread and on its own.")
final class ActorsSuite implements Callable<Void> {
    private static final int PASSES = 101;
    private static final String OWN_THREAD =
            "spanforest.supervisor-dispatcher { type = PinnedDispatcher, executor = thread-pool-executor }";

    private final Table table = new Table(
            "Graph", "threads, ms", "actors over threads", "95% interval", "with a pinned supervisor", "95% interval");

    @Override
    public Void call() throws Exception {
        SolverOptions pinned = SolverOptions.fromConfig(ConfigFactory.parseString(OWN_THREAD));
        try (Solver threads =
                        Solver.create(SolverOptions.defaults().withWorkers(2).withRuntime(SolverRuntime.THREADS));
                Solver lending = Solver.create(SolverOptions.defaults().withWorkers(2));
                Solver keeping = Solver.create(pinned.withWorkers(2))) {
            List<Solver> solvers = List.of(threads, lending, keeping);
            for (Workload workload : Workload.values()) {
                measure(workload.title, workload.graph(), PASSES, solvers);
            }
            for (int thousands : new int[] {100, 10, 1}) {
                Graph graph = GraphGenerator.random(1000 * thousands, 6, 1).toGraph();
                measure("random " + thousands + "K, degree 6", graph, 400 * PASSES / thousands, solvers);
            }
        }
        table.print();
        return null;
    }

    private void measure(String title, Graph graph, int passes, List<Solver> solvers) throws Exception {
        Set<Double> totals = new HashSet<>();
        List<Timing> times = Turns.time(
                passes / 5,
                passes,
                solvers.stream()
                        .<Turns.Task>map(
                                solver -> () -> totals.add(solver.solve(graph).totalWeight()))
                        .toList());
        assertThat(totals).hasSize(1);
        Ratio lent = Ratio.of(times.get(1), times.get(0));
        Ratio pinned = Ratio.of(times.get(2), times.get(0));
        table.add(title, times.get(0).median(), lent, lent.interval(), pinned, pinned.interval());
    }
}
