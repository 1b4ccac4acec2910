package org.spanforest.testing;

import org.spanforest.SolveException;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.graph.Graph;

/** A program that fills its heap a few times while it solves. It prints "ok" if the solver then still works. */
public final class CrowdedHost {
    private static volatile boolean filling = true;

    private CrowdedHost() {}

    public static void main(String[] args) throws InterruptedException {
        Graph graph = Graph.builder()
                .addEdge(0, 1, 1)
                .addEdge(1, 2, 2)
                .addEdge(2, 3, 3)
                .addEdge(0, 3, 4)
                .build();
        try (Solver solver = Solver.create(SolverOptions.defaults().withRuntime(SolverRuntime.valueOf(args[0])))) {
            for (int job = 0; job < 500; job++) {
                solver.solve(graph);
            }
            Thread caller = new Thread(() -> {
                while (filling) {
                    try {
                        solver.solve(graph);
                    } catch (SolveException | OutOfMemoryError meanwhile) {
                        Thread.onSpinWait();
                    }
                }
            });
            caller.setDaemon(true);
            caller.start();
            // Linking these calls would take memory later.
            hold(caller, 1);
            for (int time = 0; time < 2; time++) {
                fill();
                Thread.sleep(100);
            }
            filling = false;
            caller.join();
            System.out.println(solver.solve(graph).totalWeight() == 6 ? "ok" : "wrong");
        }
    }

    private static void fill() throws InterruptedException {
        Object[] held = {};
        for (int size = 1 << 16; size > 0; ) {
            try {
                held = new Object[] {held, new byte[size]};
            } catch (OutOfMemoryError full) {
                size /= 4;
            }
        }
        hold(held, 300);
    }

    private static void hold(Object held, int millis) throws InterruptedException {
        Thread.sleep(millis);
        java.lang.ref.Reference.reachabilityFence(held);
    }
}
