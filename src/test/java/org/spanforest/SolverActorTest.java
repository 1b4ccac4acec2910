package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Round;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;

class SolverActorTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);

    private final ActorTestKit kit = ActorTestKit.create(
            ConfigFactory.parseString("""
            spanforest { workers = 3, queue-capacity = 1 }
            akka.actor.default-dispatcher.fork-join-executor { parallelism-min = 1, parallelism-max = 1 }
            akka.actor.serialize-messages = on
            akka.actor.no-serialization-verification-needed-class-prefix =
                [akka., java., org.spanforest.graph]
            akka.scheduler.tick-duration = 1ms
            akka.actor.testkit.typed.single-expect-default = 30s
            """).withFallback(ConfigFactory.load()).resolve());
    private final ActorRef<SolverActor.Command> solver = kit.spawn(SolverActor.create());
    private final TestProbe<SolverActor.Reply> replies = kit.createTestProbe();
    private final CompletableFuture<Boolean> reached = new CompletableFuture<>();
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

    @AfterEach
    void stop() {
        gate.complete(true);
        kit.shutdownTestKit();
    }

    @Test
    void answersAnAskWithProgress() {
        TestProbe<Round> progress = kit.createTestProbe();
        SolveRequest request = SolveRequest.of(SMALL).withId("mine").withProgress(progress.ref()::tell);
        SolverActor.Reply reply = AskPattern.<SolverActor.Command, SolverActor.Reply>ask(
                        solver,
                        replyTo -> new SolverActor.Solve(request, replyTo),
                        Duration.ofSeconds(30),
                        kit.scheduler())
                .toCompletableFuture()
                .join();

        Forest forest = ((SolverActor.Solved) reply).forest();
        assertThat(reply.jobId()).isEqualTo("mine");
        Oracle.assertIsForestOf(forest, SMALL);
        assertThat(progress.receiveSeveralMessages(forest.rounds().size())).isEqualTo(forest.rounds());
    }

    @Test
    void hostKeepsAnsweringWhileEveryWorkerIsHeldInItsWork() throws InterruptedException {
        CountDownLatch working = new CountDownLatch(3);
        Distances held = Distances.of(9, (first, second) -> {
            working.countDown();
            return gate.join() ? first + second : 0;
        });
        solver.tell(new SolverActor.Solve(SolveRequest.of(held), replies.ref()));
        working.await();
        TestProbe<SolverLoad> loads = kit.createTestProbe();
        solver.tell(new SolverActor.GetLoad(loads.ref()));
        loads.expectMessage(new SolverLoad(1, 0));
        TestProbe<String> echoes = kit.createTestProbe();
        ActorRef<String> host = kit.spawn(Behaviors.receiveMessage(text -> {
            echoes.ref().tell(text);
            return Behaviors.same();
        }));
        host.tell("ping");
        echoes.expectMessage("ping");

        gate.complete(true);
        assertThat(replies.receiveMessage()).isInstanceOf(SolverActor.Solved.class);
    }

    @Test
    void everyRequestGetsExactlyOneReply() {
        submitHeld("held");
        submit("queued");
        submit("refused");
        expectFailure("refused", SolveException.Reason.BUSY);

        solver.tell(new SolverActor.Cancel("held"));
        solver.tell(new SolverActor.Cancel("held"));
        expectFailure("held", SolveException.Reason.CANCELLED);

        gate.complete(true);
        assertThat(replies.expectMessageClass(SolverActor.Solved.class).jobId()).isEqualTo("queued");
        replies.expectNoMessage();
    }

    @Test
    void stoppingFailsWhatIsPending() {
        submitHeld("held");
        submit("queued");
        solver.tell(new SolverActor.Stop());

        assertThat(replies.receiveSeveralMessages(2))
                .allSatisfy(reply -> assertThat(
                                ((SolverActor.Failed) reply).failure().reason())
                        .isEqualTo(SolveException.Reason.CLOSED));
        gate.complete(true);
        replies.expectTerminated(solver);
    }

    @Test
    void beingStoppedByItsParentFailsWhatIsPendingAtOnce() {
        submitHeld("held");
        CompletableFuture<Void> stopped = CompletableFuture.runAsync(() -> kit.stop(solver, Duration.ofSeconds(30)));
        expectFailure("held", SolveException.Reason.CLOSED);
        gate.complete(true);
        stopped.join();
        replies.expectNoMessage();
    }

    @Test
    void solverInsideAHostLeavesItRunning() {
        try (Solver inside = Solver.inside(kit.system(), SolverOptions.defaults())) {
            Oracle.assertIsForestOf(inside.solve(SMALL), SMALL);
        }
        submit("after");
        assertThat(replies.receiveMessage()).isInstanceOf(SolverActor.Solved.class);
    }

    @Test
    void resultsKeepTheirOrderAndAGracefulStopAwaitsThem() {
        solver.tell(new SolverActor.Solve(
                SolveRequest.of(Graphs.random(100_000, 500_000, 1))
                        .withId("large")
                        .withDeadline(Duration.ofDays(30)),
                replies.ref()));
        submit("small");
        solver.tell(new SolverActor.StopGracefully(Duration.ofMinutes(1)));
        assertThat(replies.receiveSeveralMessages(2))
                .allMatch(SolverActor.Solved.class::isInstance)
                .map(SolverActor.Reply::jobId)
                .containsExactly("large", "small");
        replies.expectTerminated(solver);
    }

    @Test
    void solverInsideAHostNeedsNoneOfItsDispatcher() {
        kit.system().executionContext().execute(() -> {
            reached.complete(true);
            gate.join();
        });
        reached.join();
        try (Solver inside = Solver.inside(kit.system(), SolverOptions.defaults())) {
            Oracle.assertIsForestOf(inside.solve(SMALL), SMALL);
        }
    }

    @Test
    void mistypedDispatcherIsRefusedByName() {
        Config bad = ConfigFactory.load(ConfigFactory.parseString("spanforest.worker-dispatcher.type = Nonsense"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.create(SolverOptions.fromConfig(bad)))
                .withMessageContaining("spanforest.worker-dispatcher");
        ActorTestKit host = ActorTestKit.create(bad);
        try {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Solver.inside(host.system(), SolverOptions.defaults()));
            host.spawn(SolverActor.create()).tell(new SolverActor.Solve(SMALL, replies.ref()));
            assertThat(replies.expectMessageClass(SolverActor.Failed.class).failure())
                    .hasMessageContaining("Nonsense");
        } finally {
            host.shutdownTestKit();
        }
    }

    @Test
    void restartFailsWhatIsPendingAndServesAgain() {
        Behavior<SolverActor.Command> crashing = Behaviors.intercept(
                () -> new BehaviorInterceptor<>(SolverActor.Command.class) {
                    @Override
                    public Behavior<SolverActor.Command> aroundReceive(
                            TypedActorContext<SolverActor.Command> context,
                            SolverActor.Command command,
                            ReceiveTarget<SolverActor.Command> target) {
                        if (command instanceof SolverActor.Cancel) {
                            throw new IllegalStateException("injected");
                        }
                        return target.apply(context, command);
                    }
                },
                SolverActor.create());
        ActorRef<SolverActor.Command> supervised =
                kit.spawn(Behaviors.supervise(crashing).onFailure(SupervisorStrategy.restart()));
        supervised.tell(new SolverActor.Solve(
                SolveRequest.of(SMALL).withId("held").withProgress(round -> gate.join()), replies.ref()));
        supervised.tell(new SolverActor.Cancel("any"));
        expectFailure("held", SolveException.Reason.CLOSED);
        supervised.tell(new SolverActor.Solve(SMALL, replies.ref()));
        Oracle.assertIsForestOf(
                replies.expectMessageClass(SolverActor.Solved.class).forest(), SMALL);
    }

    @Test
    void countersPassAsAMessage() {
        submitHeld("held");
        submit("queued");
        submit("refused");
        TestProbe<SolverCounters> answers = kit.createTestProbe();
        solver.tell(new SolverActor.GetCounters(answers.ref()));
        assertThat(answers.receiveMessage())
                .hasToString("SolverCounters[solved=0, busy=1, too-large=0, cancelled=0, timed-out=0, worker-failed=0,"
                        + " closed=0, retries=0, runtime-replacements=0, worker-replacements=0, stuck-workers=0]");
    }

    @Test
    void slowContinuationsOfAsksHoldUpNoActorsReply() {
        ActorRef<SolverActor.Command> narrow =
                kit.spawn(SolverActor.create(SolverOptions.defaults().withCallbackThreads(1)));
        CompletableFuture<Boolean> attached = new CompletableFuture<>();
        AskPattern.<SolverActor.Command, SolverActor.Reply>ask(
                        narrow,
                        replyTo -> new SolverActor.Solve(
                                SolveRequest.of(SMALL).withProgress(round -> attached.join()), replyTo),
                        Duration.ofMinutes(1),
                        kit.scheduler())
                .thenRunAsync(
                        () -> {
                            reached.complete(true);
                            gate.join();
                        },
                        Runnable::run);
        attached.complete(true);
        reached.join();
        narrow.tell(new SolverActor.Solve(SMALL, replies.ref()));
        replies.expectMessageClass(SolverActor.Solved.class);
    }

    @Test
    void actorWhoseParentIsCalledTempGetsItsRepliesInOrder() {
        TestProbe<ActorRef<SolverActor.Reply>> children = kit.createTestProbe();
        kit.spawn(
                Behaviors.<Void>setup(context -> {
                    children.ref()
                            .tell(context.spawn(
                                    Behaviors.monitor(SolverActor.Reply.class, replies.ref(), Behaviors.ignore()),
                                    "child"));
                    return Behaviors.empty();
                }),
                "temp");
        ActorRef<SolverActor.Reply> child = children.receiveMessage();
        List<String> ids = IntStream.range(0, 2000).mapToObj(Integer::toString).toList();
        ids.forEach(id -> solver.tell(
                new SolverActor.Solve(SolveRequest.of(SMALL).withId(id).withBackpressure(), child)));
        assertThat(replies.receiveSeveralMessages(2000))
                .map(SolverActor.Reply::jobId)
                .isEqualTo(ids);
    }

    @Test
    void misspeltSettingFailsEachJobWithItsName() {
        ActorTestKit host = ActorTestKit.create(
                ConfigFactory.parseString("spanforest.wrokers = 2").withFallback(ConfigFactory.load()));
        try {
            ActorRef<SolverActor.Command> broken = host.spawn(SolverActor.create());
            broken.tell(new SolverActor.Solve(SMALL, replies.ref()));
            assertThat(replies.expectMessageClass(SolverActor.Failed.class).failure())
                    .hasMessageContaining("spanforest.wrokers")
                    .hasCauseInstanceOf(IllegalArgumentException.class);
        } finally {
            host.shutdownTestKit();
        }
    }

    private void submit(String id) {
        solver.tell(new SolverActor.Solve(SolveRequest.of(SMALL).withId(id), replies.ref()));
    }

    /** A job runs, and its listener then holds its result back. */
    private void submitHeld(String id) {
        solver.tell(new SolverActor.Solve(
                SolveRequest.of(SMALL).withId(id).withProgress(round -> {
                    reached.complete(true);
                    gate.join();
                }),
                replies.ref()));
        reached.join();
    }

    private void expectFailure(String id, SolveException.Reason reason) {
        SolverActor.Failed failed = replies.expectMessageClass(SolverActor.Failed.class);
        assertThat(failed.jobId()).isEqualTo(id);
        assertThat(failed.failure().reason()).isEqualTo(reason);
    }
}
