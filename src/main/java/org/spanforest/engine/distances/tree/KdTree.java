package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.screen.FloatBlock;
import org.spanforest.graph.spaces.PointSpace;

/**
 * A k-d tree in flat arrays, with its own copy of the points in the leaves' order. A node's left child is the next
 * node, and its right child comes after room for the most nodes that the left one could need. So subtrees can be built
 * side by side: each is written by the one worker that has it, and the nodes above them by one worker.
 *
 * <p>In few dimensions a leaf has a few points, which are weighed one by one. In more, a search reaches so many points
 * that it is faster to have large leaves, and to screen each as a {@link FloatBlock}.
 */
final class KdTree {

    /** From this many dimensions on, the leaves are screened. */
    static final int SCREENED_DIMENSIONS = 5;

    /** No path from the root to a leaf has more nodes. */
    static final int DEPTH = 96;

    /** Only this near the root may a child have over two thirds of its parent's points. That bounds the depth. */
    private static final int UNEVEN_DEPTH = 40;

    private static final int SMALL_LEAF = 32;

    /** A screened leaf has up to this many points times 2^d, since a search reaches farther in more dimensions. */
    private static final int LEAF_PER_ORTHANT = 8;

    // A node takes four ints. A leaf's right child is 0.
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int RIGHT = 2;
    private static final int PARENT = 3;

    final PointSpace space;
    final int dimensions;
    final double[] points;

    /** Each point's number in the input. */
    final int[] numbers;

    /** Each node has here the least coordinates of its points, and then the greatest. */
    final double[] boxes;

    /** The least input number of each node's points. */
    final int[] leastNumbers;

    /** Each leaf's floats. It is empty unless the leaves are screened. */
    final FloatBlock[] blocks;

    final int largestLeaf;
    private final int smallestLeaf;
    private final int[] nodes;
    private final Splitter splitter;

    /** The roots of the subtrees that workers share out, and the nodes above them, from the top down. */
    private final IntArrayList subtrees = new IntArrayList();

    private final IntArrayList trunk = new IntArrayList();

    KdTree(PointSpace given) {
        dimensions = given.dimensions();
        points = given.coordinates().clone();
        space = new PointSpace(points, dimensions, given.measure());
        numbers = new int[given.size()];
        Arrays.setAll(numbers, point -> point);
        splitter = new Splitter(points, dimensions, numbers);
        largestLeaf = largestLeaf(dimensions);
        smallestLeaf = smallestLeaf(dimensions);
        int capacity = capacity(given);
        nodes = new int[4 * capacity];
        boxes = new double[Math.multiplyExact(2 * dimensions, capacity)];
        leastNumbers = new int[capacity];
        blocks = new FloatBlock[isScreened() ? capacity : 0];
        nodes[TO] = numbers.length;
    }

    /** Returns the most bytes that a tree takes. */
    static long bytes(PointSpace space) {
        long size = space.size();
        int dimensions = space.dimensions();
        long capacity = capacity(space);
        long floats = dimensions < SCREENED_DIMENSIONS
                ? 0
                : FloatBlock.bytes((capacity + 1) / 2, size, dimensions) + Long.BYTES * size;
        return (Double.BYTES * (long) dimensions + Integer.BYTES) * size
                + (2L * Double.BYTES * dimensions + 7 * Integer.BYTES) * capacity
                + floats;
    }

    static int largestLeaf(int dimensions) {
        return dimensions < SCREENED_DIMENSIONS
                ? SMALL_LEAF
                : (int) Math.min(FloatBlock.WIDTH, Math.scalb((double) LEAF_PER_ORTHANT, dimensions));
    }

    static int smallestLeaf(int dimensions) {
        return largestLeaf(dimensions) / (dimensions < SCREENED_DIMENSIONS ? 3 : 8);
    }

    private static int capacity(PointSpace space) {
        return Math.max(1, 2 * (space.size() / smallestLeaf(space.dimensions())));
    }

    boolean isScreened() {
        return dimensions >= SCREENED_DIMENSIONS;
    }

    int capacity() {
        return leastNumbers.length;
    }

    int from(int node) {
        return nodes[4 * node + FROM];
    }

    int to(int node) {
        return nodes[4 * node + TO];
    }

    int right(int node) {
        return nodes[4 * node + RIGHT];
    }

    int parent(int node) {
        return nodes[4 * node + PARENT];
    }

    int sibling(int node) {
        return node == parent(node) + 1 ? right(parent(node)) : parent(node) + 1;
    }

    /**
     * Returns where the room for a node's subtree ends. A place in it that holds no node is like a leaf without points.
     */
    int end(int node) {
        return node + Math.max(1, 2 * ((to(node) - from(node)) / smallestLeaf) - 1);
    }

    boolean isLeaf(int node) {
        return right(node) == 0;
    }

    /** Returns the leaf that has a point, which lies below {@code root}. */
    int leafOf(int point, int root) {
        int node = root;
        while (!isLeaf(node)) {
            node = point < to(node + 1) ? node + 1 : right(node);
        }
        return node;
    }

    void planBuilding(Plan plan) {
        planLevel(plan, new int[] {0});
    }

    /** Runs a task for each subtree. */
    void planSubtrees(Plan plan, Step step, ObjIntConsumer<WorkerLocal> task) {
        plan.forEach(
                step,
                subtrees.size(),
                plan.widthFor(4L * points.length),
                (local, index) -> task.accept(local, subtrees.getInt(index)));
    }

    /** Visits the nodes above the subtrees, each after its children. */
    void forTrunk(IntConsumer action) {
        for (int index = trunk.size() - 1; index >= 0; index--) {
            action.accept(trunk.getInt(index));
        }
    }

    /** A screened leaf is work enough to be a subtree of its own. */
    private void planLevel(Plan plan, int[] level) {
        int largestSubtree =
                Math.max(largestLeaf, isScreened() ? 0 : plan.grain().block());
        int[] large = Arrays.stream(level)
                .filter(node -> to(node) - from(node) > largestSubtree)
                .toArray();
        Arrays.stream(level).forEach(node -> (Arrays.binarySearch(large, node) >= 0 ? trunk : subtrees).addInt(node));
        if (large.length > 0) {
            plan.forEach(Step.SCAN, large.length, plan.widthFor(points.length), (local, index) -> split(large[index]));
            plan.then(() -> planLevel(
                    plan,
                    Arrays.stream(large)
                            .flatMap(node -> IntStream.of(node + 1, right(node)))
                            .toArray()));
        } else {
            // The subtrees go in the points' order, so that a worker's share lies together.
            subtrees.sort(null);
            planSubtrees(plan, Step.SCAN, (local, node) -> build(node));
            plan.onWorkers(Step.SCAN, 1, local -> forTrunk(this::encloseChildren));
        }
    }

    private void build(int root) {
        for (int node = root, end = end(root); node < end; node++) {
            if (to(node) - from(node) > largestLeaf) {
                split(node);
            }
        }
        for (int node = end(root) - 1; node >= root; node--) {
            if (!isLeaf(node)) {
                encloseChildren(node);
            } else if (to(node) > 0) {
                enclosePoints(node);
            }
        }
    }

    private void split(int node) {
        int from = from(node);
        int to = to(node);
        int middle = splitter.split(from, to, depthOf(node) < UNEVEN_DEPTH ? smallestLeaf : (to - from) / 3);
        int right = node + 2 * ((middle - from) / smallestLeaf);
        nodes[4 * node + RIGHT] = right;
        open(node + 1, from, middle, node);
        open(right, middle, to, node);
    }

    private int depthOf(int node) {
        int depth = 0;
        for (int above = node; above != 0; above = parent(above)) {
            depth++;
        }
        return depth;
    }

    private void open(int node, int from, int to, int parent) {
        nodes[4 * node + FROM] = from;
        nodes[4 * node + TO] = to;
        nodes[4 * node + PARENT] = parent;
    }

    private void enclosePoints(int leaf) {
        enclose(from(leaf), to(leaf), 2 * dimensions * leaf);
        int least = Integer.MAX_VALUE;
        for (int point = from(leaf), end = to(leaf); point < end; point++) {
            least = Math.min(least, numbers[point]);
        }
        leastNumbers[leaf] = least;
        if (isScreened()) {
            blocks[leaf] =
                    new FloatBlock(space, IntStream.range(from(leaf), to(leaf)).toArray());
        }
    }

    private void enclose(int from, int to, int box) {
        System.arraycopy(points, from * dimensions, boxes, box, dimensions);
        System.arraycopy(points, from * dimensions, boxes, box + dimensions, dimensions);
        for (int point = from + 1; point < to; point++) {
            for (int axis = 0; axis < dimensions; axis++) {
                double coordinate = points[point * dimensions + axis];
                boxes[box + axis] = Math.min(boxes[box + axis], coordinate);
                boxes[box + dimensions + axis] = Math.max(boxes[box + dimensions + axis], coordinate);
            }
        }
    }

    private void encloseChildren(int node) {
        int box = 2 * dimensions * node;
        int left = 2 * dimensions * (node + 1);
        int right = 2 * dimensions * right(node);
        for (int low = 0, high = dimensions; low < dimensions; low++, high++) {
            boxes[box + low] = Math.min(boxes[left + low], boxes[right + low]);
            boxes[box + high] = Math.max(boxes[left + high], boxes[right + high]);
        }
        leastNumbers[node] = Math.min(leastNumbers[node + 1], leastNumbers[right(node)]);
    }
}
