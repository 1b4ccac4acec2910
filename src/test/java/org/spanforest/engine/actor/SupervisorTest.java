package org.spanforest.engine.actor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.Effects;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.ActorRef;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.spanforest.SolverRuntime;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.CpuChoice;
import org.spanforest.engine.scheduler.CpuPinning;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

class SupervisorTest {
    private final RuntimeSettings settings = Runtimes.settings(2, false, 2);

    private final BehaviorTestKit<Supervisor.Command> supervisor =
            BehaviorTestKit.create(Supervisor.create(settings, () -> {}, () -> {}));
    private final Job<String> job =
            new Job<>("job", new Job.Size(2, 1, false), () -> new Script(2, 2, (worker, stop) -> {}));

    @Test
    void announcesAPhaseOnlyWhenEveryWorkerHasAnswered() {
        supervisor.run(new Supervisor.Submit(job));
        Attempt<?> attempt = inbox("worker-0-0").receiveMessage().attempt();
        inbox("worker-1-1").receiveMessage();

        supervisor.run(new Supervisor.WorkDone(attempt, 0));
        supervisor.run(new Supervisor.WorkDone(attempt, 0));
        assertThat(inbox("worker-0-0").hasMessages()).isFalse();

        supervisor.run(new Supervisor.WorkDone(attempt, 1));
        assertThat(inbox("worker-0-0").getAllReceived()).hasSize(1);
        supervisor.run(new Supervisor.WorkDone(attempt, 1));
        assertThat(job.isOver()).isFalse();
        supervisor.run(new Supervisor.WorkDone(attempt, 0));
        assertThat(job.outcome()).isCompletedWithValue("done");
    }

    @Test
    void replacesAStoppedWorkerAndIgnoresTheOldAttempt() {
        supervisor.run(new Supervisor.Submit(job));
        Attempt<?> first = inbox("worker-0-0").receiveMessage().attempt();

        supervisor.run(new Supervisor.WorkerStopped(1, inbox("worker-1-1").getRef()));
        assertThat(inbox("worker-1-2").hasMessages())
                .as("worker 0 may still touch the buffers")
                .isFalse();

        supervisor.run(new Supervisor.WorkDone(first, 0));
        Attempt<?> second = inbox("worker-1-2").receiveMessage().attempt();
        assertThat(second).isNotSameAs(first);

        supervisor.run(new Supervisor.WorkDone(first, 0));
        supervisor.run(new Supervisor.WorkDone(first, 1));
        assertThat(inbox("worker-1-2").hasMessages()).isFalse();

        supervisor.run(new Supervisor.WorkDone(second, 0));
        supervisor.run(new Supervisor.WorkerStopped(1, inbox("worker-1-2").getRef()));
        assertThat(Runtimes.failureOf(job)).hasMessageContaining("2 attempts").hasRootCauseMessage("worker 1 stopped");
    }

    @Test
    void workerRepliesToItsShareAndStopsAfterAFault() {
        TestInbox<Supervisor.Command> replies = TestInbox.create();
        BehaviorTestKit<Worker.Work> worker = BehaviorTestKit.create(Worker.create(1, new CpuPinning(CpuChoice.NONE)));
        List<Integer> shares = new ArrayList<>();
        Attempt<String> attempt = new Attempt<>(
                new Job<>(
                        "job",
                        new Job.Size(2, 1, false),
                        () -> new Script(2, 2, (index, stop) -> {
                            shares.add(index);
                            assertThat(shares).hasSize(1);
                        })),
                false,
                settings);

        attempt.advance();
        worker.run(new Worker.Work(attempt, replies.getRef()));
        assertThat(replies.getAllReceived()).containsExactly(new Supervisor.WorkDone(attempt, 1));

        attempt.advance();
        worker.run(new Worker.Work(attempt, replies.getRef()));
        assertThat(shares).containsExactly(1, 1);
        assertThat(worker.isAlive()).isFalse();
        assertThat(replies.hasMessages()).isFalse();
    }

    @Test
    void supervisorBorrowsTheThreadOfAWorkerThatReplies() {
        Set<String> deciders = ConcurrentHashMap.newKeySet();
        Script script = new Script(50, 2, (worker, stop) -> {});
        try (PhaseRuntime runtime = Runtimes.start(SolverRuntime.ACTORS, 2)) {
            Runtimes.submit(runtime, 2, () -> new Computation<String>() {
                        @Override
                        public Phase next() {
                            deciders.add(Thread.currentThread().getName());
                            return script.next();
                        }

                        @Override
                        public String result(int dispatches) {
                            return script.result(dispatches);
                        }
                    })
                    .outcome()
                    .join();
        }
        assertThat(deciders)
                .anyMatch(name -> name.contains("worker-dispatcher"))
                .allMatch(name -> name.matches(".*(worker|supervisor)-dispatcher.*"));
    }

    @Test
    void eachWorkerKeepsAThreadOfItsOwn() {
        Map<Integer, Set<String>> threads = new ConcurrentHashMap<>();
        try (PhaseRuntime runtime = Runtimes.start(SolverRuntime.ACTORS, 4)) {
            Runtimes.submit(
                            runtime,
                            4,
                            () -> new Script(
                                    50,
                                    4,
                                    (worker, stop) -> threads.computeIfAbsent(worker, key -> new HashSet<>())
                                            .add(Thread.currentThread().getName())))
                    .outcome()
                    .join();
        }
        assertThat(threads.values())
                .allSatisfy(
                        names -> assertThat(names).singleElement().asString().contains("worker-dispatcher"));
        assertThat(new HashSet<>(threads.values())).hasSize(4);
    }

    @Test
    void brokenSupervisorDoesNothingUntilAResetReplacesEveryWorker() {
        supervisor.run(new Supervisor.Submit(job));
        Attempt<?> forgotten = inbox("worker-0-0").receiveMessage().attempt();
        ActorRef<Worker.Work> old = inbox("worker-1-1").getRef();
        settings.health().markBroken(new OutOfMemoryError("injected"));
        supervisor.run(new Supervisor.WorkDone(forgotten, 0));
        supervisor.run(new Supervisor.WorkDone(forgotten, 1));
        assertThat(inbox("worker-0-0").hasMessages()).isFalse();

        supervisor.getAllEffects();
        supervisor.run(new Supervisor.Reset(Runtimes.settings(2, false, 2)));
        assertThat(supervisor.getAllEffects()).contains(Effects.stopped("worker-0-0"), Effects.stopped("worker-1-1"));
        supervisor.run(new Supervisor.Submit(job));
        Attempt<?> fresh = inbox("worker-0-2").receiveMessage().attempt();
        supervisor.run(new Supervisor.WorkerStopped(1, old));
        supervisor.run(new Supervisor.WorkDone(forgotten, 1));
        for (int reply = 0; reply < 4; reply++) {
            assertThat(job.isOver()).isFalse();
            supervisor.run(new Supervisor.WorkDone(fresh, reply % 2));
        }
        assertThat(job.outcome()).isCompletedWithValue("done");
    }

    @Test
    void errorInTheSchedulerMarksTheRuntimeBrokenAndSparesTheActor() {
        supervisor.run(new Supervisor.Submit(new Job<>("of no size", null, null)));
        assertThat(List.of(settings.health().isBroken(), supervisor.isAlive())).containsOnly(true);
    }

    private TestInbox<Worker.Work> inbox(String name) {
        return supervisor.childInbox(name);
    }
}
