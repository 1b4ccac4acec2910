package org.spanforest.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.stream.ActorAttributes;
import akka.stream.Supervision;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.Algorithm;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Await;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;

class ForestSinkTest {
    private final ActorTestKit kit = ActorTestKit.create();
    private final Solver solver = Solver.inside(kit.system(), SolverOptions.defaults());

    @AfterEach
    void stop() {
        solver.close();
        kit.shutdownTestKit();
    }

    @Test
    void eachRunOfOneSinkHasItsOwnForest() {
        Sink<Edge, CompletionStage<Forest>> sink = ForestSink.ofEdges(solver, Objective.MAXIMUM);
        for (Graph graph : List.of(
                Graphs.random(300, 20_000, 1), Graphs.of(Graphs.Shape.RANDOM, Graphs.Weights.DOUBLES, 40, 900, 2))) {
            Forest forest = Source.range(0, (int) graph.edgeCount() - 1)
                    .map(graph::edge)
                    .runWith(sink, kit.system())
                    .toCompletableFuture()
                    .join();
            Oracle.assertIsForestOf(forest, graph);
        }
    }

    @Test
    void sourceWaitsWhileTheSolverIsBusy() throws InterruptedException {

        Graph batch = Graphs.random(100, 100_000, 1);
        Graph slow = GraphGenerator.random(1_000_000, 6, 1).toGraph();
        List<CompletableFuture<Forest>> ahead = Stream.generate(
                        () -> solver.solveAsync(SolveRequest.of(slow).withAlgorithm(Algorithm.SEQUENTIAL))
                                .toCompletableFuture())
                .limit(60)
                .toList();
        AtomicInteger pulled = new AtomicInteger();
        CompletionStage<Forest> forest = Source.range(1, 200)
                .map(index -> {
                    pulled.incrementAndGet();
                    return batch;
                })
                .runWith(ForestSink.ofBatches(solver, Objective.MINIMUM), kit.system());

        Await.until("the buffer is full", () -> pulled.get() > 20);
        Thread.sleep(500);
        int whileBusy = pulled.get();
        ahead.forEach(job -> job.cancel(true));
        assertThat(whileBusy).isLessThan(50);
        assertThat(Oracle.positions(forest.toCompletableFuture().join()))
                .isEqualTo(Oracle.positions(batch, Objective.MINIMUM));
    }

    @Test
    void failedSourceGivesNoPartialForest() {
        CompletionStage<Forest> forest = Source.single(Graphs.random(5, 9, 1))
                .concat(Source.<Graph>failed(new IOException("cut off")))
                .runWith(ForestSink.ofBatches(solver, Objective.MINIMUM), kit.system());
        assertThatThrownBy(() -> forest.toCompletableFuture().join()).hasRootCauseMessage("cut off");
    }

    @Test
    void resumingDropsOnlyTheBadEdge() {
        Forest forest = Source.range(0, 19_999)
                .map(index -> new Edge(index, index, index + 1, index == 10 ? Double.NaN : 1.0))
                .toMat(ForestSink.ofEdges(solver, Objective.MINIMUM), Keep.right())
                .withAttributes(ActorAttributes.withSupervisionStrategy(Supervision.getResumingDecider()))
                .run(kit.system())
                .toCompletableFuture()
                .join();
        assertThat(forest.edgeCount()).isEqualTo(19_999);
    }
}
