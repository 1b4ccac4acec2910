package org.spanforest.stream.fold;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.spanforest.ForestSolver;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.io.read.EdgeStore;
import org.spanforest.memory.Heap;
import org.spanforest.memory.HeapShortage;

/**
 * One buffer of edges in input order: first those that earlier batches left, then the pending ones. When it is full
 * the engine solves it, and only the forest stays. Order in the buffer is order of position, so ties fall as they
 * would in one solve. Not thread-safe.
 */
public final class Fold implements EdgeStore {
    /** This covers the buffer and the engine's copy of the live edges. */
    private static final int BYTES_PER_EDGE = 28;

    /** This covers the engine's tables, a forest, positions, and a reader's index of ids. */
    private static final int BYTES_PER_VERTEX = 80;

    /** What the JVM, an actor system and a reader's blocks take of any heap. */
    private static final int FIXED_BYTES = 12 << 20;

    /** Each fold costs O(n), so a batch should have many edges for each vertex; past this, more gains nothing. */
    private static final int EDGES_PER_VERTEX = 12;

    private static final int AMPLE_BATCH = 1 << 21;

    private final Function<Graph, Forest> engine;
    private final long budget;
    private final EdgeBuffer buffer = new EdgeBuffer(0);

    private final Positions positions = new Positions();

    /** This compares two vertices, for edges that were given the same position. */
    private final IntBinaryOperator vertexOrder;

    /** These edges of the last fold are not in its forest, but would be if all weights became doubles. */
    private int[] spares = {};

    private int vertices;
    private long engineNanos;
    private LongSupplier nameBytes = () -> 0;

    /** How many edges there will have been at the end of the file, as far as its size tells. */
    private long expected;

    public Fold(Function<Graph, Forest> engine, long budget) {
        this(engine, budget, Integer::compare);
    }

    Fold(Function<Graph, Forest> engine, long budget, IntBinaryOperator vertexOrder) {
        this.vertexOrder = vertexOrder;
        this.engine = engine;
        this.budget = budget;
    }

    /** Returns an engine whose batches wait for a busy solver. A fold has one pending at a time. */
    public static Function<Graph, Forest> engine(ForestSolver solver, Objective objective) {
        return batch ->
                solver.solve(SolveRequest.of(batch).withObjective(objective).withBackpressure());
    }

    /** Leaves the collector, and whatever reads the edges, room to work. */
    public static long defaultBudget() {
        return Math.max(0, Heap.usable() - FIXED_BYTES) / 10 * 6;
    }

    public static long checkBudget(long maxBytes) {
        if (maxBytes < 1) {
            throw new IllegalArgumentException("maxBytes must be at least 1, not " + maxBytes);
        }
        return maxBytes;
    }

    @Override
    public EdgeBuffer roomFor(int edges, int vertexCount) {
        vertices = Math.max(vertices, vertexCount);
        if (edges > buffer.capacity() - buffer.size()) {
            makeRoom(edges);
        }
        return buffer;
    }

    @Override
    public void expect(long edges) {
        expected = edges == 0 ? 0 : edgesSeen() + edges + edges / 32;
    }

    @Override
    public void watchNames(LongSupplier bytes) {
        nameBytes = bytes;
    }

    public long edgesSeen() {
        return positions.of(buffer.size());
    }

    long engineNanos() {
        return engineNanos;
    }

    /** Adds an edge with a position of the caller's own. No edge may be pending. */
    void add(long position, int source, int target, long weight, boolean exact) {
        roomFor(1, Math.max(source, target) + 1).add(source, target, weight, exact);
        positions.add(position, buffer.capacity());
        positions.next++;
    }

    /** Adds what is left of {@code span} further edges. Their positions count from the first of those. */
    public void addSurvivors(SurvivingEdges survivors, int vertexCount) {
        addSurvivors(survivors, vertexCount, edgesSeen());
    }

    /** Adds what is left of some edges, with their positions moved by an offset. */
    void addSurvivors(SurvivingEdges survivors, int vertexCount, long offset) {
        if (buffer.size() > positions.count()) {
            fold();
        }
        EdgeColumns edges = survivors.edges();
        roomFor(edges.edgeCount(), vertexCount);
        if (!edges.exact()) {
            buffer.convertToDoubles();
        }
        for (int edge = 0; edge < edges.edgeCount(); edge++) {
            buffer.add(edges.sources()[edge], edges.targets()[edge], edges.weights()[edge], edges.exact());
            positions.add(offset + survivors.positions()[edge], buffer.capacity());
        }
        positions.next += survivors.span();
    }

    /** Returns the edges that can still be in the forest, whatever follows. They are valid until the next call. */
    SurvivingEdges survivors() {
        fold();
        return new SurvivingEdges(buffer.columns(vertices), positions.listed(), positions.next);
    }

    /** Returns which of the {@link #survivors} are not in the forest as it stands, in ascending order. */
    int[] spares() {
        return spares;
    }

    void renumber(int[] numbers, int vertexCount) {
        buffer.renumber(numbers);
        vertices = vertexCount;
    }

    /** Returns the forest so far, in arrays of its own. */
    public Forest forest() {
        Forest solved = solve();
        ForestParts parts = GRAPH_ACCESS.parts(solved);
        EdgeBuffer edges = new EdgeBuffer(solved.edgeCount());
        if (!solved.hasExactWeights()) {
            edges.convertToDoubles();
        }
        for (int index = 0; index < solved.edgeCount(); index++) {
            edges.add(solved.source(index), solved.target(index), parts.storedWeight(index), solved.hasExactWeights());
        }
        Forest own = onColumns(
                solved,
                edges.columns(vertices),
                IntStream.range(0, solved.edgeCount()).toArray());
        keep(parts);
        return own;
    }

    /**
     * Returns the {@link #forest} in the buffer's own arrays, unless those are far larger. This must be the last call.
     */
    Forest lastForest() {
        nameBytes = () -> 0;
        if (buffer.capacity() > 3L * vertices) {
            return forest();
        }
        Forest solved = solve();
        if (positions.count() == 0 && positions.next == 0) {
            return solved;
        }
        ForestParts parts = GRAPH_ACCESS.parts(solved);
        return onColumns(solved, parts.columns(), parts.edges());
    }

    /**
     * Returns the buffer's forest with its positions among all edges, reading its ends and weights from some columns.
     */
    private Forest onColumns(Forest solved, EdgeColumns columns, int[] indexes) {
        ForestParts parts = GRAPH_ACCESS.parts(solved);
        long[] kept = positions.of(parts.edges(), parts.size());
        return GRAPH_ACCESS.forest(
                new ForestParts(columns, parts.size(), indexes, kept, edgesSeen(), parts.components(), parts.total()),
                solved.objective(),
                solved.rounds(),
                solved.phases());
    }

    private void makeRoom(int edges) {
        long affordable = (budget - nameBytes.getAsLong() - (long) BYTES_PER_VERTEX * vertices) / BYTES_PER_EDGE;
        long wanted = Math.max(AMPLE_BATCH, (long) EDGES_PER_VERTEX * vertices);
        long limit = Math.max(Math.min(wanted, affordable), vertices + vertices / 4L + 16);
        long atTheEnd = buffer.size() + expected - edgesSeen();
        // With so few edges in all, the positions that a fold keeps would cost more than it frees.
        if (expected >= edgesSeen() + edges
                && atTheEnd <= Math.max(limit, positions.count() == 0 ? 2L * vertices : 0)) {
            reserve(atTheEnd);
            return;
        }
        // Growing by a little is not worth a copy, but a fold frees nothing until there are more edges than vertices.
        if (buffer.size() + (long) edges > limit
                || (limit < buffer.capacity() * 5L / 4 && buffer.size() > vertices * 9L / 8)) {
            fold();
        }
        if (buffer.capacity() > limit + limit / 8) {
            // The vertices have grown into the batch's share.
            buffer.trim();
        }
        long needed = buffer.size() + (long) edges;
        if (needed > buffer.capacity()) {
            // Once the edges are many, few steps save copying them again and again.
            long step = Math.min(limit, (needed > 1 << 16 ? 4 : 2) * needed);
            reserve(Math.max(needed + (needed > limit ? needed / 4 : 0), step));
        }
    }

    private void reserve(long edges) {
        if (edges > Graph.MAX_EDGES || !Heap.couldHold(edges * EdgeColumns.BYTES_PER_EDGE)) {
            throw tooLarge(edges);
        }
        try {
            buffer.reserve((int) edges);
        } catch (OutOfMemoryError full) {
            throw tooLarge(edges);
        }
    }

    private SolveException tooLarge(long edges) {
        long bytes = nameBytes.getAsLong() + (long) BYTES_PER_VERTEX * vertices + BYTES_PER_EDGE * edges;
        HeapShortage shortage = new HeapShortage(bytes);
        SolveException failure = new SolveException(
                SolveException.Reason.TOO_LARGE, "for a forest on " + vertices + " vertices, " + shortage.getMessage());
        failure.initCause(shortage);
        return failure;
    }

    private void fold() {
        if (buffer.size() > 0) {
            keep(GRAPH_ACCESS.parts(solve()));
        }
    }

    private Forest solve() {
        if (!positions.areAscending()) {
            sort();
        }
        EdgeColumns edges = buffer.columns(0);
        int highest = vertices - 1;
        for (int edge = positions.count(); edge < edges.edgeCount(); edge++) {
            highest = Math.max(highest, Math.max(edges.sources()[edge], edges.targets()[edge]));
        }
        vertices = highest + 1;
        return run(buffer.columns(vertices));
    }

    private void sort() {
        EdgeColumns edges = buffer.columns(0);
        int[] sorted = positions.sorted((one, other) -> {
            int order = vertexOrder.applyAsInt(edges.sources()[one], edges.sources()[other]);
            return order != 0 ? order : vertexOrder.applyAsInt(edges.targets()[one], edges.targets()[other]);
        });
        buffer.reorder(sorted);
        positions.keep(sorted, sorted.length);
    }

    private Forest run(EdgeColumns edges) {
        long start = System.nanoTime();
        Forest forest = engine.apply(GRAPH_ACCESS.graph(edges));
        engineNanos += System.nanoTime() - start;
        return forest;
    }

    private void keep(ForestParts forest) {
        boolean rounds = forest.columns().roundsAsDoubles();
        int[] kept = rounds ? withForestOfDoubles(forest) : forest.edges();
        int count = rounds ? kept.length : forest.size();
        spares = IntStream.range(0, rounds ? count : 0)
                .filter(index -> Arrays.binarySearch(forest.edges(), 0, forest.size(), kept[index]) < 0)
                .toArray();
        long seen = edgesSeen();
        positions.keep(kept, count);
        positions.next = seen;
        buffer.keep(kept, count);
    }

    /** One later double would turn all weights into doubles, and some of these into ties. */
    private int[] withForestOfDoubles(ForestParts forest) {
        ForestParts rounded = GRAPH_ACCESS.parts(run(forest.columns().asDoubles()));
        return IntStream.concat(
                        Arrays.stream(forest.edges(), 0, forest.size()),
                        Arrays.stream(rounded.edges(), 0, rounded.size()))
                .sorted()
                .distinct()
                .toArray();
    }
}
