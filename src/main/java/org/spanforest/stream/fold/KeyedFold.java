package org.spanforest.stream.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spanforest.SolveException;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.bytes.PackedColumn;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.vertices.VertexNumberer;

/** The forest so far of edges with a caller's own ids and positions, as a {@link FileFold} is that of files. */
public final class KeyedFold {
    /** Edges wait until there are this many, and their ids are then numbered in a loop whose cache misses overlap. */
    private static final int RUN = 256;

    private static final int PEAK_BYTES_PER_VERTEX = 210;

    private final IdKind kind;
    private final VertexNumberer vertices = new VertexNumberer();
    private final Fold fold;

    private final long[] positions = new long[RUN];
    private final long[] ends = new long[2 * RUN];
    private final int[] numbers = new int[2 * RUN];
    private final long[] weights = new long[RUN];
    private final boolean[] exactWeights = new boolean[RUN];
    private int waiting;

    public KeyedFold(IdKind kind, Function<Graph, Forest> engine, long budget) {
        this.kind = kind;
        // The rest of the budget is for the positions, which a fold does not count on for pending edges.
        fold = new Fold(engine, budget / 4 * 3, (one, other) -> kind.compare(one, other, vertices));
        fold.watchNames(vertices::nameBytes);
    }

    /** The weight is a long if {@code exact}, and otherwise the bits of a double. */
    public void add(long position, Object source, Object target, long weight, boolean exact) {
        kind.check(source);
        kind.check(target);
        if (waiting == RUN) {
            addWaiting();
        }
        positions[waiting] = position;
        try {
            ends[2 * waiting] = kind.key(source, vertices);
            ends[2 * waiting + 1] = kind.key(target, vertices);
        } catch (BadInput tooMany) {
            throw tooLarge(tooMany);
        }
        weights[waiting] = weight;
        exactWeights[waiting++] = exact;
    }

    /** After a failure the whole run is added again, which does no harm. */
    private void addWaiting() {
        try {
            kind.number(ends, 2 * waiting, numbers, vertices);
        } catch (BadInput tooMany) {
            throw tooLarge(tooMany);
        }
        for (int edge = 0; edge < waiting; edge++) {
            fold.add(positions[edge], numbers[2 * edge], numbers[2 * edge + 1], weights[edge], exactWeights[edge]);
        }
        waiting = 0;
    }

    public int vertexCount() {
        addWaiting();
        return vertices.size();
    }

    /**
     * Returns about the most that the fold takes with these ids and its least batch, while its tables grow and it is
     * written.
     */
    public long neededBytes() {
        return (long) PEAK_BYTES_PER_VERTEX * vertices.size() + 2 * vertices.nameBytes();
    }

    public void writeTo(DataOutput out) throws IOException {
        addWaiting();
        vertices.writeTo(out);
        fold.survivors().writeTo(out);
        int[] spares = fold.spares();
        PackedColumn.write(out, spares.length, index -> spares[index]);
    }

    /** Takes in what {@link #writeTo} wrote. */
    public void mergeFrom(DataInput in) throws IOException {
        fold.addSurvivors(readSurvivors(in, vertices), vertices.size(), 0);
    }

    /** Returns the forest that {@link #writeTo} wrote. Its edges are made as they are asked for. */
    public static <K> List<KeyedEdge<K>> readEdges(DataInput in, IdKind kind, Class<K> type) throws IOException {
        VertexNumberer ids = new VertexNumberer();
        SurvivingEdges survivors = readSurvivors(in, ids);
        EdgeColumns edges = survivors.edges();
        long[] spares = PackedColumn.read(in);
        int[] chosen = IntStream.range(0, edges.edgeCount())
                .filter(edge -> Arrays.binarySearch(spares, edge) < 0)
                .toArray();
        return new Selection<>(
                chosen,
                edge -> new KeyedEdge<>(
                        survivors.positions()[edge],
                        type.cast(kind.id(edges.sources()[edge], ids)),
                        type.cast(kind.id(edges.targets()[edge], ids)),
                        edges.boxedWeight(edge)));
    }

    private static SurvivingEdges readSurvivors(DataInput in, VertexNumberer into) throws IOException {
        try {
            return SurvivingEdges.readFrom(in, into.mergeFrom(in));
        } catch (BadInput tooMany) {
            throw tooLarge(tooMany);
        }
    }

    private static SolveException tooLarge(BadInput tooMany) {
        SolveException failure =
                new SolveException(SolveException.Reason.TOO_LARGE, String.valueOf(tooMany.getMessage()));
        failure.initCause(tooMany.getCause());
        return failure;
    }

    private static final class Selection<T> extends AbstractList<T> implements RandomAccess {
        private final int[] chosen;
        private final IntFunction<T> item;

        Selection(int[] chosen, IntFunction<T> item) {
            this.chosen = chosen;
            this.item = item;
        }

        @Override
        public T get(int index) {
            return item.apply(chosen[index]);
        }

        @Override
        public int size() {
            return chosen.length;
        }
    }
}
