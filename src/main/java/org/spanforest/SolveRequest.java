package org.spanforest;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.distances.sparse.GraphReachabilitySolve;
import org.spanforest.engine.steiner.SteinerProblem;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;

/** A graph to solve, and what is particular to this job. Immutable: each {@code with} method returns a changed copy. */
public final class SolveRequest {
    /** These values never change once they are behind a final field. Null leaves a choice to the solver. */
    static final class Values {
        String id = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Objective objective = Objective.MINIMUM;

        @Nullable
        Consumer<Round> progress;

        @Nullable
        IntConsumer percent;

        @Nullable
        Duration deadline;

        @Nullable
        Algorithm algorithm;

        @Nullable
        Merge merge;

        int workers = SolverOptions.MAX_WORKERS;
        int minSamples;

        /** These ascend. They are null unless a Steiner tree is wanted. */
        int @Nullable [] terminals;

        int effort = SteinerProblem.USUAL_EFFORT;
        boolean backpressured;
        boolean repliesWhenReady;

        /** Why the request, which came from another actor system, has arrived without its input. */
        @Nullable
        SolveException refusal;
    }

    /** This is a {@link Graph} or {@link Distances}. */
    private final Object input;

    private final Values values;

    private SolveRequest(Object input, Values values) {
        this.input = input;
        this.values = values;
    }

    /** Asks for the minimum spanning forest, with a random id, no deadline, and the solver's own settings. */
    public static SolveRequest of(Graph graph) {
        return new SolveRequest(requireNonNull(graph, "graph"), new Values());
    }

    /**
     * Asks for the forest of all the pairs of some items, with the defaults of {@link #of(Graph)}. Pairs have a method
     * of their own, whatever the algorithm.
     */
    public static SolveRequest of(Distances distances) {
        return new SolveRequest(requireNonNull(distances, "distances"), new Values());
    }

    /**
     * Asks for a minimum spanning forest by mutual reachability, which {@link org.spanforest.analysis.Hdbscan} cuts
     * into clusters. A pair then weighs the greatest of its distance and its items' distances to their {@code
     * minSamples}-th nearest, themselves included. That makes many ties, and unlike in any other job they may fall
     * differently each time; the weights and the clusters do not depend on it. A distance function may be called three
     * times for a pair.
     *
     * @throws IllegalArgumentException if {@code minSamples} is not from 1 to the number of items, or a matrix has a
     *     negative entry
     */
    public static SolveRequest ofReachability(Distances distances, int minSamples) {
        Values values = new Values();
        values.minSamples = checkSamples(distances.size(), minSamples);
        return new SolveRequest(
                GRAPH_ACCESS.distances(GRAPH_ACCESS.space(distances).withoutNegatives()), values);
    }

    /**
     * Asks for the same for sparse distances, such as a graph of nearest neighbours. A missing edge is an infinite
     * distance, and a pair with several edges counts once, by the lightest. The edges of a vertex with fewer than
     * {@code minSamples - 1} neighbours weigh infinity, which makes it noise. The forest's positions are the graph's,
     * and its weights are doubles.
     *
     * @throws IllegalArgumentException if {@code minSamples} is not from 1 to the number of vertices, or a weight is
     *     negative
     */
    public static SolveRequest ofReachability(Graph graph, int minSamples) {
        Values values = new Values();
        values.minSamples = checkSamples(graph.vertexCount(), minSamples);
        GraphReachabilitySolve.checkNotNegative(GRAPH_ACCESS.columns(graph));
        return new SolveRequest(graph, values);
    }

    /**
     * Asks for a light tree that connects the terminals, through any other vertices; for terminals in separate
     * components, a tree in each. That is NP-hard, so the result may not be the lightest, but has a proven {@link
     * org.spanforest.graph.Forest#lowerBound()}. The same request gives the same tree, on any runtime and any number of
     * workers. Such a job reports {@linkplain #withPercentDone percentages}, and no rounds.
     *
     * @throws IllegalArgumentException if a terminal is no vertex, or a weight is negative or infinite
     */
    public static SolveRequest ofSteiner(Graph graph, int... terminals) {
        Values values = new Values();
        values.terminals = SteinerProblem.check(GRAPH_ACCESS.columns(graph), terminals, String::valueOf);
        return new SolveRequest(graph, values);
    }

    static int checkSamples(int items, int minSamples) {
        if (minSamples < 1 || minSamples > items) {
            throw new IllegalArgumentException(
                    "min-samples must be from 1 to the number of items, " + items + ", not " + minSamples);
        }
        return minSamples;
    }

    /**
     * Returns the graph to solve.
     *
     * @throws IllegalStateException if the request is for {@link Distances}
     */
    public Graph graph() {
        if (input instanceof Graph graph) {
            return graph;
        }
        throw new IllegalStateException("the request is for " + input);
    }

    Object input() {
        return input;
    }

    /** Returns the job's id, which is random unless {@link #withId} has set one. */
    public String id() {
        return values.id;
    }

    /** The id appears in replies, in the MDC under {@code spanforestJob}, and in {@link SolverActor.Cancel}. */
    public SolveRequest withId(String id) {
        return with(copy -> copy.id = requireNonNull(id, "id"));
    }

    /** Returns whether the minimum or the maximum forest is wanted. */
    public Objective objective() {
        return values.objective;
    }

    /** Refuses the maximum for {@linkplain #ofReachability reachability}, with an {@link IllegalArgumentException}. */
    public SolveRequest withObjective(Objective objective) {
        if (objective == Objective.MAXIMUM && values.minSamples > 0) {
            throw new IllegalArgumentException(
                    "HDBSCAN needs distances, so a request for reachability cannot ask for the maximum forest");
        }
        if (objective == Objective.MAXIMUM && values.terminals != null) {
            throw new IllegalArgumentException(
                    "a Steiner tree is as light as possible, so its request cannot ask for the maximum");
        }
        return with(copy -> copy.objective = requireNonNull(objective, "objective"));
    }

    /**
     * Sets how much work goes into a {@linkplain #ofSteiner Steiner tree}, which grows in proportion. The default is
     * 10. Other jobs ignore it.
     *
     * @throws IllegalArgumentException unless it is from 1 to 1,000,000
     */
    public SolveRequest withEffort(int effort) {
        Settings.inRange("effort", effort, 1, 1_000_000);
        return with(copy -> copy.effort = effort);
    }

    /**
     * Fails the job if it has not ended this long after the solver got it. Time in the queue and in its listener
     * counts, but not the time that its result waits behind an earlier one. A deadline of zero or less has passed
     * already.
     */
    public SolveRequest withDeadline(Duration deadline) {
        return with(copy -> copy.deadline =
                deadline.isNegative() || deadline.isZero() ? deadline : Settings.duration("deadline", deadline));
    }

    /**
     * Subscribes to each finished round. The listener runs on a thread that does no solving, and sees the rounds in
     * order, all before the result. It may block or throw; only a failure does not wait for it. After a worker's
     * failure the rounds start again from 1.
     */
    public SolveRequest withProgress(Consumer<Round> listener) {
        return with(copy -> copy.progress = requireNonNull(listener, "listener"));
    }

    /**
     * Subscribes to the percentage that is done, whenever it has risen. Only a Steiner tree and a job that weighs all
     * pairs know it; others never call. The listener runs as that of {@link #withProgress} does.
     */
    public SolveRequest withPercentDone(IntConsumer listener) {
        return with(copy -> copy.percent = requireNonNull(listener, "listener"));
    }

    /** Overrides the solver's algorithm. */
    public SolveRequest withAlgorithm(Algorithm algorithm) {
        return with(copy -> copy.algorithm = requireNonNull(algorithm, "algorithm"));
    }

    /** Overrides the solver's merge. */
    public SolveRequest withMerge(Merge merge) {
        return with(copy -> copy.merge = requireNonNull(merge, "merge"));
    }

    /** Uses at most this many of the solver's workers. */
    public SolveRequest withMaxWorkers(int workers) {
        return with(copy -> copy.workers = Settings.workers(workers));
    }

    /**
     * Lets the job wait for its turn however full the queue is, and take no place there from other callers. This is for
     * a caller that limits its own pending jobs, as a stream does: the solver's {@code queue-capacity} no longer will.
     */
    public SolveRequest withBackpressure() {
        return with(copy -> copy.backpressured = true);
    }

    /**
     * Has a {@link SolverActor} send the result as soon as it is ready. Otherwise it waits for the results of earlier
     * requests with the same {@code replyTo}. It does not hold up later ones either.
     */
    public SolveRequest withReplyWhenReady() {
        return with(copy -> copy.repliesWhenReady = true);
    }

    /** Returns a request without an input, which any solver answers with this failure. */
    static SolveRequest refused(String id, SolveException failure) {
        return of(Graph.builder().build()).withId(id).with(copy -> copy.refusal = failure);
    }

    Values values() {
        return values;
    }

    private SolveRequest with(Consumer<Values> change) {
        Values copy = new Values();
        copy.id = values.id;
        copy.objective = values.objective;
        copy.progress = values.progress;
        copy.percent = values.percent;
        copy.deadline = values.deadline;
        copy.algorithm = values.algorithm;
        copy.merge = values.merge;
        copy.workers = values.workers;
        copy.minSamples = values.minSamples;
        copy.terminals = values.terminals;
        copy.effort = values.effort;
        copy.backpressured = values.backpressured;
        copy.repliesWhenReady = values.repliesWhenReady;
        copy.refusal = values.refusal;
        change.accept(copy);
        return new SolveRequest(input, copy);
    }
}
