package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.spanforest.Solver;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.io.wire.NamedOptions;
import org.spanforest.stream.StreamedForest;
import org.spanforest.testing.Solvers;

/** A job and its nodes in one actor system, with their data folders side by side. */
abstract class NodesInOneSystem {
    static final GraphReader READER = GraphReader.create().withWeight("km");

    final ActorTestKit kit = ActorTestKit.create(ConfigFactory.load("spanforest-cluster"));
    final Solver solver = Solvers.onThreads();

    @TempDir
    Path top;

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
        solver.close();
    }

    /** Returns what a client would ask for if its job were lost right after planning. */
    JobRequest plan(String name) throws InterruptedException {
        JobRequest request = JobRequest.of(List.of(name), false, READER, Objective.MINIMUM);
        BlockingQueue<JobReport> reports = start(request);
        while (true) {
            if (Objects.requireNonNull(reports.poll(30, TimeUnit.SECONDS)) instanceof JobReport.Planned planned) {
                return request.resumedAt(planned.shards());
            }
        }
    }

    BlockingQueue<JobReport> start(JobRequest request) {
        BlockingQueue<JobReport> reports = new LinkedBlockingQueue<>();
        kit.spawn(ClusterJob.create(request, new QueueSink(reports), () -> ExpectedNodes.EMPTY));
        return reports;
    }

    Protocol.Task task() {
        return new Protocol.Task(kit.system().ignoreRef(), 0);
    }

    Protocol.Assign assign(Protocol.Copy shard) {
        return new Protocol.Assign(task(), shard, NamedOptions.of(READER), Objective.MINIMUM);
    }

    Protocol.Copy list(ShardWork work) {
        Protocol.ToJob found =
                work.run(new Protocol.Find(task(), "0", true, ""), bytes -> {}).reply();
        return (Protocol.Copy) ((Protocol.Found) found).entries().get(0);
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(top.resolve(name).getParent());
        Files.writeString(top.resolve(name), text);
    }

    /** A file system's clock moves in steps of some milliseconds. */
    void rewrite(String name, String text) throws Exception {
        Thread.sleep(30);
        write(name, text);
    }

    void append(String name, String text) {
        try {
            Files.writeString(top.resolve(name), text, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void node(String folder) {
        ActorRef<ShardServer.Command> node =
                kit.spawn(ShardServer.create(new ShardWork(top.resolve(folder), solver), List::of));
        TestProbe<Protocol.ToJob> answers = kit.createTestProbe();
        // It has registered by the time that it answers.
        node.tell(new Protocol.ListContacts(new Protocol.Task(answers.ref(), 0)));
        answers.receiveMessage();
    }

    StreamedForest solve(GraphReader reader, String... names) throws Exception {
        return run(JobRequest.of(List.of(names), false, reader, Objective.MINIMUM));
    }

    StreamedForest run(JobRequest request) throws Exception {
        BlockingQueue<JobReport> reports = start(request);
        ForestCollector collector = new ForestCollector(request, solver::solve);
        while (true) {
            JobReport report = reports.poll(30, TimeUnit.SECONDS);
            if (report instanceof JobReport.Failed failed) {
                assertThat(failed.reason()).isEqualTo(ClusterSolver.Reason.BAD_SHARD);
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
            reports.add(JobReport.Failed.of(ClusterSolver.Reason.ABORTED, "stopped"));
        }
    }
}
