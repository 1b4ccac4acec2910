package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

/** Each held job keeps one solver busy until its gate opens. */
class SolverPoolTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);
    private static final SolverOptions OPTIONS = SolverOptions.defaults().withWorkers(2);

    private final ActorTestKit kit =
            ActorTestKit.create(ConfigFactory.parseString("akka.actor.testkit.typed.single-expect-default = 30s")
                    .withFallback(ConfigFactory.load()));
    private final TestProbe<SolverActor.Reply> replies = kit.createTestProbe();
    private final TestProbe<String> started = kit.createTestProbe();
    private final Map<String, CompletableFuture<Double>> gates = new ConcurrentHashMap<>();
    private final Set<String> cpus = ConcurrentHashMap.newKeySet();
    private ActorRef<SolverActor.Command> pool;

    @AfterEach
    void stop() {
        gates.values().forEach(gate -> gate.complete(1.0));
        kit.shutdownTestKit();
    }

    @Test
    void jobsGoToWhicheverSolverIsFreeAndAreCountedTogether() {
        pool = kit.spawn(SolverActor.pool(2, OPTIONS));
        start("long");
        for (String id : List.of("a", "b", "c")) {
            start(id);
            assertThat(load()).isEqualTo(new SolverLoad(2, 0));
            finish(id);
        }
        finish("long");
        TestProbe<SolverCounters> counters = kit.createTestProbe();
        pool.tell(new SolverActor.GetCounters(counters.ref()));
        assertThat(counters.receiveMessage().solved()).isEqualTo(4);
    }

    @Test
    void waitingJobsAreBoundedCancelledTimedOutAndTakenInOrder() {
        pool = kit.spawn(SolverActor.pool(2, OPTIONS.withQueueCapacity(3)));
        start("a");
        start("b");
        submit(held("late").withDeadline(Duration.ofMillis(50)));
        expectFailure("late", SolveException.Reason.TIMED_OUT);
        Stream.of("cancelled", "c", "d", "refused").map(this::held).forEach(this::submit);
        expectFailure("refused", SolveException.Reason.BUSY);
        assertThat(load()).isEqualTo(new SolverLoad(2, 3));
        pool.tell(new SolverActor.Cancel("cancelled"));
        expectFailure("cancelled", SolveException.Reason.CANCELLED);
        finish("b");
        started.expectMessage("c");

        // Its worker stays stuck in the function, and is replaced.
        pool.tell(new SolverActor.Cancel("a"));
        expectFailure("a", SolveException.Reason.CANCELLED);
        started.expectMessage("d");
    }

    @Test
    void resultsKeepTheirOrderAcrossSolversUnlessTheyAskNotTo() {
        pool = kit.spawn(SolverActor.pool(2, OPTIONS));
        submit(request("first"));
        started.expectMessage("first");
        submit(SolveRequest.of(SMALL).withId("second"));
        submit(SolveRequest.of(SMALL).withId("ready").withReplyWhenReady());
        assertThat(replies.receiveMessage().jobId()).isEqualTo("ready");
        finish("first");
        assertThat(replies.receiveMessage().jobId()).isEqualTo("second");
    }

    @Test
    void smallJobPassesWhileAllSolversAreBusy() {
        pool = kit.spawn(SolverActor.pool(2, OPTIONS.withWorkers(4)));
        start("a");
        start("b");
        submit(SolveRequest.of(SMALL));
        Oracle.assertIsForestOf(
                replies.expectMessageClass(SolverActor.Solved.class).forest(), SMALL);
    }

    @Test
    void solversShareTheMemoryLimit() {
        long one = MemoryEstimate.of(Distances.of(2, Math::max), OPTIONS.withWorkers(1))
                .totalBytes();
        pool = kit.spawn(SolverActor.pool(2, OPTIONS.withMaxMemory(2 * one - 1)));
        start("a");
        submit(held("b"));
        started.expectNoMessage(Duration.ofMillis(100));
        finish("a");
        started.expectMessage("b");
    }

    @Test
    void gracefulStopFinishesTheQueueAndAPlainOneFailsIt() {
        pool = kit.spawn(SolverActor.pool(2, OPTIONS));
        start("a");
        start("b");
        submit(held("c"));
        pool.tell(new SolverActor.StopGracefully(Duration.ofMinutes(1)));
        submit(held("late"));
        expectFailure("late", SolveException.Reason.CLOSED);
        Stream.of("a", "b", "c").forEach(this::finish);
        replies.expectTerminated(pool);
        started.expectMessage("c");

        pool = kit.spawn(SolverActor.pool(2, OPTIONS));
        start("d");
        start("e");
        submit(held("f"));
        pool.tell(new SolverActor.Stop());
        assertThat(replies.receiveSeveralMessages(3)).hasOnlyElementsOfType(SolverActor.Failed.class);
    }

    @Test
    void manyJobsOfBothSizesAreAllRight() {
        pool = kit.spawn(SolverActor.pool(3, OPTIONS.withWorkers(6)));
        List<Graph> graphs = List.of(SMALL, Graphs.random(20_000, 60_000, 1));
        List<Forest> forests = graphs.stream()
                .map(graph -> Solvers.solve(graph, Objective.MINIMUM))
                .toList();
        IntStream.range(0, 90)
                .forEach(job -> submit(SolveRequest.of(graphs.get(job % 2))
                        .withId("job " + job)
                        .withBackpressure()));
        IntStream.range(0, 90)
                .forEach(job -> replies.expectMessage(new SolverActor.Solved("job " + job, forests.get(job % 2))));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void pinnedSolversTakeDifferentCpusOrThoseThatAreListed() {
        pool = kit.spawn(SolverActor.pool(2, OPTIONS.withPinCpus(true)));
        start("a");
        start("b");
        assertThat(cpus).hasSize(allowedCpus().matches("\\d+") ? 1 : 2).allMatch(list -> list.matches("\\d+"));

        int last = cpus.stream().mapToInt(Integer::parseInt).max().orElseThrow();
        cpus.clear();
        pool = kit.spawn(SolverActor.create(OPTIONS.withCpus(List.of(last))));
        start("c");
        assertThat(cpus).containsExactly(Integer.toString(last));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 257})
    void sizeIsChecked(int size) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolverActor.pool(size, OPTIONS))
                .withMessageContaining("size");
    }

    private SolveRequest request(String id) {
        CompletableFuture<Double> gate = gates.computeIfAbsent(id, unseen -> new CompletableFuture<>());
        return SolveRequest.of(Distances.of(2, (first, second) -> {
                    cpus.add(allowedCpus());
                    started.ref().tell(id);
                    return gate.join();
                }))
                .withId(id);
    }

    private SolveRequest held(String id) {
        return request(id).withReplyWhenReady();
    }

    private void submit(SolveRequest request) {
        pool.tell(new SolverActor.Solve(request, replies.ref()));
    }

    private void start(String id) {
        submit(held(id));
        started.expectMessage(id);
    }

    private void finish(String id) {
        gates.get(id).complete(1.0);
        assertThat(replies.expectMessageClass(SolverActor.Solved.class).jobId()).isEqualTo(id);
    }

    private void expectFailure(String id, SolveException.Reason reason) {
        SolverActor.Failed failed = replies.expectMessageClass(SolverActor.Failed.class);
        assertThat(List.of(failed.jobId(), failed.failure().reason())).containsExactly(id, reason);
    }

    private SolverLoad load() {
        TestProbe<SolverLoad> loads = kit.createTestProbe();
        pool.tell(new SolverActor.GetLoad(loads.ref()));
        return loads.receiveMessage();
    }

    private static String allowedCpus() {
        try (Stream<String> status = Files.lines(Path.of("/proc/thread-self/status"))) {
            return status.filter(line -> line.startsWith("Cpus_allowed_list"))
                    .findFirst()
                    .orElseThrow()
                    .split("\\s+", -1)[1];
        } catch (IOException notLinux) {
            return "";
        }
    }
}
