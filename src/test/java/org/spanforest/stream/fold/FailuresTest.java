package org.spanforest.stream.fold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spanforest.SolveException;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.graph.Graph;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;

/** The command line's exit code and its advice hang on these answers. */
class FailuresTest {
    private static final SolverOptions THREADS = SolverOptions.defaults().withRuntime(SolverRuntime.THREADS);

    @Test
    void fullHeapNeedsToGrow() {
        assertKind(new OutOfMemoryError(), true, true);
        SolveException inWorker = new SolveException(SolveException.Reason.TOO_LARGE, "an allocation failed");
        assertKind(inWorker.initCause(new OutOfMemoryError()), true, true);
    }

    @Test
    void foreseenShortageNeedsTheHeapToGrow() {
        assertKind(reading("p sp 400000000 2000000000\na 1 2 3\n"), true, true);
        assertKind(solving(Graph.MAX_VERTICES, THREADS), true, true);
    }

    @Test
    void limitOrSettingIsNotTheHeapsFault() {
        assertKind(reading("p sp 400000000 3000000000\na 1 2 3\n"), true, false);
        assertKind(solving(1000, THREADS.withMaxMemory(1)), true, false);
    }

    @Test
    void wordsOfAMessageDecideNothing() {
        assertKind(reading("p sp 2 1\na 1 2 -Xmx\n"), false, false);
        assertKind(new SolveException(SolveException.Reason.BUSY, "too large; grant more with -Xmx"), false, false);
    }

    private static void assertKind(Throwable failure, boolean tooLarge, boolean needsLargerHeap) {
        assertThat(List.of(Failures.isTooLarge(failure), Failures.needsLargerHeap(failure)))
                .as("%s", failure)
                .containsExactly(tooLarge, needsLargerHeap);
    }

    private static Throwable reading(String text) {
        GraphSource source = GraphSource.of("x.gr", new ByteArrayInputStream(text.getBytes(UTF_8)));
        return catchThrowable(() -> GraphReader.create().read(List.of(source)));
    }

    private static Throwable solving(int vertices, SolverOptions options) {
        try (Solver solver = Solver.create(options)) {
            return catchThrowable(
                    () -> solver.solve(Graph.builder(vertices).addEdge(0, 1, 1).build()));
        }
    }
}
