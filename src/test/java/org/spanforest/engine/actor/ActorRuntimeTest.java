package org.spanforest.engine.actor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.testing.Await;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** The supervisor and its workers, alive in a host's actor system. */
class ActorRuntimeTest {
    private final ActorTestKit kit = ActorTestKit.create(
            ConfigFactory.load(ConfigFactory.parseString("akka.actor.testkit.typed.single-expect-default = 30s")));
    private final TestProbe<String> events = kit.createTestProbe();
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private final RuntimeSettings settings = Runtimes.settings(2, false, 2);

    @AfterEach
    void stop() {
        gate.complete(true);
        kit.shutdownTestKit();
    }

    @Test
    void resetServesOnNewWorkersWhileTheOldAreStuck() {
        PhaseRuntime runtime = ActorRuntime.inside(kit.system(), settings, () -> tell("stopping"));
        Job<String> forgotten = submitHeld(runtime);
        settings.health().markBroken(new OutOfMemoryError("injected"));
        assertThat(runtime.reset(Runtimes.settings(2, false, 2))).isTrue();
        Job<String> next = Runtimes.submit(runtime, 2, () -> new Script(3, 2, (worker, stop) -> {}));
        assertThat(next.outcome().join()).isEqualTo("done");

        gate.complete(true);
        runtime.close();
        events.expectMessage("stopping");
        assertThat(forgotten.isOver()).isFalse();
    }

    @Test
    void stoppingIsReportedAtOnceAndStoppedOnlyWhenTheWorkersAre() {
        ActorRef<Supervisor.Command> supervisor = kit.spawn(
                Supervisor.create(settings, () -> tell("stopping"), () -> tell("stopped")), Dispatchers.supervisor());
        supervisor.tell(new Supervisor.Submit(new Job<>("held", new Job.Size(2, 1, false), this::held)));
        events.receiveSeveralMessages(2);
        supervisor.tell(new Supervisor.Stop());
        events.expectMessage("stopping");
        events.expectNoMessage();
        gate.complete(true);
        events.expectMessage("stopped");
    }

    @Test
    void workerThatThrowsIsReplacedByAnActorOnAnotherThread() {
        try (PhaseRuntime runtime = ActorRuntime.inside(kit.system(), settings, () -> {})) {
            List<Thread> threads = new CopyOnWriteArrayList<>();
            Job<String> job = Runtimes.submit(
                    runtime,
                    1,
                    () -> new Script(1, 1, (worker, stop) -> {
                        threads.add(Thread.currentThread());
                        assertThat(threads).as("the first attempt fails").hasSize(2);
                    }));
            assertThat(job.outcome().join()).isEqualTo("done");
            assertThat(threads).hasSize(2).doesNotHaveDuplicates();
        }
    }

    @Test
    void parentHearsOfItsSupervisorsEnd() {
        kit.spawn(Behaviors.<String>setup(context -> {
            ActorRuntime.childOf(context, "it has ended", 1, settings, () -> {}).stop();
            return Behaviors.receiveMessage(message -> {
                tell(message);
                return Behaviors.same();
            });
        }));
        events.expectMessage("it has ended");
    }

    @Test
    void deathOfAnyThreadOfThePrivateSystemIsEvidenceAndSilenceIsNone() {
        PrivateSystem own = new PrivateSystem(null, settings.health());
        own.checkThreads();
        assertThat(settings.health().isBroken()).isFalse();
        own.system.executionContext().execute(() -> {
            throw new OutOfMemoryError("injected");
        });
        Await.until("the death is seen", () -> {
            own.checkThreads();
            return settings.health().isBroken();
        });
        assertThat(settings.health().cause()).hasMessageContaining("actor system ended");
    }

    private Job<String> submitHeld(PhaseRuntime runtime) {
        Job<String> job = Runtimes.submit(runtime, 2, this::held);
        assertThat(events.receiveSeveralMessages(2)).containsOnly("working");
        return job;
    }

    private Computation<String> held() {
        return new Script(1, 2, (worker, stop) -> {
            tell("working");
            gate.join();
        });
    }

    private void tell(String event) {
        events.ref().tell(event);
    }
}
