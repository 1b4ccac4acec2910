package org.spanforest.io.read.vertices;

/**
 * The vertices that headers have declared. They take no memory, so a header cannot make a reader allocate.
 *
 * @param first the lowest id of the range: 0 or 1
 * @param count how many ids the range has
 * @param right how many ids, from 1, the right side of a bipartite graph has
 * @param unnamed how many more there are than a file with text labels named
 */
public record DeclaredVertices(int first, int count, int right, int unnamed) {
    public static final DeclaredVertices NONE = new DeclaredVertices(1, 0, 0, 0);

    int size() {
        return count + right + unnamed;
    }

    DeclaredVertices union(DeclaredVertices other) {
        int low = Math.min(count == 0 ? 1 : first, other.count == 0 ? 1 : other.first);
        int end = Math.max(count == 0 ? low : first + count, other.count == 0 ? low : other.first + other.count);
        return new DeclaredVertices(low, end - low, Math.max(right, other.right), Math.max(unnamed, other.unnamed));
    }
}
