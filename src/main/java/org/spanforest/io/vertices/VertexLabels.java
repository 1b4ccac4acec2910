package org.spanforest.io.vertices;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.scan.IntegerIds;

/** The ids or names of a graph's vertices, as its files wrote them. Immutable. */
public final class VertexLabels {
    /** Starts the stored name of a vertex on the right side of a bipartite file. No file's text can hold it. */
    static final String RIGHT_MARK = "\0";

    private static final String RIGHT = "right:";
    private static final String UNNAMED = "unnamed:";

    // Vertices come in four runs: a declared range of ids, a declared right side, listed ones, and unnamed ones.
    private final DeclaredVertices declared;
    private final long[] ids;

    /** The text of each listed vertex, where that is not simply its id. Empty if none has any. */
    private final @Nullable String[] names;

    private volatile @Nullable Map<String, Integer> listedByLabel;

    public VertexLabels(DeclaredVertices declared, long[] ids, @Nullable String[] names) {
        this.declared = declared;
        this.ids = ids;
        this.names = names;
    }

    /** VertexLabels each vertex with its own number, from 0. */
    public static VertexLabels numbers(int vertexCount) {
        return new VertexLabels(new DeclaredVertices(0, vertexCount, 0, 0), new long[0], new String[0]);
    }

    public int size() {
        return declared.size() + ids.length;
    }

    /** The label of a vertex. On the two sides of a bipartite file, two vertices can have the same. */
    public String get(int vertex) {
        String stored = stored(vertex);
        return stored.startsWith(RIGHT_MARK) ? stored.substring(1) : stored;
    }

    /** As {@link #get}, but with {@code right:} before the ids of a bipartite file's right side. */
    public String unique(int vertex) {
        String stored = stored(vertex);
        return stored.startsWith(RIGHT_MARK) ? RIGHT + stored.substring(1) : stored;
    }

    /** The vertex with this {@link #unique} label. {@code 7.0} and {@code 7} find each other. */
    public OptionalInt find(String label) {
        int vertex = findExactly(label);
        OptionalLong value = IntegerIds.valueOf(label);
        if (vertex < 0 && value.isPresent()) {
            vertex = findExactly(Long.toString(value.getAsLong()));
        }
        return vertex < 0 ? OptionalInt.empty() : OptionalInt.of(vertex);
    }

    /** For a label in the target column, which is where a bipartite file has its right side. */
    public OptionalInt findTarget(String label) {
        int right = findExactly(RIGHT + label);
        return right >= 0 && stored(right).startsWith(RIGHT_MARK) ? OptionalInt.of(right) : find(label);
    }

    /** Whether each vertex's label is one more than its number. */
    public boolean countsFromOne() {
        for (int vertex = 0; vertex < size(); vertex++) {
            if (!stored(vertex).equals(Integer.toString(vertex + 1))) {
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
        String name = names.length == 0 ? null : names[index];
        return name == null ? Long.toString(ids[index]) : name;
    }

    private int findExactly(String label) {
        int inRange = offset(label, "", declared.first(), declared.count());
        if (inRange >= 0) {
            return inRange;
        }
        int right = offset(label, RIGHT, 1, declared.right());
        if (right >= 0) {
            return declared.count() + right;
        }
        int unnamed = offset(label, UNNAMED, 1, declared.unnamed());
        return listedByLabel().getOrDefault(label, unnamed < 0 ? -1 : size() - declared.unnamed() + unnamed);
    }

    /** Where a label lies in a run of numbers behind a prefix, or -1. */
    private static int offset(String label, String prefix, int first, int count) {
        if (count == 0 || !label.startsWith(prefix)) {
            return -1;
        }
        long id = IntegerIds.canonical(label.substring(prefix.length())).orElse(-1);
        return id >= first && id - first < count ? (int) (id - first) : -1;
    }

    private Map<String, Integer> listedByLabel() {
        Map<String, Integer> index = listedByLabel;
        if (index == null) {
            index = new HashMap<>();
            int start = declared.count() + declared.right();
            for (int vertex = start; vertex < start + ids.length; vertex++) {
                String label = unique(vertex);
                index.put(label, vertex);
                OptionalLong value = IntegerIds.valueOf(label);
                if (value.isPresent()) {
                    index.putIfAbsent(Long.toString(value.getAsLong()), vertex);
                }
            }
            listedByLabel = index;
        }
        return index;
    }
}
