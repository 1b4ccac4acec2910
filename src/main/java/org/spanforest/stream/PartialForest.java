package org.spanforest.stream;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.spanforest.ForestSolver;
import org.spanforest.SolveException;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.Objective;
import org.spanforest.graph.bytes.ByteForm;
import org.spanforest.stream.fold.Fold;
import org.spanforest.stream.fold.IdKind;
import org.spanforest.stream.fold.KeyedFold;

/**
 * The forest of a part of a graph's edges, to send to another process and merge there. However the edges are split,
 * and in whatever order the parts are merged, the result is the forest of one solve of all edges in the order of their
 * positions. Edges with the same position rank by source and then by target, so merging a part twice changes nothing.
 *
 * <p>It travels as a message between actor systems, by Java serialisation, through {@link #writeTo}, or by Kryo, with
 * this class, {@code byte[]} and {@code byte[][]} registered. Immutable.
 *
 * @param <K> the type of ids: {@link Long} or {@link String}
 */
public final class PartialForest<K> implements Serializable {
    private static final long serialVersionUID = 1;

    /** The magic number is "SPF" and the version. */
    private static final ByteForm FORM = new ByteForm("partial forest", 0x53504601);

    /** @serial the packed forest, which starts with its version */
    private final byte[][] chunks;

    /** @serial the CRC-32C of the chunks */
    private final int checksum;

    private record Header(IdKind ids, Objective objective, int vertexCount, DataInput rest) {}

    private PartialForest(ByteForm.Packed packed) {
        chunks = packed.chunks();
        checksum = packed.checksum();
    }

    @SuppressWarnings("UnusedMethod") // Kryo calls it, and then sets the fields.
    private PartialForest() {
        this(new ByteForm.Packed(new byte[0][], 0));
    }

    /** Starts a forest whose ids are any longs. Its batches are sized from the heap. */
    public static Builder<Long> longIds(ForestSolver solver, Objective objective) {
        return new Builder<>(IdKind.LONG, solver, objective, Fold.defaultBudget());
    }

    /** Starts a forest that takes about this much memory, though never less than the forest itself needs. */
    public static Builder<Long> longIds(ForestSolver solver, Objective objective, long maxBytes) {
        return new Builder<>(IdKind.LONG, solver, objective, Fold.checkBudget(maxBytes));
    }

    /** Starts a forest whose ids are any strings, compared exactly. Its batches are sized from the heap. */
    public static Builder<String> textIds(ForestSolver solver, Objective objective) {
        return new Builder<>(IdKind.TEXT, solver, objective, Fold.defaultBudget());
    }

    /** Starts a forest that takes about this much memory, though never less than the forest itself needs. */
    public static Builder<String> textIds(ForestSolver solver, Objective objective, long maxBytes) {
        return new Builder<>(IdKind.TEXT, solver, objective, Fold.checkBudget(maxBytes));
    }

    /**
     * Reads what {@link #writeTo} wrote, and not a byte more.
     *
     * @throws IOException also if the bytes are damaged, or hold ids of another type
     */
    public static <K> PartialForest<K> readFrom(InputStream in, Class<K> idType) throws IOException {
        PartialForest<K> forest = new PartialForest<>(FORM.read(in));
        Class<?> found = forest.open().ids().type;
        if (found != idType) {
            throw new IOException("the partial forest's ids are of " + found + ", not of " + idType);
        }
        return forest;
    }

    /** Reads a forest with ids of either type. */
    static PartialForest<?> readFrom(InputStream in) throws IOException {
        PartialForest<?> forest = new PartialForest<>(FORM.read(in));
        forest.open();
        return forest;
    }

    /** Writes bytes that every later release reads. The stream is left open. */
    public void writeTo(OutputStream out) throws IOException {
        FORM.write(out, new ByteForm.Packed(chunks, checksum));
    }

    /**
     * Returns the forest of both parts. For many parts, one {@link Builder} is faster.
     *
     * @throws IllegalArgumentException if the objectives differ
     * @throws SolveException if the solver fails, or the forest does not fit
     */
    public PartialForest<K> merge(PartialForest<K> other, ForestSolver solver) {
        Header own = header();
        return new Builder<K>(own.ids(), solver, own.objective(), Fold.defaultBudget())
                .addAll(this)
                .addAll(other)
                .build();
    }

    /** Returns whether this is a minimum or a maximum forest. */
    public Objective objective() {
        return header().objective();
    }

    /** Returns how many ids the edges have named, also those with only loops. */
    public int vertexCount() {
        return header().vertexCount();
    }

    /** Returns the forest's edges in the order of their positions. Each call unpacks them, so keep the list. */
    @SuppressWarnings("unchecked") // Only a builder of this kind of id makes a forest of this type.
    public List<KeyedEdge<K>> edges() {
        Header own = header();
        try {
            return KeyedFold.readEdges(own.rest(), own.ids(), (Class<K>) own.ids().type);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Header header() {
        try {
            return open();
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged.getMessage(), damaged);
        }
    }

    /** Kryo calls no hook, so the bytes are checked whenever they are used. */
    private Header open() throws IOException {
        DataInput in = FORM.open(new ByteForm.Packed(chunks, checksum));
        return new Header(IdKind.valueOf(in.readUTF()), Objective.valueOf(in.readUTF()), in.readInt(), in);
    }

    /**
     * Takes any number of edges and partial forests, in any order, and holds O(n) of them. Any call may solve a batch,
     * and so may block or throw a {@link SolveException}. The solver stays the caller's to close. Not thread-safe.
     *
     * @param <K> the type of ids
     */
    public static final class Builder<K> {
        private final IdKind ids;
        private final Objective objective;
        private final KeyedFold fold;

        private Builder(IdKind ids, ForestSolver solver, Objective objective, long budget) {
            this.ids = ids;
            this.objective = requireNonNull(objective, "objective");
            fold = new KeyedFold(ids, Fold.engine(requireNonNull(solver, "solver"), objective), budget);
        }

        /** Of two edges with the same weight, the one with the lower position wins. */
        public Builder<K> add(long position, K source, K target, long weight) {
            fold.add(position, requireNonNull(source, "source"), requireNonNull(target, "target"), weight, true);
            return this;
        }

        /** One {@code double} turns all the weights into doubles, also those of the parts that it is merged with. */
        public Builder<K> add(long position, K source, K target, double weight) {
            if (Double.isNaN(weight)) {
                throw new IllegalArgumentException("the weight of the edge at position " + position + " is NaN");
            }
            fold.add(
                    position,
                    requireNonNull(source, "source"),
                    requireNonNull(target, "target"),
                    Double.doubleToRawLongBits(weight),
                    false);
            return this;
        }

        /**
         * Adds a part, as if all the edges that went into it were added.
         *
         * @throws IllegalArgumentException if it has another objective
         */
        public Builder<K> addAll(PartialForest<K> part) {
            Header theirs = part.header();
            if (theirs.ids() != ids || theirs.objective() != objective) {
                throw new IllegalArgumentException("a " + theirs.objective() + " forest of " + theirs.ids()
                        + " ids cannot be merged into a " + objective + " forest of " + ids + " ids");
            }
            try {
                fold.mergeFrom(theirs.rest());
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            return this;
        }

        /**
         * Returns an estimate of the heap that the ids so far need, whatever {@code maxBytes} is. A host that must not
         * run out of memory can stop adding when this nears its limit. It takes constant time.
         */
        public long neededBytes() {
            return fold.neededBytes();
        }

        /** Returns the forest so far. Adding more does not change it. */
        public PartialForest<K> build() {
            return new PartialForest<>(FORM.pack(out -> {
                out.writeUTF(ids.name());
                out.writeUTF(objective.name());
                out.writeInt(fold.vertexCount());
                fold.writeTo(out);
            }));
        }
    }
}
