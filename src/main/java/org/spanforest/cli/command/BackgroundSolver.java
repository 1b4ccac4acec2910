package org.spanforest.cli.command;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.spanforest.Algorithm;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Progress;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;

/** A solver that starts on another thread, while the graph is being read. */
public final class BackgroundSolver implements AutoCloseable {
    private final CompletableFuture<Solver> solver;
    private final Objective objective;
    private final Algorithm algorithm;
    private boolean hadDistances;

    public BackgroundSolver(SolverOptions options, Objective objective) {
        this.objective = objective;
        algorithm = options.algorithm();
        solver = CompletableFuture.supplyAsync(() -> Solver.create(options), BackgroundSolver::inBackground);
    }

    void awaitStart() {
        solver.join();
    }

    public Forest solve(Graph graph) {
        return solver.join().solve(SolveRequest.of(graph).withObjective(objective));
    }

    public Forest solve(LabeledInput input, Console console) {
        hadDistances = input instanceof LabeledDistances;
        return solve(request(input, List.of(algorithm)), console);
    }

    /** On a terminal, a solve that takes a while shows a bar. */
    public Forest solve(SolveRequest request, Console console) {
        if (!console.showsProgress()) {
            return solver.join().solve(request.withObjective(objective));
        }
        AtomicInteger percent = new AtomicInteger();
        CompletableFuture<Forest> forest = solver.join()
                .solveAsync(request.withObjective(objective).withPercentDone(percent::set))
                .toCompletableFuture();
        try (Progress progress = new Progress(console, "solving", false)) {
            while (!forest.handle((solved, failed) -> true)
                    .completeOnTimeout(false, 100, TimeUnit.MILLISECONDS)
                    .join()) {
                progress.set(percent.get(), percent.get() == 0 ? Progress.UNKNOWN : 100);
            }
            return forest.join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof SolveException refused ? refused : failed;
        }
    }

    /** Returns whether it has been given points or a matrix. */
    boolean hadDistances() {
        return hadDistances;
    }

    static SolveRequest request(LabeledInput input, List<Algorithm> algorithms) {
        if (input instanceof LabeledGraph read) {
            return SolveRequest.of(read.graph());
        }
        refuseForPairs(algorithms);
        return SolveRequest.of(((LabeledDistances) input).distances());
    }

    void refuseAlgorithm() {
        refuseForPairs(List.of(algorithm));
    }

    private static void refuseForPairs(List<Algorithm> algorithms) {
        if (algorithms.stream().anyMatch(algorithm -> algorithm != Algorithm.FILTERED)) {
            throw Exit.usage("--algorithm chooses among the programs for lists of edges, so it cannot apply to"
                    + " points or a matrix");
        }
    }

    /** Does not wait: the process is about to end, and stopping an actor system takes longer than a small solve. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void close() {
        solver.thenAcceptAsync(Solver::close, BackgroundSolver::inBackground);
    }

    static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "spanforest-engine");
        thread.setDaemon(true);
        thread.start();
    }
}
