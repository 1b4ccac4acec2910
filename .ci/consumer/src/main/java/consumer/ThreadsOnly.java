package consumer;

import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.generate.GraphGenerator;

/** A host on Pekko or Scala 2.12, which has excluded Akka and all that comes with it. */
public final class ThreadsOnly {
    private ThreadsOnly() {}

    public static void main(String[] args) {
        try (Solver solver = Solver.create(SolverOptions.defaults().withRuntime(SolverRuntime.THREADS))) {
            if (solver.solve(GraphGenerator.random(100_000, 6, 1).toGraph()).componentCount() != 1) {
                throw new AssertionError("the graph is connected");
            }
        }
        System.out.println("ok: the threads runtime needs no Akka");
    }
}
