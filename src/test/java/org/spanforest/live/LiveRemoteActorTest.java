package org.spanforest.live;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.serialization.SerializationExtension;
import akka.stream.javadsl.Sink;
import akka.util.ByteString;
import com.typesafe.config.ConfigFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.Solver;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.live.LiveForestProtocol.Apply;
import org.spanforest.live.LiveForestProtocol.Command;
import org.spanforest.live.LiveForestProtocol.Failed;
import org.spanforest.live.LiveForestProtocol.GetConnection;
import org.spanforest.live.LiveForestProtocol.GetForest;
import org.spanforest.live.LiveForestProtocol.GetReplacement;
import org.spanforest.live.LiveForestProtocol.GetState;
import org.spanforest.live.LiveForestProtocol.GetSummary;
import org.spanforest.live.LiveForestProtocol.Reason;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.State;
import org.spanforest.live.LiveForestProtocol.Stop;
import org.spanforest.live.LiveForestProtocol.Subscribe;
import org.spanforest.live.LiveForestProtocol.Summary;
import org.spanforest.live.LiveForestProtocol.Unsubscribe;
import org.spanforest.testing.Solvers;

/** A live forest and its callers in two actor systems, on loopback. */
class LiveRemoteActorTest {
    private final ActorTestKit server = start();
    private final ActorTestKit client = start();
    private final Solver solver = Solvers.onThreads();
    private final TestProbe<Reply> replies = client.createTestProbe();

    @AfterEach
    void stop() {
        client.shutdownTestKit();
        server.shutdownTestKit();
        solver.close();
    }

    @Test
    void everyRequestGetsTheReplyThatItGetsAtHome() {
        List<Change> changes = List.of(
                new Change.AddVertices(2),
                new Change.Add(0, 1, 4),
                new Change.Add(2, 1, 5.0),
                new Change.Add(0, 2, 9L),
                new Change.Reweigh(0, 2),
                new Change.Remove(1));
        List<Function<ActorRef<Reply>, Command>> requests = List.of(
                to -> new Apply("\u00e9", changes, to),
                to -> new Apply(new Change.Reweigh(2, BigDecimal.TEN), to),
                to -> new GetConnection(0, 2, to),
                to -> new GetConnection(0, 3, to),
                to -> new GetReplacement(0, to),
                GetSummary::new,
                GetForest::new,
                GetState::new,
                Subscribe::new,
                to -> new Apply(new Change.Remove(0), to));
        Graph.Builder edge = Graph.builder().addEdge(0, 1, 3);
        for (Graph graph : List.of(edge.build(), edge.doubleWeights().build())) {
            ActorRef<Command> home = client.spawn(LiveForestActor.create(solver, graph, Objective.MINIMUM));
            ActorRef<Command> far = server.spawn(LiveForestActor.create(solver, graph, Objective.MINIMUM));
            TestProbe<Reply> atHome = client.createTestProbe();
            for (Function<ActorRef<Reply>, Command> request : requests) {
                home.tell(request.apply(atHome.ref()));
                remote(far).tell(request.apply(replies.ref()));
                replies.expectMessage(atHome.receiveMessage());
            }
            Stream.of(new Unsubscribe(replies.ref()), new Stop()).forEach(remote(far)::tell);
            server.createTestProbe().expectTerminated(far);
        }
        replies.expectNoMessage(Duration.ofMillis(100));
    }

    @Test
    void whatExceedsAFrameSaysWhetherItWasApplied() {
        ActorRef<Command> far = remote(server.spawn(
                LiveForestActor.create(solver, Graph.builder(20_000).build(), Objective.MINIMUM)));
        CompletionStage<List<Reply>> stream = LiveForestSource.of(far, 4).runWith(Sink.seq(), client.system());

        for (int size : new int[] {19_000, 10_000}) {
            far.tell(new Apply(
                    "id",
                    IntStream.range(0, size)
                            .<Change>mapToObj(end -> new Change.Add(end, end + 1, 1))
                            .toList(),
                    replies.ref()));
            Failed failed = replies.expectMessageClass(Failed.class);
            assertThat(failed)
                    .extracting(Failed::id, Failed::reason)
                    .containsExactly("id", size == 10_000 ? Reason.REPLY_TOO_LARGE : Reason.REQUEST_TOO_LARGE);
            assertThat(failed.message()).contains("maximum-frame-size");
        }
        far.tell(new GetSummary(replies.ref()));
        assertThat(replies.expectMessageClass(Summary.class).edgeCount()).isEqualTo(10_000);
        assertThat(stream)
                .failsWithin(Duration.ofSeconds(30))
                .withThrowableThat()
                .withMessageContaining("REPLY_TOO_LARGE");
    }

    /** Akka Persistence stores these bytes, so every later release must read them. */
    @Test
    void storedStateIsRead() {
        byte[] stored = HexFormat.of().parseHex("01" + "00055374617465" + "0000000000000007" + "00000002" + "0a0b");

        assertThat(SerializationExtension.get(client.system())
                        .deserialize(stored, 0x5370_4C76, "live1")
                        .get())
                .isEqualTo(new State(7, ByteString.fromInts(10, 11)));
    }

    private ActorRef<Command> remote(ActorRef<Command> onServer) {
        return ActorRefResolver.get(client.system())
                .resolveActorRef(ActorRefResolver.get(server.system()).toSerializationFormat(onServer));
    }

    private static ActorTestKit start() {
        return ActorTestKit.create(ConfigFactory.parseString("""
                akka.actor.provider = remote
                akka.remote.warn-about-direct-use = off
                akka.remote.artery.canonical { hostname = 127.0.0.1, port = 0 }
                akka.actor.testkit.typed.single-expect-default = 30s
                """).withFallback(ConfigFactory.load()));
    }
}
