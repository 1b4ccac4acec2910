package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.testing.Await;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** A real queue on runtimes that do nothing but note their orders, each behind its own number. */
final class ScriptedQueue implements AutoCloseable {
    static final Duration IDLE_TIMEOUT = Duration.ofMillis(150);

    final List<String> replies = new CopyOnWriteArrayList<>();
    final List<String> orders = new CopyOnWriteArrayList<>();
    final List<RuntimeHealth> healths = new CopyOnWriteArrayList<>();
    final AtomicInteger releases = new AtomicInteger();
    final JobQueue real;

    /** Runs before each order and each reply, which it names, and may throw to make that fail. */
    volatile Consumer<String> before = what -> {};

    volatile boolean resettable;

    /** The watchdog's thread, which is known once it has let go of the workspace. */
    volatile Thread watchdog;

    ScriptedQueue(int capacity, boolean pinned) {
        real = new JobQueue(Runtimes.settings(2, pinned, 2), capacity, IDLE_TIMEOUT, () -> {
            watchdog = Thread.currentThread();
            releases.incrementAndGet();
        });
        real.start(settings -> {
            before.accept("start");
            healths.add(settings.health());
            return new NotingRuntime(healths.size() - 1);
        });
    }

    PendingJob<String> submit(String id, Duration deadline, Object recipient) {
        Job<String> job = new Job<>(id, new Job.Size(2, 1, false), () -> new Script(1, 2, (worker, stop) -> {}));
        PendingJob<String> pending = new PendingJob<>(job, deadline, recipient, new PendingJob.Reply<>() {
            @Override
            public void solved(String result) {
                note(replies, id + " " + result);
            }

            @Override
            public void failed(JobFailure failure) {
                note(replies, id + " " + failure.kind());
            }
        });
        real.submit(pending);
        return pending;
    }

    List<PendingJob<String>> submitAll(Object recipient, String... ids) {
        return Stream.of(ids).map(id -> submit(id, null, recipient)).toList();
    }

    void solve(PendingJob<String> pending) {
        pending.job.outcome().complete("done");
    }

    void expectReplies(String... expected) {
        expect(replies, expected);
    }

    void expectOrders(String... expected) {
        expect(orders, expected);
    }

    @Override
    public void close() {
        before = what -> {};
        real.close();
    }

    private static void expect(List<String> notes, String... expected) {
        Await.until(List.of(expected) + " have come", () -> notes.size() >= expected.length);
        assertThat(notes).containsExactly(expected);
    }

    private void note(List<String> notes, String what) {
        before.accept(what);
        notes.add(what);
    }

    private final class NotingRuntime implements PhaseRuntime {
        private final int number;

        NotingRuntime(int number) {
            this.number = number;
        }

        @Override
        public void submit(Job<?> job) {
            note(orders, number + " " + job.id());
        }

        @Override
        public boolean reset(RuntimeSettings settings) {
            if (resettable) {
                healths.add(settings.health());
                note(orders, number + " reset");
            }
            return resettable;
        }

        @Override
        public void stop() {
            note(orders, number + " stop");
        }

        @Override
        public void close() {
            note(orders, number + " close");
        }
    }
}
