package org.spanforest.io.read.vertices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.spanforest.graph.Graph;
import org.spanforest.graph.bytes.PackedColumn;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.NameCell;
import org.spanforest.memory.Heap;

/** Numbers vertices as files name them. Ids and labels mean the same in every file. Not thread-safe. */
public final class VertexNumberer {
    /** This covers an id or a place, a slot in an index, and the number and id that {@link #finish} gives it. */
    private static final int BYTES_PER_VERTEX = 40;

    private static final int BATCH = 256;

    private static final int INTEGER = 0;
    private static final int SPELLED_INTEGER = 1;
    private static final int TEXT = 2;

    /**
     * The final order of the vertices.
     *
     * @param numbers for each vertex so far, its number among the labels
     */
    @SuppressWarnings("ArrayRecordComponent") // The array is handed over, and not shared.
    public record Numbering(int[] numbers, VertexLabels labels) {}

    private final IntegerIndex integers = new IntegerIndex();
    private final NameTable names = new NameTable();
    private final BitSet isText = new BitSet();
    private final BitSet isNonAscii = new BitSet();

    /** Each vertex's id, or the place of its name. */
    private long[] ids = new long[256];

    /** The place of each integer's spelling, or 0. It is empty until one is not written plainly. */
    private long[] spellings = {};

    private int size;
    private DeclaredVertices declared = DeclaredVertices.NONE;

    /** Returns how many vertices have been named. */
    public int size() {
        return size;
    }

    public long nameBytes() {
        return names.bytes();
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

    /** Numbers an integer that was written in another way. Its first spelling is the one that comes back. */
    public int integer(long id, String spelling) {
        int vertex = integers.find(id, ids);
        if (vertex < 0) {
            vertex = addInteger(id);
            spellings = spellings.length > vertex ? spellings : Arrays.copyOf(spellings, ids.length);
            byte[] bytes = spelling.getBytes(UTF_8);
            spellings[vertex] = names.keep(bytes, 0, bytes.length, vertex);
        }
        return vertex;
    }

    /** Says which ids or {@link NameCell cells} will be asked for next. The first speaks for all. */
    public void prefetch(long[] wanted, int from, int to) {
        if (wanted[from] < 0) {
            names.prefetch(wanted, from, to);
        } else {
            integers.prefetch(wanted, from, to);
        }
    }

    /** Hints that about this many rows follow. */
    public void expect(long rows) {
        integers.allowDense(Math.min(rows, Heap.usable() / 128));
    }

    /** Numbers the first {@code count} of some ids, in loops so short that their cache misses overlap. */
    public void integers(long[] wanted, int count, int[] vertices) {
        for (int from = 0; from < count; from += BATCH) {
            int to = Math.min(count, from + BATCH);
            integers.findDense(wanted, from, to, vertices);
            if (!integers.isAllDense()) {
                integers.prefetch(wanted, from, to);
            }
            for (int index = from; index < to; index++) {
                if (vertices[index] < 0) {
                    vertices[index] = integer(wanted[index]);
                }
            }
        }
    }

    /** Numbers a label that is an integer only if it is written as one. */
    public int literal(String label) {
        OptionalLong id = IntegerIds.canonical(label);
        return id.isPresent() ? integer(id.getAsLong()) : text(label);
    }

    public int text(String label) {
        if (label.isEmpty() || label.contains(VertexLabels.RIGHT_MARK)) {
            throw new BadInput(label.isEmpty() ? "a vertex has an empty name" : "a vertex's name holds a NUL byte");
        }
        return keyed(label.getBytes(UTF_8));
    }

    /** Returns the vertex with a name in UTF-8, or {@link NameTable#ABSENT}. */
    public int find(byte[] bytes, int from, int length, int hash) {
        return names.find(bytes, from, length, hash);
    }

    /** Adds a name that {@link #find} lacks, and that is known to be text. */
    public int add(byte[] bytes, int from, int length, int hash) {
        int vertex = placeholder();
        ids[vertex] = names.add(bytes, from, length, hash, vertex);
        return vertex;
    }

    public int rightSide(String label) {
        return keyed((VertexLabels.RIGHT_MARK + label).getBytes(UTF_8));
    }

    /** Adds a vertex that will be given its label later, by {@link #setLabel}. */
    public int placeholder() {
        int vertex = append();
        isText.set(vertex);
        return vertex;
    }

    public void setLabel(int placeholder, String label) {
        byte[] bytes = label.getBytes(UTF_8);
        ids[placeholder] = names.find(label) >= 0
                ? names.keep(bytes, 0, bytes.length, placeholder)
                : names.add(bytes, 0, bytes.length, NameCell.hash(bytes, 0, bytes.length), placeholder);
        noteIfNonAscii(placeholder, bytes);
    }

    public void declare(DeclaredVertices more) {
        declared = declared.union(more);
    }

    /**
     * This must be the last call. Declared ranges come first; then integers, ascending; then text, in order of
     * appearance.
     */
    public Numbering finish() {
        int[] numbers = new int[size];
        long[] listed = new long[size];
        long[] listedSpellings = new long[spellings.length == 0 ? 0 : size];
        int count = 0;
        int start = declared.count() + declared.right();
        for (int vertex : integers.ascending(ids)) {
            if (ids[vertex] >= declared.first() && ids[vertex] - declared.first() < declared.count()) {
                numbers[vertex] = (int) ids[vertex] - declared.first();
            } else {
                if (vertex < spellings.length) {
                    listedSpellings[count] = spellings[vertex];
                }
                numbers[vertex] = start + count;
                listed[count++] = ids[vertex];
            }
        }
        int integerCount = count;
        for (int vertex = isText.nextSetBit(0); vertex >= 0; vertex = isText.nextSetBit(vertex + 1)) {
            long right = declared.right() == 0 ? 0 : rightId(names.text(ids[vertex]));
            if (right >= 1 && right <= declared.right()) {
                numbers[vertex] = declared.count() + (int) right - 1;
            } else {
                numbers[vertex] = start + count;
                listed[count++] = ids[vertex];
            }
            names.setNumber(ids[vertex], numbers[vertex]);
        }
        return new Numbering(
                numbers,
                new VertexLabels(
                        declared,
                        count == size ? listed : Arrays.copyOf(listed, count),
                        integerCount,
                        listedSpellings,
                        names));
    }

    /** Writes the table for {@link #mergeFrom}. Users store these bytes, so the layout must stay. */
    public void writeTo(DataOutput out) throws IOException {
        for (int number : new int[] {declared.first(), declared.count(), declared.right(), declared.unnamed()}) {
            out.writeInt(number);
        }
        PackedColumn.write(
                out, size, vertex -> isText.get(vertex) ? TEXT : placeOf(vertex) == 0 ? INTEGER : SPELLED_INTEGER);
        PackedColumn.write(out, size, vertex -> isText.get(vertex) ? 0 : ids[vertex]);
        for (int vertex = 0; vertex < size; vertex++) {
            long place = placeOf(vertex);
            if (place != 0) {
                out.writeInt(names.length(place));
                out.write(names.page(place), names.start(place), names.length(place));
            }
        }
    }

    /** Adds the vertices of another table, and returns the number that each of them has here. */
    public int[] mergeFrom(DataInput in) throws IOException {
        declare(new DeclaredVertices(in.readInt(), in.readInt(), in.readInt(), in.readInt()));
        long[] kinds = PackedColumn.read(in);
        long[] theirs = PackedColumn.read(in);
        int[] numbers = new int[theirs.length];
        expect(2L * theirs.length);
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            if (vertex % BATCH == 0) {
                integers.prefetch(theirs, vertex, Math.min(theirs.length, vertex + BATCH));
            }
            numbers[vertex] = switch ((int) kinds[vertex]) {
                case INTEGER -> integer(theirs[vertex]);
                case SPELLED_INTEGER -> integer(theirs[vertex], Wire.readText(in));
                default -> keyed(Wire.readBytes(in));
            };
        }
        return numbers;
    }

    /** Returns the id of a vertex that is an integer. */
    public long id(int vertex) {
        return ids[vertex];
    }

    /** Returns the name of a vertex that is text. */
    public String name(int vertex) {
        return names.text(ids[vertex]);
    }

    /** Returns the place of a vertex's name or spelling, or 0. */
    private long placeOf(int vertex) {
        return isText.get(vertex) ? ids[vertex] : vertex < spellings.length ? spellings[vertex] : 0;
    }

    private static long rightId(String name) {
        return name.startsWith(VertexLabels.RIGHT_MARK)
                ? IntegerIds.canonical(name.substring(1)).orElse(0)
                : 0;
    }

    /** Numbers a name in UTF-8, whatever it holds. */
    public int keyed(byte[] key) {
        int hash = NameCell.hash(key, 0, key.length);
        int known = find(key, 0, key.length, hash);
        return known >= 0 ? known : noteIfNonAscii(add(key, 0, key.length, hash), key);
    }

    /** Returns the vertex with a name, or {@link NameTable#ABSENT}. */
    int find(String name) {
        return names.find(name);
    }

    int[] withNonAsciiNames() {
        return isNonAscii.stream().toArray();
    }

    private int noteIfNonAscii(int vertex, byte[] name) {
        for (byte next : name) {
            if (next < 0) {
                isNonAscii.set(vertex);
                break;
            }
        }
        return vertex;
    }

    private int addInteger(long id) {
        int vertex = append();
        ids[vertex] = id;
        integers.add(vertex, ids);
        return vertex;
    }

    private int append() {
        if (size == ids.length) {
            Limits.checkVertices(size + 1L);
            int capacity = (int) Math.min(Graph.MAX_VERTICES, size + size / 2L);
            if ((long) BYTES_PER_VERTEX * size > Heap.usable()) {
                throw BadInput.heapTooSmall("at " + size + " vertices", (long) BYTES_PER_VERTEX * capacity);
            }
            ids = Arrays.copyOf(ids, capacity);
        }
        return size++;
    }
}
