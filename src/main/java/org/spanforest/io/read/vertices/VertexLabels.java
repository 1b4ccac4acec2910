package org.spanforest.io.read.vertices;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.write.TextBuffer;

/** The ids or names of a graph's vertices, as its files wrote them. Immutable. */
public final class VertexLabels {
    /** Starts the stored name of a vertex on the right side of a bipartite file. No file's text can hold it. */
    static final String RIGHT_MARK = "\0";

    private static final String RIGHT = "right:";
    private static final String UNNAMED = "unnamed:";

    // Vertices come in four runs: a declared range of ids, a declared right side, listed ones, and unnamed ones.
    private final DeclaredVertices declared;
    /** The listed vertices have here first the integers, ascending, and then the place of each name. */
    private final long[] ids;

    private final int integers;

    /** The place of each listed integer's spelling, or 0. It is empty if all are plain. */
    private final long[] spellings;

    private final NameTable names;

    /** Text such as {@code 7.0}, by the integer that it spells. */
    private volatile @Nullable Map<Long, Integer> textsByValue;

    VertexLabels(DeclaredVertices declared, long[] ids, int integers, long[] spellings, NameTable names) {
        this.declared = declared;
        this.ids = ids;
        this.integers = integers;
        this.spellings = spellings;
        this.names = names;
    }

    /** Labels each vertex with its own number, from 0. */
    public static VertexLabels numbers(int vertexCount) {
        return new VertexLabels(
                new DeclaredVertices(0, vertexCount, 0, 0), new long[0], 0, new long[0], new NameTable());
    }

    /** Returns whether {@link #id} is all there is to each label. */
    public boolean arePlainIntegers() {
        return integers == ids.length && spellings.length == 0 && declared.right() == 0 && declared.unnamed() == 0;
    }

    /** Appends a label, and returns true, if it is an integer or a simple word, which no format needs to escape. */
    public boolean appendIfPlain(TextBuffer text, int vertex) {
        if (arePlainIntegers()) {
            text.append(id(vertex));
            return true;
        }
        int index = vertex - declared.count() - declared.right();
        if (index < integers || index >= ids.length) {
            return false;
        }
        byte[] page = names.page(ids[index]);
        int start = names.start(ids[index]);
        int length = names.length(ids[index]);
        for (int at = start; at < start + length; at++) {
            byte next = page[at];
            boolean inner = at > start && (next == '_' || next == '-' || next == '.');
            if (!inner && (next < '0' || !Character.isLetterOrDigit(next))) {
                return false;
            }
        }
        text.append(page, start, length);
        return true;
    }

    /** Returns whether some vertex lies on the right side of a bipartite file. */
    public boolean hasRightSide() {
        for (int index = integers; index < ids.length; index++) {
            if (names.page(ids[index])[names.start(ids[index])] == 0) {
                return true;
            }
        }
        return declared.right() > 0;
    }

    /** Returns a vertex's id, provided that the labels {@link #arePlainIntegers}. */
    public long id(int vertex) {
        return vertex < declared.count() ? declared.first() + vertex : ids[vertex - declared.count()];
    }

    public int size() {
        return declared.size() + ids.length;
    }

    /** Returns the label of a vertex. On the two sides of a bipartite file, two vertices can have the same. */
    public String get(int vertex) {
        String stored = stored(vertex);
        return stored.startsWith(RIGHT_MARK) ? stored.substring(1) : stored;
    }

    /**
     * Returns the label as {@link #get} does, but with {@code right:} before the ids of a bipartite file's right side.
     */
    public String unique(int vertex) {
        String stored = stored(vertex);
        return stored.startsWith(RIGHT_MARK) ? RIGHT + stored.substring(1) : stored;
    }

    /** Returns the vertex with this {@link #unique} label. {@code 7.0} and {@code 7} find each other. */
    public OptionalInt find(String label) {
        int vertex = findExactly(label);
        OptionalLong value = IntegerIds.valueOf(label);
        if (vertex < 0 && value.isPresent()) {
            vertex = findInteger(value.getAsLong());
            vertex = vertex >= 0 ? vertex : textsByValue().getOrDefault(value.getAsLong(), -1);
        }
        return vertex < 0 ? OptionalInt.empty() : OptionalInt.of(vertex);
    }

    /** Finds a label of the target column, which is where a bipartite file has its right side. */
    public OptionalInt findTarget(String label) {
        int right = findExactly(RIGHT + label);
        return right >= 0 && stored(right).startsWith(RIGHT_MARK) ? OptionalInt.of(right) : find(label);
    }

    /** Returns whether each vertex's label is one more than its number. */
    public boolean countsFromOne() {
        for (int vertex = 0; vertex < size(); vertex++) {
            if (arePlainIntegers() ? id(vertex) != vertex + 1 : !stored(vertex).equals(Integer.toString(vertex + 1))) {
                return false;
            }
        }
        return true;
    }

    private String stored(int vertex) {
        int index = Objects.checkIndex(vertex, size());
        if (index < declared.count()) {
            return Integer.toString(declared.first() + index);
        }
        index -= declared.count();
        if (index < declared.right()) {
            return RIGHT_MARK + (index + 1);
        }
        index -= declared.right();
        if (index >= ids.length) {
            return UNNAMED + (index - ids.length + 1);
        }
        long place = index >= integers ? ids[index] : spellings.length == 0 ? 0 : spellings[index];
        return place == 0 ? Long.toString(ids[index]) : names.text(place);
    }

    /** Returns the vertex with this id, or -1. */
    public int findInteger(long id) {
        if (id >= declared.first() && id - declared.first() < declared.count()) {
            return (int) id - declared.first();
        }
        // Where the ids have no gap, the guess is right.
        long guess = integers == 0 ? -1 : id - ids[0];
        int index = guess >= 0 && guess < integers && ids[(int) guess] == id
                ? (int) guess
                : Arrays.binarySearch(ids, 0, integers, id);
        return index < 0 ? -1 : declared.count() + declared.right() + index;
    }

    private int findExactly(String label) {
        int right = offset(label, RIGHT, 1, declared.right());
        if (right >= 0) {
            return declared.count() + right;
        }
        int named = names.find(label);
        if (named < 0 && label.startsWith(RIGHT)) {
            named = names.find(RIGHT_MARK + label.substring(RIGHT.length()));
        }
        int unnamed = offset(label, UNNAMED, 1, declared.unnamed());
        return named >= 0 || unnamed < 0 ? named : size() - declared.unnamed() + unnamed;
    }

    /** Returns where a label lies in a run of numbers behind a prefix, or -1. */
    private static int offset(String label, String prefix, int first, int count) {
        if (count == 0 || !label.startsWith(prefix)) {
            return -1;
        }
        long id = IntegerIds.canonical(label.substring(prefix.length())).orElse(-1);
        return id >= first && id - first < count ? (int) (id - first) : -1;
    }

    private Map<Long, Integer> textsByValue() {
        Map<Long, Integer> index = textsByValue;
        if (index == null) {
            index = new HashMap<>();
            for (int listed = integers; listed < ids.length; listed++) {
                OptionalLong value = IntegerIds.valueOf(names.text(ids[listed]));
                if (value.isPresent()) {
                    index.putIfAbsent(value.getAsLong(), declared.count() + declared.right() + listed);
                }
            }
            textsByValue = index;
        }
        return index;
    }
}
