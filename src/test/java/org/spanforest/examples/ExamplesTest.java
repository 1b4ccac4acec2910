package org.spanforest.examples;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.CoordinatedShutdown;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.persistence.testkit.PersistenceTestKitDurableStateStorePlugin;
import com.typesafe.config.ConfigFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverActor;
import org.spanforest.SolverOptions;
import org.spanforest.analysis.DensityClusters;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Graph;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.live.Change;
import org.spanforest.live.ForestUpdate;
import org.spanforest.live.LiveForestProtocol;
import org.spanforest.testing.Solvers;

class ExamplesTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Test
    void plainJavaExampleRuns() throws IOException {
        PrintStream original = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true));
        try {
            PlainJava.main(new String[0]);
        } finally {
            System.setOut(original);
        }
        assertThat(printed.toString().lines())
                .containsExactly("0-1 1.5", "1-2 2.0", "2-3 4.0", "total 7.5", "3 clusters");
    }

    @Test
    void actorExampleRuns() {
        assertThat(CablePlanner.run()).isEqualTo("Lay 3 cables, 9 km in all");
    }

    @Test
    void streamExampleRuns() {
        assertThat(EdgeStream.run().exactTotalWeight()).isEqualTo(999 * 998 / 2);
    }

    @Test
    void regionsAreMerged() {
        assertThat(Regions.run()).map(KeyedEdge::position).containsExactly(0L, 2L);
    }

    @Test
    void sightingsAreCutTwice() throws IOException {
        try (Solver solver = Solvers.onThreads()) {
            List<DensityClusters> cuts = Sightings.cluster(solver);
            assertThat(cuts).map(DensityClusters::count).containsExactly(3, 2);
            assertThat(Sightings.assign(Sightings.read(), cuts.get(0), 1.8, 1.03))
                    .isEqualTo(cuts.get(0).cluster(1))
                    .isNotNegative();
        }
    }

    @Test
    void docsQuoteTheExamples() throws IOException {
        String sources = flatten(Path.of("src/examples/java"), ".java");
        List<String> snippets = Pattern.compile("(?s)```java(.*?)```")
                .matcher(flatten(Path.of("docs"), ".md")
                        + Files.readString(Path.of("README.md")).replaceAll("\\s+", " "))
                .results()
                .map(match -> match.group(1).strip())
                .toList();
        assertThat(snippets)
                .isNotEmpty()
                .allSatisfy(snippet -> assertThat(sources).contains(snippet));
    }

    @Test
    void poolReportsProgressCancelsOnAnySolverAndFinishesItsJobsAtShutdown() {
        ActorTestKit host = ActorTestKit.create();
        ActorTestKit observer = ActorTestKit.create();
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        SolveRequest held = SolveRequest.of(Distances.of(2, (first, second) -> gate.join() ? 1 : 0));
        try {
            ActorRef<SolverActor.Command> pool = host.spawn(SolverPool.create(SolverOptions.defaults()));
            GracefulShutdown.register(host.system(), pool);
            TestProbe<String> display = observer.createTestProbe();
            Graph edge = Graph.builder().addEdge(0, 1, 1).build();
            host.spawn(SolverPool.client(pool, SolveRequest.of(edge), display.ref()));
            assertThat(display.receiveSeveralMessages(2, PATIENCE)).containsExactly("round 1", "solved");

            TestProbe<SolverActor.Reply> replies = observer.createTestProbe();
            for (String id : List.of("kept", "cancelled", "cancelled")) {
                pool.tell(new SolverActor.Solve(held.withId(id), replies.ref()));
            }
            pool.tell(new SolverActor.Cancel("cancelled"));
            assertThat(replies.receiveSeveralMessages(2, PATIENCE)).allMatch(SolverActor.Failed.class::isInstance);
            CoordinatedShutdown.get(host.system()).runAll(CoordinatedShutdown.unknownReason());
            replies.expectNoMessage(Duration.ofMillis(200));
            gate.complete(true);
            assertThat(replies.expectMessageClass(SolverActor.Solved.class, PATIENCE)
                            .jobId())
                    .isEqualTo("kept");
            assertThat(host.system().getWhenTerminated()).succeedsWithin(PATIENCE);
        } finally {
            gate.complete(true);
            host.shutdownTestKit();
            observer.shutdownTestKit();
        }
    }

    @Test
    void flowExampleRuns() {
        assertThat(EdgeStream.solveEach()).containsExactly("0 has 9 edges", "1 has 9 edges", "2 has 9 edges");
    }

    private static String flatten(Path folder, String extension) throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(extension)).toList()) {
                text.append(Files.readString(file));
            }
        }
        return text.toString().replaceAll("\\s+", " ");
    }

    @Test
    void failingLinkIsReplacedAndComesBack() {
        try (Solver solver = Solvers.onThreads()) {
            assertThat(FailingLink.run(solver))
                    .containsExactly("Oslo-Stavanger replaces Oslo-Bergen", "Oslo-Bergen replaces Oslo-Stavanger");
        }
    }

    @Test
    void durableNetworkKeepsItsPositionsAcrossARestart() {
        ActorTestKit host = ActorTestKit.create(
                PersistenceTestKitDurableStateStorePlugin.config().withFallback(ConfigFactory.load()));
        try (Solver solver = Solvers.onThreads()) {
            TestProbe<LiveForestProtocol.Reply> replies = host.createTestProbe();
            List<List<Change>> batches = List.of(
                    List.of(
                            new Change.AddVertices(2),
                            new Change.Add(0, 1, 1),
                            new Change.Add(0, 1, 5),
                            new Change.Remove(0)),
                    List.of(new Change.Add(1, 0, 3)));
            ForestUpdate<Edge> last = null;
            for (List<Change> batch : batches) {
                ActorRef<DurableNetwork.Command> network = host.spawn(DurableNetwork.create("network", solver));
                network.tell(new DurableNetwork.Ask(to -> new LiveForestProtocol.Apply("", batch, to), replies.ref()));
                last = replies.expectMessageClass(LiveForestProtocol.Updated.class, PATIENCE)
                        .update();
                host.stop(network);
            }
            assertThat(last)
                    .isEqualTo(new ForestUpdate<>(
                            2, List.of(new Edge(2, 1, 0, 3L)), List.of(new Edge(1, 0, 1, 5L)), List.of(), List.of(2L)));
        } finally {
            host.shutdownTestKit();
        }
    }

    @Test
    void sitesAreConnectedThroughAnotherPlace() {
        try (Solver solver = Solvers.onThreads()) {
            assertThat(Sites.connect(solver)).isEqualTo("9, and no tree weighs less than 9");
        }
    }
}
