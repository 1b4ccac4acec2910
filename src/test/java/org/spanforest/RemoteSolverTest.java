package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import com.typesafe.config.ConfigFactory;
import java.io.NotSerializableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.stream.PartialForest;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Solvers;

/** A solver actor and its callers in two actor systems, on loopback. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RemoteSolverTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);

    private final ActorTestKit server = start();
    private final ActorTestKit client = start();
    private final ActorRef<SolverActor.Command> solver = remote(server.spawn(SolverActor.create(), "solver"));
    private final TestProbe<SolverActor.Reply> replies = client.createTestProbe();

    @AfterAll
    void stop() {
        client.shutdownTestKit();
        server.shutdownTestKit();
    }

    @Test
    void graphsPointsAndMatricesGetTheForestsThatTheyGetAtHome() {
        double[] cells = Cloud.LATTICE.coordinates(60, 2, new Random(1));
        cells[3] = 0;
        List<SolveRequest> requests = new ArrayList<>(List.of(
                SolveRequest.of(SMALL),
                SolveRequest.of(Graph.builder().build()),
                SolveRequest.ofSteiner(GraphGenerator.random(50, 6, 1).toGraph(), 3, 9, 27)
                        .withEffort(1),
                SolveRequest.ofReachability(GraphGenerator.random(50, 6, 1).toGraph(), 3),
                SolveRequest.of(SMALL).withObjective(Objective.MAXIMUM).withAlgorithm(Algorithm.OWNER_SCAN),
                SolveRequest.of(Distances.ofCondensed(cells)),
                SolveRequest.of(Distances.ofMatrix(new double[][] {{0, 4, 1}, {2, 0, 9}, {1, 9, 0}})),
                SolveRequest.ofReachability(Distances.ofCondensed(cells), 3)));
        Stream.of(Metric.values())
                .forEach(metric -> requests.add(SolveRequest.of(Distances.ofPoints(cells, 2, metric))));
        try (Solver home = Solvers.onThreads()) {
            for (SolveRequest request : requests) {
                solver.tell(new SolverActor.Solve(request, replies.ref()));
                replies.expectMessage(new SolverActor.Solved(request.id(), home.solve(request)));
            }
        }
    }

    @Test
    void everyWishOfARequestTravels() {
        SolveRequest request = SolveRequest.of(SMALL)
                .withId("\u00e9".repeat(70_000))
                .withMerge(Merge.LOCK)
                .withMaxWorkers(3)
                .withAlgorithm(Algorithm.SEQUENTIAL)
                .withDeadline(Duration.ofNanos(-1))
                .withBackpressure()
                .withReplyWhenReady();
        SolverActor.Solve solve = new SolverActor.Solve(request, replies.ref());
        assertThat(((SolverActor.Solve) sent(solve)).request().values())
                .usingRecursiveComparison()
                .isEqualTo(request.values());
    }

    @Test
    void theOtherCommandsAreObeyed() {
        ActorRef<SolverActor.Command> local = server.spawn(SolverActor.create());
        ActorRef<SolverActor.Command> own = remote(local);
        CompletableFuture<Double> gate = new CompletableFuture<>();
        TestProbe<SolverActor.Reply> held = server.createTestProbe();
        TestProbe<SolverLoad> loads = client.createTestProbe();
        TestProbe<SolverCounters> counters = client.createTestProbe();
        local.tell(new SolverActor.Solve(
                SolveRequest.of(Distances.of(2, (first, second) -> gate.join())).withId("held"), held.ref()));

        own.tell(new SolverActor.GetLoad(loads.ref()));
        assertThat(loads.receiveMessage()).isIn(new SolverLoad(1, 0), new SolverLoad(0, 1));
        own.tell(new SolverActor.Cancel("held"));
        held.expectMessageClass(SolverActor.Failed.class);
        gate.complete(1.0);
        own.tell(new SolverActor.GetCounters(counters.ref()));
        assertThat(counters.receiveMessage().failed(SolveException.Reason.CANCELLED))
                .isOne();
        own.tell(new SolverActor.StopGracefully(Duration.ofSeconds(5)));
        held.expectTerminated(local);
        assertThat(sent(new SolverActor.Stop())).isEqualTo(new SolverActor.Stop());
    }

    @Test
    void requestThatHoldsCodeFailsAndSaysWhy() {
        assertFails(
                SolveRequest.of(Distances.of(2, Math::max)),
                SolveException.Reason.WORKER_FAILED,
                "a distance function cannot be sent");
        assertFails(
                SolveRequest.of(SMALL).withProgress(round -> {}), SolveException.Reason.WORKER_FAILED, "withProgress");
        assertFails(
                SolveRequest.of(SMALL).withPercentDone(percent -> {}),
                SolveException.Reason.WORKER_FAILED,
                "a listener");
        assertFails(SolveRequest.of(SMALL).withDeadline(Duration.ZERO), SolveException.Reason.TIMED_OUT, "deadline");
    }

    @Test
    void whatExceedsAFrameFailsWithTheSettingToRaiseOrTakesTheChannelForLargeMessages() {
        // Isolated vertices take no room in a graph, but they do in its forest.
        SolveRequest largeForest = SolveRequest.of(Graph.builder(200_000).build());
        SolveRequest largeGraph = SolveRequest.of(Graphs.random(1000, 100_000, 1));
        assertFails(largeForest, SolveException.Reason.TOO_LARGE, "the forest needs", "advanced.maximum-frame-size");
        assertFails(largeGraph, SolveException.Reason.TOO_LARGE, "the request needs", "large-message-destinations");

        ActorRef<SolverActor.Command> wide = remote(server.spawn(SolverActor.create(), "large-solver"));
        ActorRef<SolverActor.Reply> collector = client.spawn(
                Behaviors.monitor(SolverActor.Reply.class, replies.ref(), Behaviors.ignore()), "large-replies");
        for (SolveRequest request : List.of(largeForest, largeGraph)) {
            wide.tell(new SolverActor.Solve(request, collector));
            replies.expectMessage(
                    new SolverActor.Solved(request.id(), Solvers.solve(request.graph(), Objective.MINIMUM)));
        }
        CompletionStage<SolverActor.Reply> asked = AskPattern.ask(
                wide,
                replyTo -> new SolverActor.Solve(largeForest, replyTo),
                Duration.ofSeconds(30),
                client.scheduler());
        assertThat(asked.toCompletableFuture().join()).isInstanceOf(SolverActor.Solved.class);
        wide.tell(new SolverActor.Solve(SolveRequest.of(Graph.builder(2_000_000).build()), collector));
        assertThat(replies.expectMessageClass(SolverActor.Failed.class).failure())
                .hasMessageEndingWith("maximum-large-frame-size");
    }

    @Test
    void valuesTravelAsMessagesOfTheirOwn() {
        TestProbe<Object> receiver = server.createTestProbe();
        Forest forest = Solvers.solve(SMALL, Objective.MINIMUM);
        try (Solver home = Solvers.onThreads()) {
            PartialForest<Long> part = PartialForest.longIds(home, Objective.MINIMUM)
                    .add(0, 5L, 6L, 1)
                    .build();
            Stream.of(SMALL, forest, part).forEach(remote(receiver.ref())::tell);
            assertThat(home.solve(receiver.expectMessageClass(Graph.class))).isEqualTo(forest);
            receiver.expectMessage(forest);
            assertThat(((PartialForest<?>) receiver.receiveMessage()).edges()).isEqualTo(part.edges());
        }
    }

    @Test
    void causeTravelsAsTextAndDamagedBytesAreRefused() {
        SolverActor.Failed failed = new SolverActor.Failed(
                "id",
                new SolveException(
                        new JobFailure(SolveException.Reason.WORKER_FAILED, "x".repeat(1 << 20), new Error("why"))));
        SolveException arrived = ((SolverActor.Failed) sent(failed)).failure();
        assertThat(arrived.getMessage()).hasSizeLessThan(5000);
        assertThat(arrived).cause().hasMessage("java.lang.Error: why");

        MessageSerializer serializer = (MessageSerializer) serialization().findSerializerFor(failed);
        byte[] bytes = serializer.toBinary(failed);
        assertThatThrownBy(() -> serializer.fromBinary(Arrays.copyOf(bytes, 20), serializer.manifest(failed)))
                .isInstanceOf(NotSerializableException.class);
        assertThatThrownBy(() -> serializer.fromBinary(bytes, "message2")).hasMessageContaining("later release");
    }

    private void assertFails(SolveRequest request, SolveException.Reason reason, String... words) {
        solver.tell(new SolverActor.Solve(request, replies.ref()));
        SolverActor.Failed failed = replies.expectMessageClass(SolverActor.Failed.class);
        assertThat(List.of(failed.jobId(), failed.failure().reason())).containsExactly(request.id(), reason);
        assertThat(failed.failure()).hasMessageContainingAll(words);
    }

    private Object sent(Object message) {
        MessageSerializer serializer = (MessageSerializer) serialization().findSerializerFor(message);
        return serialization()
                .deserialize(serializer.toBinary(message), serializer.identifier(), serializer.manifest(message))
                .get();
    }

    private Serialization serialization() {
        return SerializationExtension.get(client.system());
    }

    private <T> ActorRef<T> remote(ActorRef<T> onServer) {
        return ActorRefResolver.get(client.system())
                .resolveActorRef(ActorRefResolver.get(server.system()).toSerializationFormat(onServer));
    }

    private static ActorTestKit start() {
        return ActorTestKit.create(ConfigFactory.parseString("""
                akka.actor.provider = remote
                akka.remote.warn-about-direct-use = off
                akka.remote.artery {
                  canonical { hostname = 127.0.0.1, port = 0 }
                  large-message-destinations = ["/user/large-solver", "/user/large-replies", "/temp/*"]
                }
                akka.actor.testkit.typed.single-expect-default = 30s
                """).withFallback(ConfigFactory.load()));
    }
}
