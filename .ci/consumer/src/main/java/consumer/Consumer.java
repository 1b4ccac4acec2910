package consumer;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.spanforest.Merge;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverActor;
import org.spanforest.SolverOptions;
import org.spanforest.analysis.Verifier;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.io.GraphReader;

/** Uses the solver, its actor and the reader, with none of the optional dependencies. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) throws IOException {
        for (String hostsOwn : List.of("application.conf", "logback.xml")) {
            require(ClassLoader.getSystemResource(hostsOwn) == null, "the library brings no " + hostsOwn);
        }
        Graph graph = GraphGenerator.random(100_000, 6, 1).toGraph();
        Path file = Files.writeString(Path.of("triangle.csv"), "from,to,km\na,b,1.5\nb,c,0.25\na,c,7e0\n");

        // Without JNA, pinning warns and goes on.
        try (Solver solver = Solver.create(SolverOptions.defaults().withPinCpus(true))) {
            for (Merge merge : Merge.values()) {
                Forest forest = solver.solve(SolveRequest.of(graph).withMerge(merge));
                require(Verifier.verify(graph, forest).isEmpty(), "the " + merge + " merge gives the minimum forest");
            }
            require(solver.solve(GraphReader.create().read(file).graph()).totalWeight() == 1.75, "a file is read");
        }
        require(
                ask(graph) instanceof SolverActor.Solved solved
                        && Verifier.verify(graph, solved.forest()).isEmpty(),
                "the actor replies with the minimum forest");
    }

    private static SolverActor.Reply ask(Graph graph) {
        ActorSystem<SolverActor.Command> host = ActorSystem.create(SolverActor.create(), "host");
        try {
            return AskPattern.<SolverActor.Command, SolverActor.Reply>ask(
                            host,
                            replyTo -> new SolverActor.Solve(graph, replyTo),
                            Duration.ofMinutes(1),
                            host.scheduler())
                    .toCompletableFuture()
                    .join();
        } finally {
            host.terminate();
        }
    }

    private static void require(boolean holds, String claim) {
        if (!holds) {
            throw new AssertionError("not true: " + claim);
        }
        System.out.println("ok: " + claim);
    }
}
