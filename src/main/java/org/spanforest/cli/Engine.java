package org.spanforest.cli;

import java.util.concurrent.CompletableFuture;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/** A solver that starts on another thread, while the graph is being read. */
final class Engine implements AutoCloseable {
    private final CompletableFuture<Solver> solver;
    private final Objective objective;

    Engine(SolverOptions options, Objective objective) {
        this.objective = objective;
        solver = CompletableFuture.supplyAsync(() -> Solver.create(options), Engine::inBackground);
    }

    void awaitStart() {
        solver.join();
    }

    Forest solve(Graph graph) {
        return solver.join().solve(SolveRequest.of(graph).withObjective(objective));
    }

    /** Does not wait: the process is about to end, and stopping an actor system takes longer than a small solve. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void close() {
        solver.thenAcceptAsync(Solver::close, Engine::inBackground);
    }

    static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "spanforest-engine");
        thread.setDaemon(true);
        thread.start();
    }
}
