package org.spanforest.engine.actor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import org.junit.jupiter.api.Test;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** The pool's own protocol, a message at a time. */
class PoolTest {
    private final RuntimeSettings settings = Runtimes.settings(1, false, 1);
    private final BehaviorTestKit<Supervisor.Command> pool =
            BehaviorTestKit.create(Pool.create(2, settings, () -> {}, () -> {}));
    private final TestInbox<Supervisor.Command> member = TestInbox.create();

    @Test
    void jobThatEndsWhileItWaitsIsNeverHandedOut() {
        Job<String> cancelled = submit();
        Job<String> kept = submit();
        cancelled.fail(JobFailure.cancelled());
        pool.runOne();
        pool.run(new Pool.Pull(member.getRef(), settings.health()));
        assertThat(member.getAllReceived()).containsExactly(new Supervisor.Submit(kept));
    }

    @Test
    void pullFromBeforeAResetGetsNoJob() {
        submit();
        RuntimeSettings fresh = settings.withFreshHealth();
        pool.run(new Supervisor.Reset(fresh));
        pool.<Supervisor.Command>childInbox("solver-1").expectMessage(new Supervisor.Reset(fresh.forMember(1)));
        pool.run(new Pool.Pull(member.getRef(), settings.health()));
        Job<String> job = submit();
        assertThat(member.hasMessages()).isFalse();
        pool.run(new Pool.Pull(member.getRef(), fresh.health()));
        member.expectMessage(new Supervisor.Submit(job));
    }

    @Test
    void memberPullsOnceForEachJobAlsoAcrossAReset() {
        TestInbox<Supervisor.Command> above = TestInbox.create();
        BehaviorTestKit<Supervisor.Command> own =
                BehaviorTestKit.create(PoolMember.create(above.getRef(), settings, () -> {}));
        RuntimeSettings fresh = settings.withFreshHealth();
        Job<String> job = job();
        own.run(new Supervisor.Submit(job));
        own.run(new Supervisor.Reset(fresh));
        own.run(new Supervisor.Submit(job));
        job.fail(JobFailure.cancelled());
        own.runOne();
        own.runOne();
        assertThat(above.getAllReceived())
                .map(pull -> ((Pool.Pull) pull).health())
                .containsExactly(settings.health(), fresh.health(), fresh.health());
    }

    private Job<String> submit() {
        Job<String> job = job();
        pool.run(new Supervisor.Submit(job));
        return job;
    }

    private static Job<String> job() {
        return new Job<>("job", new Job.Size(1, 1, false), () -> new Script(1, 1, (worker, stop) -> {}));
    }
}
