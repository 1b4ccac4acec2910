package org.spanforest.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.stream.BufferOverflowException;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.SinkQueueWithCancel;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.Solver;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.live.LiveForestProtocol.Apply;
import org.spanforest.live.LiveForestProtocol.Command;
import org.spanforest.live.LiveForestProtocol.Connection;
import org.spanforest.live.LiveForestProtocol.Failed;
import org.spanforest.live.LiveForestProtocol.GetConnection;
import org.spanforest.live.LiveForestProtocol.GetForest;
import org.spanforest.live.LiveForestProtocol.GetReplacement;
import org.spanforest.live.LiveForestProtocol.GetState;
import org.spanforest.live.LiveForestProtocol.GetSummary;
import org.spanforest.live.LiveForestProtocol.Reason;
import org.spanforest.live.LiveForestProtocol.Replacement;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.Snapshot;
import org.spanforest.live.LiveForestProtocol.State;
import org.spanforest.live.LiveForestProtocol.Stop;
import org.spanforest.live.LiveForestProtocol.Subscribe;
import org.spanforest.live.LiveForestProtocol.Summary;
import org.spanforest.live.LiveForestProtocol.Unsubscribe;
import org.spanforest.live.LiveForestProtocol.Updated;
import org.spanforest.testing.Await;
import org.spanforest.testing.Solvers;

class LiveForestActorTest {
    private static final Graph TRIANGLE =
            Graph.builder().addEdge(0, 1, 1).addEdge(1, 2, 2).addEdge(0, 2, 3).build();
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final ActorTestKit kit =
            ActorTestKit.create(ConfigFactory.parseString("akka.actor.testkit.typed.single-expect-default = 20s")
                    .withFallback(ConfigFactory.load()));
    private final Solver solver = Solvers.onThreads();
    private final TestProbe<Reply> replies = kit.createTestProbe();
    private final TestProbe<Reply> subscriber = kit.createTestProbe();
    private final CountDownLatch gate = new CountDownLatch(1);
    private final CompletableFuture<Thread> worker = new CompletableFuture<>();

    @AfterEach
    void close() {
        kit.shutdownTestKit();
        solver.close();
    }

    @Test
    void eachRequestIsAnsweredInOrder() throws IOException {
        ActorRef<Command> actor = kit.spawn(LiveForestActor.create(solver, TRIANGLE, Objective.MINIMUM));
        Stream.of(
                        new GetReplacement(0, replies.ref()),
                        new Apply("bad", List.of(new Change.Remove(9)), replies.ref()),
                        new GetSummary(null),
                        new Apply(new Change.Remove(0), replies.ref()),
                        new GetConnection(0, 1, replies.ref()),
                        new GetSummary(replies.ref()),
                        new GetForest(replies.ref()))
                .forEach(actor::tell);

        Summary summary = new Summary(1, 3, 2, 1, BigInteger.valueOf(5));
        replies.expectMessage(new Replacement(0, true, Optional.of(TRIANGLE.edge(2))));
        replies.expectMessage(new Failed("bad", Reason.INVALID, "no edge has had position 9; the next one is 3"));
        replies.expectMessage(new Updated(
                "",
                new ForestUpdate<>(1, List.of(TRIANGLE.edge(2)), List.of(TRIANGLE.edge(0)), List.of(), List.of()),
                summary));
        replies.expectMessage(new Connection(0, 1, true, Optional.of(TRIANGLE.edge(2))));
        replies.expectMessage(summary);
        assertThat(replies.expectMessageClass(Snapshot.class).forest().edges())
                .containsExactly(TRIANGLE.edge(1), TRIANGLE.edge(2));
        actor.tell(new GetState(replies.ref()));
        assertThat(LiveForest.readFrom(
                                solver,
                                replies.expectMessageClass(State.class)
                                        .bytes()
                                        .iterator()
                                        .asInputStream())
                        .edgeCount())
                .isEqualTo(2);
    }

    @Test
    void subscriberGetsWhatLiesBetweenItsSnapshotAndItsLeaving() {
        ActorRef<Command> actor = kit.spawn(held(99));
        Stream.of(
                        reweigh(),
                        new Subscribe(subscriber.ref()),
                        reweigh(),
                        new Apply(new Change.Remove(0), subscriber.ref()),
                        new Unsubscribe(subscriber.ref()),
                        reweigh(),
                        new GetSummary(subscriber.ref()))
                .forEach(actor::tell);
        gate.countDown();

        assertThat(subscriber.expectMessageClass(Snapshot.class).updateCount()).isOne();
        assertThat(subscriber.receiveSeveralMessages(2))
                .map(reply -> ((Updated) reply).update().number())
                .containsExactly(2L, 3L);
        subscriber.expectMessageClass(Summary.class);

        actor.tell(new Subscribe(subscriber.ref()));
        subscriber.expectMessageClass(Snapshot.class);
        Stream.of(new Unsubscribe(subscriber.ref()), reweigh(), new GetSummary(subscriber.ref()))
                .forEach(actor::tell);
        subscriber.expectMessageClass(Summary.class);

        Stream.of(new Subscribe(subscriber.ref()), new Stop()).forEach(actor::tell);
        subscriber.expectMessageClass(Snapshot.class);
        assertThat(subscriber.expectMessageClass(Failed.class).reason()).isEqualTo(Reason.CLOSED);
    }

    @Test
    void subscriberThatStopsIsDropped() {
        ActorRef<Command> actor = kit.spawn(LiveForestActor.create(solver, TRIANGLE, Objective.MINIMUM));
        TestProbe<akka.actor.DeadLetter> dead = kit.createDeadLetterProbe();
        actor.tell(new Subscribe(subscriber.ref()));
        subscriber.expectMessageClass(Snapshot.class);
        subscriber.stop();
        replies.expectTerminated(subscriber.ref());
        actor.tell(new GetSummary(replies.ref()));
        replies.receiveMessage();

        actor.tell(reweigh());
        replies.receiveMessage();
        dead.expectNoMessage(Duration.ofMillis(100));
    }

    @Test
    void requestsWaitWithinTheBoundAndStopAnswersThem() {
        ActorRef<Command> actor = kit.spawn(held(2));
        Stream.of(reweigh(), reweigh(), reweigh(), new Stop(), reweigh()).forEach(actor::tell);

        replies.expectMessage(new Failed("", Reason.BUSY, "2 requests are pending already"));
        replies.expectMessage(new Failed("", Reason.CLOSED, "the actor is stopping"));
        assertThat(worker.join().getName()).isEqualTo("spanforest-live");
        gate.countDown();
        assertThat(replies.receiveSeveralMessages(2)).allMatch(Updated.class::isInstance);
        replies.expectTerminated(actor);
        assertThatIllegalArgumentException().isThrownBy(() -> held(0));
    }

    @Test
    void stopFromOutsideFailsWhatIsPendingAndEndsTheThread() {
        ActorRef<Command> actor = kit.spawn(held(1));
        Stream.of(reweigh(), reweigh()).forEach(actor::tell);
        assertThat(replies.expectMessageClass(Failed.class).reason()).isEqualTo(Reason.BUSY);
        Thread thread = worker.join();
        kit.stop(actor);

        assertThat(replies.expectMessageClass(Failed.class).reason()).isEqualTo(Reason.CLOSED);
        Await.until("the thread has ended", () -> !thread.isAlive());
    }

    @Test
    void failedSolveIsNamed() {
        ActorRef<Command> actor = kit.spawn(LiveForestActor.create(solver, TRIANGLE, Objective.MINIMUM));
        actor.tell(reweigh());
        replies.receiveMessage();
        solver.close();

        actor.tell(new Apply("large", Collections.nCopies(99, new Change.Reweigh(0, 4)), replies.ref()));
        assertThat(replies.expectMessageClass(Failed.class))
                .extracting(Failed::id, Failed::reason)
                .containsExactly("large", Reason.FAILED);
        kit.spawn(LiveForestActor.create(solver, TRIANGLE, Objective.MINIMUM)).tell(reweigh());
        assertThat(replies.expectMessageClass(Failed.class).message())
                .contains("could not be made", "the solver was stopped");
    }

    @Test
    void streamFailsByNameWhenItsReaderIsSlowOrTheActorStops() {
        ActorRef<Command> actor = kit.spawn(LiveForestActor.create(solver, TRIANGLE, Objective.MINIMUM));
        SinkQueueWithCancel<Reply> slow = LiveForestSource.of(actor, 1).runWith(Sink.queue(), kit.system());
        SinkQueueWithCancel<Reply> quick = LiveForestSource.of(actor, 500).runWith(Sink.queue(), kit.system());
        assertThat(next(quick)).isInstanceOf(Snapshot.class);
        for (int number = 1; number <= 100; number++) {
            actor.tell(reweigh());
            assertThat(((Updated) next(quick)).update().number()).isEqualTo(number);
        }

        assertThatThrownBy(() -> Stream.generate(() -> next(slow)).limit(50).toList())
                .cause()
                .isInstanceOf(BufferOverflowException.class)
                .hasMessageContaining("fallen more than 1 updates behind");
        actor.tell(new Stop());
        assertThatThrownBy(() -> next(quick))
                .isInstanceOf(CompletionException.class)
                .message()
                .containsAnyOf("stopped", "terminated");
        assertThatIllegalArgumentException().isThrownBy(() -> LiveForestSource.of(actor, 0));
    }

    @Test
    void streamFailsAtAGap() {
        TestProbe<Command> lossy = kit.createTestProbe();
        CompletionStage<List<Reply>> all = LiveForestSource.of(lossy.ref(), 9).runWith(Sink.seq(), kit.system());
        ActorRef<Reply> stream = lossy.expectMessageClass(Subscribe.class).replyTo();
        stream.tell(new Snapshot(0, solver.solve(TRIANGLE)));
        stream.tell(new Updated(
                "", new ForestUpdate<>(2, List.of(), List.of(), List.of(), List.of()), new Summary(2, 3, 3, 1, 3L)));

        assertThat(all).failsWithin(PATIENCE).withThrowableThat().withMessageContaining("before update 2 was lost");
    }

    private static Reply next(SinkQueueWithCancel<Reply> stream) {
        return stream.pull()
                .toCompletableFuture()
                .orTimeout(20, TimeUnit.SECONDS)
                .join()
                .orElseThrow();
    }

    private Apply reweigh() {
        return new Apply(new Change.Reweigh(1, 7), replies.ref());
    }

    /** The forest is not made until the gate opens, so all requests wait. */
    private Behavior<Command> held(int capacity) {
        return LiveForestActor.create(
                () -> {
                    worker.complete(Thread.currentThread());
                    gate.await();
                    return LiveForest.of(solver, TRIANGLE, Objective.MINIMUM);
                },
                capacity);
    }
}
