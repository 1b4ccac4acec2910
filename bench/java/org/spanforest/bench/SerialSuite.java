package org.spanforest.bench;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Objective;
import picocli.CommandLine.Command;

/**
 * Plans a solve for 32 cores, and runs its phases on one thread. The ceiling divides each phase's time by the workers
 * that it was planned for; it knows nothing of memory bandwidth or of the runtime.
 */
@Command(name = "serial", description = "The serial share of a solve, and the speed-up that it allows on 32 cores.")
final class SerialSuite implements Runnable {
    private static final int CORES = 32;
    private static final int PASSES = 15;

    /** The compiler is still at work for a JVM's first dozens of solves. */
    private static final int WARM_UPS = 40;

    private record Split(double total, double serial, double ideal) {}

    @Override
    public void run() {
        Table table = new Table("Graph", "serial share, %", "ceiling on 32 cores");
        Grain usual = Grain.standard();
        Grain grain = new Grain(usual.chunk(), usual.block(), usual.workerShare(), usual.cached(), CORES);
        for (Workload workload : Workload.values()) {
            GraphProblem problem = new GraphProblem(
                    GRAPH_ACCESS.columns(workload.graph()), Objective.MINIMUM, Algorithm.FILTERED, false, CORES, grain);
            Workspace workspace = new Workspace();
            List<Split> splits = Stream.generate(() -> solve(problem, workspace))
                    .limit(WARM_UPS + PASSES)
                    .toList()
                    .subList(WARM_UPS, WARM_UPS + PASSES);
            table.add(
                    workload.title,
                    median(splits, split -> 100 * split.serial() / split.total()),
                    median(splits, split -> split.total() / split.ideal()));
        }
        table.print();
    }

    private static Split solve(GraphProblem problem, Workspace workspace) {
        long start = System.nanoTime();
        long parallel = 0;
        double divided = 0;
        GraphSolve solve = new GraphSolve(problem, workspace, round -> {});
        for (Phase phase = solve.next(); phase != null; phase = solve.next()) {
            long before = System.nanoTime();
            for (int worker = 0; worker < phase.width(); worker++) {
                phase.run(worker, () -> false);
            }
            long nanos = phase.width() == 1 ? 0 : System.nanoTime() - before;
            parallel += nanos;
            divided += (double) nanos / phase.width();
        }
        solve.result(0);
        long total = System.nanoTime() - start;
        return new Split(total, total - parallel, total - parallel + divided);
    }

    private static double median(List<Split> splits, Function<Split, Double> figure) {
        return Turns.of(splits.stream().map(figure).toList()).median();
    }
}
