package org.spanforest.live.state;

import java.util.Arrays;

/**
 * The forest as Sleator and Tarjan's link-cut trees, with a node for each vertex and for each edge. Each tree is
 * divided into paths, and each path is a splay tree. An operation takes O(log n) amortised time.
 *
 * <p>A node is its offset in one array, and 0 is no node. Each vertex brings two nodes: its own, and one that any edge
 * may use.
 */
final class LinkCutTrees {
    private static final int LEFT = 0;
    private static final int RIGHT = 1;

    /** The root of a splay tree has the node that its path hangs from. An unused node has the next unused one. */
    private static final int PARENT = 2;

    /** This is 1 if the splay tree below the node has yet to be reversed. */
    private static final int REVERSED = 3;

    /** The nodes in the splay tree below the node, and in all the paths that hang from those. */
    private static final int SIZE = 4;

    /** The sizes of the paths that hang from the node itself. */
    private static final int HANGING = 5;

    /** An edge's row plus 1, or 0 for a vertex. */
    private static final int EDGE = 6;

    /** The least preferred {@code EDGE} in the splay tree below the node. */
    private static final int WORST = 7;

    private static final int FIELDS = 8;

    /** Most vertices lie in smaller subtrees than this, which are too shallow to be worth balancing. */
    private static final int LARGE_SUBTREE = 64;

    private final EdgeTable table;
    private int[] nodes;
    private int vertexCount;
    private int firstUnused;

    /**
     * Makes the trees of the table's forest. Each node starts as a path of its own. Then the heavy paths of large
     * subtrees become balanced splay trees, so that even the first operations are quick.
     */
    LinkCutTrees(EdgeTable table) {
        this.table = table;
        vertexCount = table.vertexCount;
        nodes = new int[nodeOf(vertexCount)];
        HeavyPaths paths = new HeavyPaths(table);
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            addNodes(paths, vertex);
        }
        int[] path = new int[2 * paths.longestPath()];
        for (int top = 0; top < vertexCount; top++) {
            if (paths.descendants(top) >= LARGE_SUBTREE && paths.startsPath(top)) {
                joinPath(paths, top, path);
            }
        }
    }

    void addVerticesUpTo(int count) {
        if (nodeOf(count) > nodes.length) {
            nodes = Arrays.copyOf(nodes, nodeOf(count + count / 4));
        }
        for (; vertexCount < count; vertexCount++) {
            update(nodeOf(vertexCount));
            release(nodeOf(vertexCount) + FIELDS);
        }
    }

    /** Returns the row of the least preferred edge between two vertices, or -1 if no edge lies between them. */
    int worstBetween(int first, int second) {
        makeRoot(nodeOf(first));
        expose(nodeOf(second));
        // The first had no parent, and has got one only if the second is in its tree.
        return nodes[nodeOf(first) + PARENT] == 0 ? -1 : nodes[nodeOf(second) + WORST] - 1;
    }

    /** Joins the two trees of an edge's ends. */
    void link(int row) {
        int source = nodeOf(table.rows.sources[row]);
        int target = nodeOf(table.rows.targets[row]);
        makeRoot(source);
        expose(target);
        int edge = firstUnused;
        firstUnused = nodes[edge + PARENT];
        nodes[edge + EDGE] = row + 1;
        hang(source, edge);
        hang(edge, target);
    }

    /** Takes an edge out, and returns the end whose tree is then the smaller. */
    int cut(int row) {
        int source = nodeOf(table.rows.sources[row]);
        int target = nodeOf(table.rows.targets[row]);
        makeRoot(source);
        expose(target);
        // The splay tree now has three nodes, and the target is its root.
        int below = nodes[target + LEFT];
        int edge = below == source ? nodes[source + LEFT] | nodes[source + RIGHT] : below;
        splay(edge);
        nodes[source + PARENT] = 0;
        nodes[target + PARENT] = 0;
        release(edge);
        return nodes[source + SIZE] <= nodes[target + SIZE] ? table.rows.sources[row] : table.rows.targets[row];
    }

    private static int nodeOf(int vertex) {
        return FIELDS + 2 * FIELDS * vertex;
    }

    private void addNodes(HeavyPaths paths, int vertex) {
        int node = nodeOf(vertex);
        int edge = node + FIELDS;
        nodes[node + HANGING] = 2 * paths.descendants(vertex);
        nodes[node + SIZE] = nodes[node + HANGING] + 1;
        if (paths.parent(vertex) < 0) {
            release(edge);
        } else {
            nodes[node + PARENT] = edge;
            nodes[edge + PARENT] = nodeOf(paths.parent(vertex));
            nodes[edge + HANGING] = nodes[node + SIZE];
            nodes[edge + SIZE] = nodes[node + SIZE] + 1;
            nodes[edge + EDGE] = paths.rowToParent(vertex) + 1;
            nodes[edge + WORST] = nodes[edge + EDGE];
        }
    }

    /** The path ends where the subtrees become small. */
    private void joinPath(HeavyPaths paths, int top, int[] path) {
        int length = 0;
        for (int vertex = top; paths.descendants(vertex) >= LARGE_SUBTREE; vertex = paths.heavyChild(vertex)) {
            if (paths.parent(vertex) >= 0) {
                path[length++] = nodeOf(vertex) + FIELDS;
            }
            path[length++] = nodeOf(vertex);
        }
        for (int index = 1; index < length; index++) {
            nodes[path[index - 1] + HANGING] -= nodes[path[index] + SIZE];
        }
        balance(path, 0, length, nodes[path[0] + PARENT]);
    }

    private int balance(int[] path, int from, int to, int parent) {
        if (from == to) {
            return 0;
        }
        int middle = (from + to) >>> 1;
        int node = path[middle];
        nodes[node + PARENT] = parent;
        nodes[node + LEFT] = balance(path, from, middle, node);
        nodes[node + RIGHT] = balance(path, middle + 1, to, node);
        update(node);
        return node;
    }

    private void release(int node) {
        Arrays.fill(nodes, node, node + FIELDS, 0);
        nodes[node + PARENT] = firstUnused;
        firstUnused = node;
    }

    private void hang(int root, int parent) {
        nodes[root + PARENT] = parent;
        nodes[parent + HANGING] += nodes[root + SIZE];
        update(parent);
    }

    private void makeRoot(int node) {
        expose(node);
        nodes[node + REVERSED] ^= 1;
    }

    /** Makes one splay tree of the path from the tree's root to a node, with that node at its root. */
    private void expose(int node) {
        for (int below = 0, above = node; above != 0; below = above, above = nodes[above + PARENT]) {
            splay(above);
            nodes[above + HANGING] += nodes[nodes[above + RIGHT] + SIZE] - nodes[below + SIZE];
            nodes[above + RIGHT] = below;
            update(above);
        }
        splay(node);
    }

    private void splay(int node) {
        while (!isSplayRoot(node)) {
            int parent = nodes[node + PARENT];
            boolean twoSteps = !isSplayRoot(parent);
            if (twoSteps) {
                reverseIfDue(nodes[parent + PARENT]);
            }
            reverseIfDue(parent);
            reverseIfDue(node);
            if (twoSteps) {
                rotate(sideOf(node) == sideOf(parent) ? parent : node);
            }
            rotate(node);
        }
        reverseIfDue(node);
    }

    /** Lifts a node above its parent. The node takes over the parent's sums, since it then covers the same nodes. */
    private void rotate(int node) {
        int parent = nodes[node + PARENT];
        int side = sideOf(node);
        if (!isSplayRoot(parent)) {
            nodes[nodes[parent + PARENT] + sideOf(parent)] = node;
        }
        nodes[node + PARENT] = nodes[parent + PARENT];
        int inner = nodes[node + (side ^ 1)];
        nodes[parent + side] = inner;
        if (inner != 0) {
            nodes[inner + PARENT] = parent;
        }
        nodes[node + (side ^ 1)] = parent;
        nodes[parent + PARENT] = node;
        nodes[node + SIZE] = nodes[parent + SIZE];
        nodes[node + WORST] = nodes[parent + WORST];
        update(parent);
    }

    private boolean isSplayRoot(int node) {
        int parent = nodes[node + PARENT];
        return nodes[parent + LEFT] != node && nodes[parent + RIGHT] != node;
    }

    private int sideOf(int node) {
        return nodes[nodes[node + PARENT] + LEFT] == node ? LEFT : RIGHT;
    }

    /** Node 0 is marked too, but nothing reads its mark. */
    private void reverseIfDue(int node) {
        if (nodes[node + REVERSED] != 0) {
            int left = nodes[node + LEFT];
            int right = nodes[node + RIGHT];
            nodes[node + LEFT] = right;
            nodes[node + RIGHT] = left;
            nodes[left + REVERSED] ^= 1;
            nodes[right + REVERSED] ^= 1;
            nodes[node + REVERSED] = 0;
        }
    }

    private void update(int node) {
        int left = nodes[node + LEFT];
        int right = nodes[node + RIGHT];
        nodes[node + SIZE] = 1 + nodes[node + HANGING] + nodes[left + SIZE] + nodes[right + SIZE];
        nodes[node + WORST] = worse(nodes[node + EDGE], worse(nodes[left + WORST], nodes[right + WORST]));
    }

    private int worse(int edge, int other) {
        return edge == 0 || (other != 0 && table.precedes(edge - 1, other - 1)) ? other : edge;
    }
}
