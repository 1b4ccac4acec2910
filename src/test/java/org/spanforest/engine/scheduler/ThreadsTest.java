package org.spanforest.engine.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanforest.testing.CapturedLog;

/** The threads that the library starts, and their CPUs. */
class ThreadsTest {
    @Test
    void threadsAreDaemonsAndAreAwaitedWithinALimit() {
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        Thread held = DaemonThreads.named("held").newThread(gate::join);
        held.start();
        assertThat(held.isDaemon()).isTrue();
        DaemonThreads.join(List.of(held), Duration.ofMillis(10));
        Thread.currentThread().interrupt();
        DaemonThreads.join(List.of(held), Duration.ofDays(1));
        assertThat(List.of(Thread.interrupted(), held.isAlive())).containsOnly(true);

        gate.completeOnTimeout(true, 30, TimeUnit.MILLISECONDS);
        DaemonThreads.join(List.of(Thread.currentThread(), held), Duration.ofDays(1));
        assertThat(held.isAlive()).isFalse();
    }

    @Test
    void pinningThatIsImpossibleWarnsOnceAndOnlyIfItWasAskedFor() {
        String system = System.setProperty("os.name", "Plan 9");
        try (CapturedLog log = new CapturedLog()) {
            new CpuPinning(CpuChoice.NONE).pinCurrentThread(0);
            assertThat(log.lines()).isEmpty();
            IntStream.range(0, 2).forEach(new CpuPinning(new CpuChoice(true, List.of(), 0))::pinCurrentThread);
            assertThat(log.lines()).singleElement().asString().contains("pin-cpus", "Plan 9");
        } finally {
            System.setProperty("os.name", system);
        }
    }
}
