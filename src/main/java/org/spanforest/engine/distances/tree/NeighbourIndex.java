package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.distances.screen.LeastValues;
import org.spanforest.engine.distances.screen.Screen;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.spaces.PointSpace;

/** Finds the nearest of some points to any other point, one search at a time. Thread-safe. */
public final class NeighbourIndex {
    private final PointSpace space;

    /** This is null for codes, which have no order, and are all compared. */
    private final @Nullable KdTree tree;

    /** Builds the tree on the calling thread. */
    public NeighbourIndex(PointSpace points) {
        tree = points.measure().comparesOnly() ? null : new KdTree(points);
        space = tree == null ? points : tree.space;
        if (tree != null) {
            Plan plan = new Plan(1, Grain.standard());
            tree.planBuilding(plan);
            for (Phase phase = plan.next(); phase != null; phase = plan.next()) {
                phase.run(0, () -> false);
            }
        }
    }

    /** Returns a distance that no point is nearer than, to the coordinates that begin at {@code start}. */
    public double leastDistance(double[] coordinates, int start) {
        return tree == null ? 0 : space.measure().distance(new RawSums(tree).toNode(coordinates, start, start, 0));
    }

    /**
     * Returns the {@code count} nearest points, and all that are as near as the last of them, from the nearest on. Of
     * many duplicates it may return only {@code count}.
     */
    public Neighbours nearest(double[] coordinates, int start, int count) {
        Search search = new Search(coordinates, start, count);
        if (tree == null) {
            for (int point = 0; point < space.size(); point++) {
                search.offer(point, differences(coordinates, start, point));
            }
        } else {
            search.visit(tree, new RawSums(tree), tree.isScreened() ? new Screen(space) : null, 0);
        }
        return search.result();
    }

    private double differences(double[] coordinates, int start, int point) {
        double sum = 0;
        for (int axis = 0, dimensions = space.dimensions(); axis < dimensions; axis++) {
            sum += space.measure().term(coordinates[start + axis] - space.coordinates()[point * dimensions + axis]);
        }
        return sum;
    }

    /** Some points by their input numbers, with their distances, which ascend. */
    @SuppressWarnings("ArrayRecordComponent") // Each search makes its own.
    public record Neighbours(int[] points, double[] distances) {}

    private final class Search {
        private final double[] coordinates;
        private final int start;
        private final int count;
        private final LeastValues least;

        // These hold every point that was within the limit when it was met.
        private int[] points = new int[64];
        private double[] sums = new double[points.length];
        private int size;
        private double limit = Double.POSITIVE_INFINITY;

        Search(double[] coordinates, int start, int count) {
            this.coordinates = coordinates;
            this.start = start;
            this.count = count;
            least = new LeastValues(count);
        }

        void visit(KdTree tree, RawSums raw, @Nullable Screen screen, int node) {
            int from = tree.from(node);
            if (isOnePlace(tree, node)) {
                weigh(tree, raw, from, Math.min(tree.to(node), from + count));
            } else if (!tree.isLeaf(node)) {
                double toLeft = raw.toNode(coordinates, start, start, node + 1);
                double toRight = raw.toNode(coordinates, start, start, tree.right(node));
                if (Math.min(toLeft, toRight) <= limit) {
                    visit(tree, raw, screen, toLeft <= toRight ? node + 1 : tree.right(node));
                }
                if (Math.max(toLeft, toRight) <= limit) {
                    visit(tree, raw, screen, toLeft <= toRight ? tree.right(node) : node + 1);
                }
            } else if (screen == null) {
                weigh(tree, raw, from, tree.to(node));
            } else {
                screen.bound(tree.blocks[node], coordinates, start);
                for (int at = screen.first(limit); at < tree.to(node) - from; at = screen.next(at + 1, limit)) {
                    weigh(tree, raw, from + at, from + at + 1);
                }
            }
        }

        private void weigh(KdTree tree, RawSums raw, int from, int to) {
            for (int point = from; point < to; point++) {
                offer(tree.numbers[point], raw.toPoint(coordinates, start, point));
            }
        }

        void offer(int point, double sum) {
            if (sum <= limit) {
                if (size == points.length) {
                    points = Arrays.copyOf(points, 2 * size);
                    sums = Arrays.copyOf(sums, 2 * size);
                }
                points[size] = point;
                sums[size++] = sum;
                least.add(sum, point);
                limit = least.bound();
            }
        }

        Neighbours result() {
            double last = least.select();
            int kept = 0;
            for (int index = 0; index < size; index++) {
                points[kept] = points[index];
                sums[kept] = sums[index];
                kept += sums[index] <= last ? 1 : 0;
            }
            double[] sorted = Arrays.copyOf(sums, kept);
            Arrays.sort(sorted);
            // Equal sums find the same place, and then fill the places of their run one after another.
            int[] taken = new int[kept];
            int[] ordered = new int[kept];
            for (int index = 0; index < kept; index++) {
                int place = firstPlace(sorted, sums[index]);
                ordered[place + taken[place]++] = points[index];
            }
            Arrays.setAll(sorted, index -> space.measure().distance(sorted[index]));
            return new Neighbours(ordered, sorted);
        }
    }

    private static int firstPlace(double[] sorted, double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = sorted[middle] < value ? middle + 1 : low;
            high = sorted[middle] < value ? high : middle;
        }
        return low;
    }

    private static boolean isOnePlace(KdTree tree, int node) {
        int box = 2 * tree.dimensions * node;
        return Arrays.equals(
                tree.boxes, box, box + tree.dimensions, tree.boxes, box + tree.dimensions, box + 2 * tree.dimensions);
    }
}
