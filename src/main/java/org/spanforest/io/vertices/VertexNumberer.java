package org.spanforest.io.vertices;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.spanforest.columns.Heap;
import org.spanforest.graph.Graph;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.text.Wire;

/** Numbers vertices as files name them. Ids and labels mean the same in every file. Not thread-safe. */
public final class VertexNumberer {
    /** An id, a slot in the index, and the number and id that {@link #finish} gives it. */
    private static final int BYTES_PER_INTEGER = 40;

    /** The same, with a short string and a map entry. */
    private static final int BYTES_PER_TEXT = 160;

    private static final int INTEGER = 0;
    private static final int SPELLED_INTEGER = 1;
    private static final int TEXT = 2;

    /**
     * The final order of the vertices.
     *
     * @param numbers for each vertex so far, its number among the labels
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, not shared.
    public record Numbering(int[] numbers, VertexLabels labels) {}

    private final IntegerIndex integers = new IntegerIndex();
    private final Map<String, Integer> texts = new HashMap<>();
    private final BitSet isText = new BitSet();
    private long[] ids = new long[256];

    /** Empty until some vertex is not written as a plain integer. */
    private @Nullable String[] names = {};

    private int size;
    private DeclaredVertices declared = DeclaredVertices.NONE;

    public VertexNumberer() {}

    /** How many vertices have been named. */
    public int size() {
        return size;
    }

    public boolean hasText() {
        return !isText.isEmpty();
    }

    public boolean isEmpty() {
        return size == 0 && declared.size() == 0;
    }

    public int integer(long id) {
        int vertex = integers.find(id, ids);
        return vertex >= 0 ? vertex : addInteger(id);
    }

    /** Says which integers will be asked for next. */
    public void prefetch(long[] wanted, int from, int to) {
        integers.prefetch(wanted, from, to);
    }

    /** An integer that was written in another way. Its first spelling is the one that comes back. */
    public int integer(long id, String spelling) {
        int vertex = integers.find(id, ids);
        return vertex >= 0 ? vertex : setName(addInteger(id), spelling);
    }

    /** A label that is an integer only if it is written as one. */
    public int literal(String label) {
        OptionalLong id = IntegerIds.canonical(label);
        return id.isPresent() ? integer(id.getAsLong()) : text(label);
    }

    public int text(String label) {
        if (label.isEmpty() || label.contains(VertexLabels.RIGHT_MARK)) {
            throw new BadInput(label.isEmpty() ? "a vertex has an empty name" : "a vertex's name holds a NUL byte");
        }
        return keyed(label);
    }

    public int rightSide(long id) {
        return keyed(VertexLabels.RIGHT_MARK + id);
    }

    /** A vertex that will be given its label later, by {@link #christen}. */
    public int placeholder() {
        int vertex = append();
        isText.set(vertex);
        return vertex;
    }

    public void christen(int placeholder, String label) {
        texts.putIfAbsent(label, setName(placeholder, label));
    }

    public void declare(DeclaredVertices more) {
        declared = declared.union(more);
    }

    /** Declared ranges come first; then integers, ascending; then text, in order of appearance. */
    public Numbering finish() {
        int[] numbers = new int[size];
        int[] listed = new int[size];
        int count = 0;
        int start = declared.count() + declared.right();
        for (int vertex : integers.ascending(ids)) {
            if (ids[vertex] >= declared.first() && ids[vertex] - declared.first() < declared.count()) {
                numbers[vertex] = (int) ids[vertex] - declared.first();
            } else {
                numbers[vertex] = start + count;
                listed[count++] = vertex;
            }
        }
        for (int vertex = isText.nextSetBit(0); vertex >= 0; vertex = isText.nextSetBit(vertex + 1)) {
            String name = requireNonNull(names[vertex]);
            long right = name.startsWith(VertexLabels.RIGHT_MARK) ? Long.parseLong(name.substring(1)) : 0;
            if (right >= 1 && right <= declared.right()) {
                numbers[vertex] = declared.count() + (int) right - 1;
            } else {
                numbers[vertex] = start + count;
                listed[count++] = vertex;
            }
        }
        return new Numbering(numbers, labels(listed, count));
    }

    /** Writes the table for {@link #mergeFrom}. */
    public void writeTo(DataOutput out) throws IOException {
        for (int number : new int[] {declared.first(), declared.count(), declared.right(), declared.unnamed(), size}) {
            out.writeInt(number);
        }
        for (int vertex = 0; vertex < size; vertex++) {
            String name = names.length == 0 ? null : names[vertex];
            int kind = isText.get(vertex) ? TEXT : name == null ? INTEGER : SPELLED_INTEGER;
            out.writeByte(kind);
            if (kind != TEXT) {
                out.writeLong(ids[vertex]);
            }
            if (name != null) {
                Wire.writeText(out, name);
            }
        }
    }

    /** Adds the vertices of another table, and returns the number that each of them has here. */
    public int[] mergeFrom(DataInput in) throws IOException {
        declare(new DeclaredVertices(in.readInt(), in.readInt(), in.readInt(), in.readInt()));
        int[] numbers = new int[in.readInt()];
        try {
            for (int vertex = 0; vertex < numbers.length; vertex++) {
                numbers[vertex] = switch (in.readByte()) {
                    case INTEGER -> integer(in.readLong());
                    case SPELLED_INTEGER -> integer(in.readLong(), Wire.readText(in));
                    default -> keyed(Wire.readText(in));
                };
            }
        } catch (BadInput tooMany) {
            throw tooMany.in("the merged forest", 0);
        }
        return numbers;
    }

    private VertexLabels labels(int[] listed, int count) {
        long[] listedIds = new long[count];
        @Nullable String[] listedNames = new String[names.length == 0 ? 0 : count];
        for (int index = 0; index < count; index++) {
            listedIds[index] = ids[listed[index]];
        }
        for (int index = 0; index < listedNames.length; index++) {
            listedNames[index] = names[listed[index]];
        }
        return new VertexLabels(declared, listedIds, listedNames);
    }

    private int keyed(String key) {
        Integer known = texts.get(key);
        if (known != null) {
            return known;
        }
        int vertex = placeholder();
        christen(vertex, key);
        return vertex;
    }

    private int addInteger(long id) {
        int vertex = append();
        ids[vertex] = id;
        integers.add(vertex, ids);
        return vertex;
    }

    private int setName(int vertex, String name) {
        if (names.length == 0) {
            names = new String[ids.length];
        }
        names[vertex] = name;
        return vertex;
    }

    private int append() {
        if (size == ids.length) {
            Limits.checkVertices(size + 1L);
            int capacity = (int) Math.min(Graph.MAX_VERTICES, size + size / 2L);
            long bytes = names.length == 0 ? BYTES_PER_INTEGER : BYTES_PER_TEXT;
            if (!Heap.hasRoomFor(bytes * (capacity - size))) {
                throw BadInput.tooLarge("at " + size + " vertices, " + Heap.shortage(Heap.usable() + bytes * capacity));
            }
            ids = Arrays.copyOf(ids, capacity);
            names = names.length == 0 ? names : Arrays.copyOf(names, capacity);
        }
        return size++;
    }
}
