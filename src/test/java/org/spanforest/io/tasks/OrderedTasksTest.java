package org.spanforest.io.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OrderedTasksTest {
    private final OrderedTasks<String> tasks = new OrderedTasks<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final CompletableFuture<String> gate = new CompletableFuture<>();

    /** The first task can end only when the taker has run the second. */
    @Test
    void takerRunsLaterTasksWhileThePoolHasTheFirst() throws IOException {
        addHeldTask();
        tasks.add(() -> "second " + gate.complete("first"), false);
        assertThat(List.of(tasks.take(), tasks.take())).containsExactly("first", "second true");
    }

    @Test
    void interruptEndsTheWaitAndStaysSet() {
        addHeldTask();
        Thread.currentThread().interrupt();
        assertThatThrownBy(tasks::take).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        gate.complete("first");
    }

    @Test
    void failuresComeOutInTheirTurn() {
        IOException unwritable = new IOException("full disk");
        tasks.add(
                () -> {
                    throw new UncheckedIOException(unwritable);
                },
                true);
        tasks.add(
                () -> {
                    throw new OutOfMemoryError();
                },
                true);
        tasks.add(
                () -> {
                    throw new IllegalStateException();
                },
                true);
        assertThatThrownBy(tasks::take).isSameAs(unwritable);
        assertThatThrownBy(tasks::take).isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(tasks::take).hasCauseInstanceOf(IllegalStateException.class);
    }

    private void addHeldTask() {
        tasks.add(() -> started.complete(true) ? gate.join() : "", true);
        started.join();
    }
}
