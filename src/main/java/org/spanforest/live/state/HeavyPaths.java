package org.spanforest.live.state;

/**
 * A table's forest, rooted and divided into paths that each go on to the child with the most descendants. The way from
 * any vertex to its root then meets at most log n paths.
 *
 * <p>It is found by taking off leaves. Each vertex holds the exclusive or of its remaining edges, which is its edge to
 * its parent once it is a leaf, so no lists of neighbours are needed.
 */
final class HeavyPaths {
    // The fields of a vertex lie together, since the vertices are visited in no order.
    private static final int DEGREE = 0;
    private static final int PARENT = 1;
    private static final int ROW = 2;
    private static final int DESCENDANTS = 3;
    private static final int HEAVY_CHILD = 4;
    private static final int HEAVY_SIZE = 5;
    private static final int FIELDS = 6;

    /** This replaces the degree of a vertex that has been taken off. */
    private static final int HAS_PARENT = -1;

    private final int[] fields;
    private int largestTree = 1;

    HeavyPaths(EdgeTable table) {
        fields = new int[FIELDS * table.vertexCount];
        EdgeRows rows = table.rows;
        for (int row = 0; row < rows.size; row++) {
            if (table.state(row) == EdgeTable.IN_FOREST) {
                toggle(rows.sources[row], rows.targets[row], row, 1);
                toggle(rows.targets[row], rows.sources[row], row, 1);
            }
        }
        int[] leaves = new int[table.vertexCount];
        int count = 0;
        for (int vertex = 0; vertex < leaves.length; vertex++) {
            leaves[count] = vertex;
            count += fields[FIELDS * vertex + DEGREE] == 1 ? 1 : 0;
        }
        for (int next = 0; next < count; next++) {
            // The last vertex of a tree has lost its only edge since it was listed, and is the root.
            if (fields[FIELDS * leaves[next] + DEGREE] == 1) {
                int parent = takeOff(leaves[next]);
                if (fields[FIELDS * parent + DEGREE] == 1) {
                    leaves[count++] = parent;
                }
            }
        }
    }

    /** Returns at least the number of vertices on any path. */
    int longestPath() {
        return largestTree;
    }

    boolean startsPath(int vertex) {
        return parent(vertex) < 0 || heavyChild(parent(vertex)) != vertex;
    }

    /** Returns -1 for a root. */
    int parent(int vertex) {
        return fields[FIELDS * vertex + DEGREE] == HAS_PARENT ? fields[FIELDS * vertex + PARENT] : -1;
    }

    int rowToParent(int vertex) {
        return fields[FIELDS * vertex + ROW];
    }

    /** The vertex must have descendants. */
    int heavyChild(int vertex) {
        return fields[FIELDS * vertex + HEAVY_CHILD];
    }

    int descendants(int vertex) {
        return fields[FIELDS * vertex + DESCENDANTS];
    }

    private void toggle(int vertex, int neighbour, int row, int degree) {
        fields[FIELDS * vertex + DEGREE] += degree;
        fields[FIELDS * vertex + PARENT] ^= neighbour;
        fields[FIELDS * vertex + ROW] ^= row;
    }

    /** Returns the leaf's parent. */
    private int takeOff(int leaf) {
        fields[FIELDS * leaf + DEGREE] = HAS_PARENT;
        int parent = parent(leaf);
        int size = fields[FIELDS * leaf + DESCENDANTS] + 1;
        toggle(parent, leaf, rowToParent(leaf), -1);
        fields[FIELDS * parent + DESCENDANTS] += size;
        if (size > fields[FIELDS * parent + HEAVY_SIZE]) {
            fields[FIELDS * parent + HEAVY_SIZE] = size;
            fields[FIELDS * parent + HEAVY_CHILD] = leaf;
        }
        largestTree = Math.max(largestTree, size + 1);
        return parent;
    }
}
