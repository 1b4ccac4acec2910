package org.spanforest.stream;

import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.spanforest.Solver;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/**
 * Akka Streams sinks that fold edges into a forest. They pull the next element only when the last is taken in, and
 * wait for the solver on the blocking dispatcher. Needs {@code akka-stream}.
 */
@SuppressWarnings("exports") // A transitive requirement would force this optional module on every host.
public final class ForestSink {
    private static final int GROUP = 8192;

    private ForestSink() {}

    /** Takes batches of edges, as {@link ForestAccumulator#add} does. */
    public static Sink<Graph, CompletionStage<Forest>> ofBatches(Solver solver, Objective objective) {
        return folding(solver, objective, ForestAccumulator::add);
    }

    /** Takes single edges. Their own positions are ignored: the order of arrival counts. */
    public static Sink<Edge, CompletionStage<Forest>> ofEdges(Solver solver, Objective objective) {
        return Flow.of(Edge.class).grouped(GROUP).toMat(folding(solver, objective, ForestSink::addAll), Keep.right());
    }

    private static <T> Sink<T, CompletionStage<Forest>> folding(
            Solver solver, Objective objective, BiFunction<ForestAccumulator, T, ForestAccumulator> add) {
        // Each run of a stream gets an accumulator of its own.
        return Sink.<T, CompletionStage<Forest>>fromMaterializer((materializer, attributes) -> {
                    Executor blocking =
                            materializer.system().dispatchers().lookup("akka.actor.default-blocking-io-dispatcher");
                    return Sink.<ForestAccumulator, T>foldAsync(
                                    ForestAccumulator.create(solver, objective),
                                    (accumulator, element) -> CompletableFuture.supplyAsync(
                                            () -> add.apply(accumulator, element), blocking))
                            .mapMaterializedValue(folded -> folded.thenApplyAsync(ForestAccumulator::forest, blocking));
                })
                .mapMaterializedValue(started -> started.thenCompose(forest -> forest));
    }

    private static ForestAccumulator addAll(ForestAccumulator accumulator, List<Edge> edges) {
        for (Edge edge : edges) {
            if (edge.weight() instanceof Long || edge.weight() instanceof Integer) {
                accumulator.addEdge(edge.source(), edge.target(), edge.weight().longValue());
            } else {
                accumulator.addEdge(edge.source(), edge.target(), edge.weight().doubleValue());
            }
        }
        return accumulator;
    }
}
