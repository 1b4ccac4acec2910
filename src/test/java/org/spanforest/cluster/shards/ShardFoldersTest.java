package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.Solver;
import org.spanforest.graph.Objective;
import org.spanforest.io.FileSummary;
import org.spanforest.io.GraphReader;
import org.spanforest.io.Guess;
import org.spanforest.stream.StreamedForest;
import org.spanforest.testing.Solvers;

/** What a name stands for, and what becomes of a shard that changes. The job and its nodes share one actor system. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ShardFoldersTest {
    private static final GraphReader READER = GraphReader.create().withWeight("km");

    private final ActorTestKit kit = ActorTestKit.create(ConfigFactory.load("spanforest-cluster"));
    private final Solver solver = Solvers.onThreads();

    @TempDir
    Path top;

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
        solver.close();
    }

    @Test
    void markersAndEmptyPartsOfSparkAreNoObstacle() throws Exception {
        write("a/g/_SUCCESS", "");
        write("a/g/_temporary/0/part-9.csv", "from,to,km\n1,2,0\n");
        write("a/g/part-0.csv", "");
        write("a/g/part-1.csv", "from,to,km\n");
        write("a/g/part-2.csv", "\n");
        write("a/g/part-3.csv", "from,to,km\n1,2,5\n");
        write("a/g/part-4.csv", "");
        node("a");

        for (String name : List.of("g", "g/*")) {
            StreamedForest result = solve(READER.withStrict(true), name);
            assertThat(result.forest().totalWeight()).isEqualTo(5);
            assertThat(result.files()).hasSize(5);
        }
        assertThatThrownBy(() -> solve(READER, "g/*/*/*")).hasMessageContaining("no such file");
        assertThat(solve(READER, "g/_t*/*/*").forest().totalWeight()).isZero();
    }

    @Test
    void whatAFolderLeavesOutIsWarnedOfUnlessItIsNamedToo() throws Exception {
        for (String name : List.of("g/0", "g/_1", "g/a/2", "g/b/3", "g/c/4", "g/d/5")) {
            write("a/" + name, "from,to,km\n1,2,5\n");
        }
        assertThat(new ProcessBuilder("mkfifo", top.resolve("a/g/pipe").toString())
                        .start()
                        .waitFor())
                .isZero();
        node("a");

        assertThat(solve(READER, "g").guesses())
                .map(Guess::toString)
                .containsExactly(
                        "g: subfolders were left out: g/a, g/b, g/c and 1 more; name them, or write a * for each level",
                        "g: files whose names start with _ were left out: g/_1; name any that is a shard",
                        "g: entries that are no regular files were left out: g/pipe");
        StreamedForest all = solve(READER, "g", "g/_1", "g/*/*");
        assertThat(all.files())
                .map(FileSummary::name)
                .containsExactly("g/0", "g/_1", "g/a/2", "g/b/3", "g/c/4", "g/d/5");
        assertThat(all.guesses()).singleElement().asString().contains("g/pipe");
        assertThatThrownBy(() -> solve(READER.withStrict(true), "g")).hasMessageContainingAll("no guess", "g/a");
        assertThatThrownBy(() -> solve(READER, "."))
                .hasMessageContainingAll("no such file", "subfolders were left out: g");
    }

    @ParameterizedTest
    @CsvSource({
        "g/1, outside/1, g",
        "g/1, absent, g",
        "g/1, outside/1, */?",
        "g, outside, g",
        "g, outside, g/*",
        "h, outside, */0",
        "g/1, outside/1, g/1"
    })
    void linkToTheOutsideIsRefusedThoughAnotherNodeHasTheFolder(String link, String target, String name)
            throws Exception {
        write("outside/1", "from,to,km\n2,3,1\n");
        write("b/g/0", "from,to,km\n1,2,5\n");
        Files.createDirectories(top.resolve("a/" + link).getParent());
        Files.createSymbolicLink(top.resolve("a/" + link), top.resolve(target));
        node("a");
        node("b");

        assertThatThrownBy(() -> solve(READER, name))
                .hasMessageContaining(
                        name + ": a link leads outside the data folder, or nowhere: " + link + " on the node");
        assertThat(solve(READER, "g/0").forest().totalWeight()).isEqualTo(5);
    }

    /** Each file has an empty marker behind it, which gives no entry, so some page ends before one. */
    @Test
    void folderOfManyMessagesIsListedOnceAndInOrder() throws Exception {
        List<String> names =
                IntStream.range(1000, 1600).mapToObj(part -> "g/" + part + "/A").toList();
        for (String name : names) {
            write("a/" + name, "");
            write("a/" + name.replace("A", "_SUCCESS"), "");
        }
        ShardWork work = new ShardWork(top.resolve("a"), solver);

        List<String> listed = new ArrayList<>();
        int pages = 0;
        for (boolean hasMore = true; hasMore && pages < 10; pages++) {
            String after = listed.isEmpty() ? "" : listed.get(listed.size() - 1);
            Protocol.Found found =
                    (Protocol.Found) work.run(new Protocol.Find(task(), "g/*/*", false, after), bytes -> {})
                            .reply();
            found.entries().forEach(entry -> listed.add(entry.name()));
            hasMore = found.hasMore();
        }

        assertThat(listed).isEqualTo(names);
        assertThat(pages).isEqualTo(3);
    }

    @Test
    void nameOfAFileHereAndAFolderThereIsRefused() throws Exception {
        write("a/g", "from,to,km\n1,2,5\n");
        write("b/g/0", "from,to,km\n2,3,5\n");
        node("a");
        node("b");

        assertThatThrownBy(() -> solve(READER, "g"))
                .hasMessageContaining("a file on one node, and a folder on another");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "from,to,km\n1,2,6\n", "from,to,km\n1,2,5\n2,3,4\n", "from,to,km\n1,2,x\n"})
    void shardThatChangesAfterItWasListedIsRefused(String later) throws Exception {
        write("a/0", "from,to,km\n1,2,5\n");
        ShardWork work = new ShardWork(top.resolve("a"), solver);
        Protocol.Copy listed = list(work);
        rewrite("a/0", later);

        for (Protocol.ToNode request : List.of(assign(listed), new Protocol.Digest(task(), listed))) {
            assertThat(work.run(request, bytes -> {}).reply())
                    .isEqualTo(new Protocol.Refused(0, Protocol.Refusal.BAD_SHARD, "0" + ShardCopies.CHANGED));
        }
    }

    /** The reader's first report of progress makes the change, so it comes while the file is open. */
    @ParameterizedTest
    @ValueSource(strings = {"2,3,4\n", "2,3,x\n"})
    void shardThatGrowsWhileItIsReadIsRefused(String more) throws Exception {
        write("a/0", "from,to,km\n" + "1,2,5\n".repeat(500_000));
        ShardWork work = new ShardWork(top.resolve("a"), solver);
        AtomicLong read = new AtomicLong();
        Protocol.Assign assign = assign(list(work));

        assertThat(work.run(assign, bytes -> {
                            if (read.getAndAdd(bytes) == 0) {
                                append("a/0", more);
                            }
                        })
                        .reply())
                .isEqualTo(new Protocol.Refused(0, Protocol.Refusal.BAD_SHARD, "0" + ShardCopies.CHANGED));
    }

    @Test
    void jobThatGoesOnFromAnotherKeepsItsPlan() throws Exception {
        write("a/0", "from,to,km\n1,2,5\n");
        node("a");
        JobRequest resumed = plan(".");
        rewrite("b/0", "from,to,km\n1,2,5\n");
        node("b");

        assertThat(run(resumed).forest().totalWeight()).isEqualTo(5);
        rewrite("a/0", "from,to,km\n1,2,6\n");
        rewrite("b/0", "from,to,km\n1,2,6\n");
        assertThatThrownBy(() -> run(resumed)).hasMessage("0" + ShardCopies.CHANGED);
    }

    @Test
    void youngerCopyOnANodeThatWasAwayIsNoChange() throws Exception {
        write("a/0", "from,to,km\n1,2,5\n");
        rewrite("b/0", "from,to,km\n1,2,5\n");
        node("a");
        JobRequest resumed = plan("0");
        Files.delete(top.resolve("a/0"));
        node("b");

        assertThat(run(resumed).forest().totalWeight()).isEqualTo(5);
    }

    /** Returns what a client would ask for if its job were lost right after planning. */
    private JobRequest plan(String name) throws InterruptedException {
        JobRequest request = JobRequest.of(List.of(name), false, READER, Objective.MINIMUM);
        BlockingQueue<JobReport> reports = start(request);
        while (true) {
            if (Objects.requireNonNull(reports.poll(30, TimeUnit.SECONDS)) instanceof JobReport.Planned planned) {
                return request.resumedAt(planned.shards());
            }
        }
    }

    private BlockingQueue<JobReport> start(JobRequest request) {
        BlockingQueue<JobReport> reports = new LinkedBlockingQueue<>();
        kit.spawn(ClusterJob.create(request, new QueueSink(reports), () -> ExpectedNodes.EMPTY));
        return reports;
    }

    private Protocol.Task task() {
        return new Protocol.Task(kit.system().ignoreRef(), 0);
    }

    private Protocol.Assign assign(Protocol.Copy shard) {
        return new Protocol.Assign(task(), shard, READER, Objective.MINIMUM);
    }

    private Protocol.Copy list(ShardWork work) {
        Protocol.ToJob found =
                work.run(new Protocol.Find(task(), "0", true, ""), bytes -> {}).reply();
        return (Protocol.Copy) ((Protocol.Found) found).entries().get(0);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(top.resolve(name).getParent());
        Files.writeString(top.resolve(name), text);
    }

    /** A file system's clock moves in steps of some milliseconds. */
    private void rewrite(String name, String text) throws Exception {
        Thread.sleep(30);
        write(name, text);
    }

    private void append(String name, String text) {
        try {
            Files.writeString(top.resolve(name), text, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void node(String folder) {
        ActorRef<ShardServer.Command> node =
                kit.spawn(ShardServer.create(new ShardWork(top.resolve(folder), solver), List::of));
        TestProbe<Protocol.ToJob> answers = kit.createTestProbe();
        // It has registered by the time that it answers.
        node.tell(new Protocol.ListContacts(new Protocol.Task(answers.ref(), 0)));
        answers.receiveMessage();
    }

    private StreamedForest solve(GraphReader reader, String... names) throws Exception {
        return run(JobRequest.of(List.of(names), false, reader, Objective.MINIMUM));
    }

    private StreamedForest run(JobRequest request) throws Exception {
        BlockingQueue<JobReport> reports = start(request);
        ForestCollector collector = new ForestCollector(request, solver::solve);
        while (true) {
            JobReport report = reports.poll(30, TimeUnit.SECONDS);
            if (report instanceof JobReport.Failed failed) {
                assertThat(failed.fault()).isEqualTo(JobReport.Fault.BAD_SHARD);
                throw new IOException(failed.message());
            } else if (collector.accept(Objects.requireNonNull(report))) {
                return collector.finish();
            }
        }
    }

    private record QueueSink(BlockingQueue<JobReport> reports) implements ReportSink {
        @Override
        public CompletionStage<?> offer(JobReport report) {
            return CompletableFuture.completedFuture(reports.add(report));
        }

        @Override
        public CompletionStage<?> gone() {
            return new CompletableFuture<>();
        }

        @Override
        public void abort() {
            reports.add(new JobReport.Failed(JobReport.Fault.ABORTED, "stopped"));
        }
    }
}
