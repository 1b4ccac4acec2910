package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.PointSpace;

/**
 * A k-d tree in flat arrays, with its own copy of the points in the leaves' order. A node's left child is the next
 * node, and its right child comes after room for the most nodes that the left one could need. So subtrees can be built
 * side by side: each is written by the one worker that has it.
 */
final class KdTree {
    static final int LEAF = 24;

    private static final int SMALLEST_LEAF = LEAF / 3;
    private static final int SAMPLE = 9;

    // A node takes four ints. A leaf's right child is 0.
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int RIGHT = 2;
    private static final int PARENT = 3;

    final int dimensions;
    final double[] points;

    /** Each point's number in the input. */
    final int[] numbers;

    /** Each node has here the least coordinates of its points, and then the greatest. */
    final double[] boxes;

    private final int[] nodes;

    /** The roots of the subtrees that workers share out, and the nodes above them, from the top down. */
    private final IntArrayList subtrees = new IntArrayList();

    private final IntArrayList trunk = new IntArrayList();

    KdTree(PointSpace space) {
        dimensions = space.dimensions();
        points = space.coordinates().clone();
        numbers = new int[space.size()];
        Arrays.setAll(numbers, point -> point);
        int capacity = Math.max(1, 2 * (numbers.length / SMALLEST_LEAF));
        nodes = new int[4 * capacity];
        boxes = new double[Math.multiplyExact(2 * dimensions, capacity)];
        nodes[TO] = numbers.length;
    }

    int capacity() {
        return nodes.length / 4;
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
        return node + Math.max(1, 2 * ((to(node) - from(node)) / SMALLEST_LEAF) - 1);
    }

    boolean isLeaf(int node) {
        return right(node) == 0;
    }

    int leafOf(int point) {
        int node = 0;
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
                plan.widthFor(8L * numbers.length),
                (local, index) -> task.accept(local, subtrees.getInt(index)));
    }

    /** Visits the nodes above the subtrees, each after its children. */
    void forTrunk(IntConsumer action) {
        for (int index = trunk.size() - 1; index >= 0; index--) {
            action.accept(trunk.getInt(index));
        }
    }

    private void planLevel(Plan plan, int[] level) {
        int[] large = Arrays.stream(level)
                .filter(node ->
                        to(node) - from(node) > Math.max(LEAF, plan.grain().block()))
                .toArray();
        Arrays.stream(level).forEach(node -> (Arrays.binarySearch(large, node) >= 0 ? trunk : subtrees).addInt(node));
        if (large.length > 0) {
            plan.forEach(
                    Step.SCAN,
                    large.length,
                    plan.widthFor(numbers.length),
                    (local, index) -> split(large[index], new double[SAMPLE]));
            plan.then(() -> planLevel(
                    plan,
                    Arrays.stream(large)
                            .flatMap(node -> IntStream.of(node + 1, right(node)))
                            .toArray()));
        } else {
            // The subtrees go in the points' order, so that a worker's share lies together.
            subtrees.sort(null);
            planSubtrees(plan, Step.SCAN, (local, node) -> build(node, new double[SAMPLE]));
            plan.onWorkers(Step.SCAN, 1, local -> forTrunk(this::enclose));
        }
    }

    private void build(int root, double[] sample) {
        for (int node = root; node < end(root); node++) {
            if (to(node) - from(node) > LEAF) {
                split(node, sample);
            }
        }
        for (int node = end(root) - 1; node >= root; node--) {
            if (to(node) > 0) {
                enclose(node);
            }
        }
    }

    private void split(int node, double[] sample) {
        int from = from(node);
        int to = to(node);
        int middle = divide(from, to, widestAxis(from, to), sample);
        int right = node + 2 * ((middle - from) / SMALLEST_LEAF);
        nodes[4 * node + RIGHT] = right;
        open(node + 1, from, middle, node);
        open(right, middle, to, node);
    }

    private void open(int node, int from, int to, int parent) {
        nodes[4 * node + FROM] = from;
        nodes[4 * node + TO] = to;
        nodes[4 * node + PARENT] = parent;
    }

    private int widestAxis(int from, int to) {
        int stride = Math.max(1, (to - from) / (2 * SAMPLE));
        int widest = 0;
        double widestSpread = -1;
        for (int axis = 0; axis < dimensions; axis++) {
            double first = points[from * dimensions + axis];
            double sum = 0;
            double squares = 0;
            int count = 0;
            for (int point = from; point < to; point += stride, count++) {
                double offset = points[point * dimensions + axis] - first;
                sum += offset;
                squares += offset * offset;
            }
            double spread = squares - sum * sum / count;
            widest = spread > widestSpread ? axis : widest;
            widestSpread = Math.max(spread, widestSpread);
        }
        return widest;
    }

    /** This quickselect is content with any cut in the middle third. No point before the cut exceeds one after it. */
    private int divide(int from, int to, int axis, double[] sample) {
        int third = (to - from) / 3;
        int low = from;
        int high = to;
        while (true) {
            double pivot = medianOfSample(low, high, axis, sample);
            int below = partition(low, high, axis, pivot);
            if (below > to - third) {
                high = below;
            } else if (below >= from + third) {
                return below;
            } else {
                low = partition(below, high, axis, Math.nextUp(pivot));
                if (low >= from + third) {
                    return Math.min(low, from + (to - from) / 2);
                }
            }
        }
    }

    private double medianOfSample(int from, int to, int axis, double[] sample) {
        for (int taken = 0; taken < SAMPLE; taken++) {
            double value = points[(from + (int) ((to - from) * (2L * taken + 1) / (2 * SAMPLE))) * dimensions + axis];
            int place = taken;
            for (; place > 0 && sample[place - 1] > value; place--) {
                sample[place] = sample[place - 1];
            }
            sample[place] = value;
        }
        return sample[SAMPLE / 2];
    }

    /** Moves the points below a pivot to the front. It always swaps, since a branch would be mispredicted. */
    private int partition(int from, int to, int axis, double pivot) {
        int below = from;
        for (int point = from; point < to; point++) {
            int isBelow = (int) (Double.doubleToRawLongBits(points[point * dimensions + axis] - pivot + 0.0) >>> 63);
            swap(point, below);
            below += isBelow;
        }
        return below;
    }

    private void swap(int one, int other) {
        int number = numbers[one];
        numbers[one] = numbers[other];
        numbers[other] = number;
        int first = one * dimensions;
        int second = other * dimensions;
        swapCoordinate(first, second);
        if (dimensions > 1) {
            swapCoordinate(first + 1, second + 1);
        }
        if (dimensions > 2) {
            swapCoordinate(first + 2, second + 2);
        }
        for (int axis = 3; axis < dimensions; axis++) {
            swapCoordinate(first + axis, second + axis);
        }
    }

    private void swapCoordinate(int one, int other) {
        double coordinate = points[one];
        points[one] = points[other];
        points[other] = coordinate;
    }

    private void enclose(int node) {
        for (int axis = 0; axis < dimensions; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            if (isLeaf(node)) {
                for (int point = from(node); point < to(node); point++) {
                    low = Math.min(low, points[point * dimensions + axis]);
                    high = Math.max(high, points[point * dimensions + axis]);
                }
            } else {
                int left = 2 * dimensions * (node + 1) + axis;
                int right = 2 * dimensions * right(node) + axis;
                low = Math.min(boxes[left], boxes[right]);
                high = Math.max(boxes[left + dimensions], boxes[right + dimensions]);
            }
            boxes[2 * dimensions * node + axis] = low;
            boxes[2 * dimensions * node + dimensions + axis] = high;
        }
    }
}
