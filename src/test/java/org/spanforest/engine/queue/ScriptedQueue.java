package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.CpuChoice;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.KeptMemory;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.WorkerWatch;
import org.spanforest.testing.Await;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** A real queue on runtimes that do nothing but note their orders, each behind its own number. */
final class ScriptedQueue implements AutoCloseable {
    final List<String> replies = new CopyOnWriteArrayList<>();
    final List<String> orders = new CopyOnWriteArrayList<>();
    final List<RuntimeHealth> healths = new CopyOnWriteArrayList<>();
    final AtomicInteger releases = new AtomicInteger();
    final AtomicInteger looks = new AtomicInteger();
    final JobQueue real;

    /** Runs before each order and each reply, which it names, and may throw to make that fail. */
    volatile Consumer<String> before = what -> {};

    volatile boolean resettable;

    /** The watchdog's thread, which is known once it has looked. */
    volatile Thread watchdog;

    ScriptedQueue(int capacity, boolean pinned) {
        real = new JobQueue(Runtimes.settings(2, pinned, 2), capacity, 2, new KeptMemory() {
            @Override
            public long releaseUnused(long now) {
                watchdog = Thread.currentThread();
                looks.incrementAndGet();
                return Long.MAX_VALUE / 4;
            }

            @Override
            public void release() {
                releases.incrementAndGet();
            }
        });
        real.start(settings -> {
            before.accept("start");
            healths.add(settings.health());
            return new NotingRuntime(healths.size() - 1);
        });
    }

    PendingJob<String> submit(String id, Duration deadline, Object recipient) {
        return submit(id, deadline, recipient, false, null);
    }

    PendingJob<String> submit(
            String id, Duration deadline, Object recipient, boolean backpressured, WorkerWatch watch) {
        Job<String> job = new Job<>(id, new Job.Size(2, 1, false), () -> new Script(1, 2, (worker, stop) -> {}), watch);
        PendingJob<String> pending =
                new PendingJob<>(job, deadline, recipient, backpressured, new PendingJob.Reply<>() {
                    @Override
                    public void solved(String result) {
                        note(replies, id + " " + result);
                    }

                    @Override
                    public void failed(JobFailure failure) {
                        note(replies, id + " " + failure.reason());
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

    String load() {
        return real.load((running, waiting) -> running + " running, " + waiting + " waiting");
    }

    long count(Tally.Event event) {
        return real.tally(tally -> tally.of(event));
    }

    /** Starts a job's first attempt, as a runtime would. */
    void begin(PendingJob<String> pending) {
        new Attempt<>(pending.job, false, new RuntimeSettings(2, CpuChoice.NONE, 2, 1, healths.get(0))).advance();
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
        public void replaceStuck(Attempt<?> attempt, int worker) {
            note(orders, number + " replace " + worker);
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
