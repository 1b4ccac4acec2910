package org.spanforest.analysis;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/**
 * Searches all pairs of items for one that would improve a claimed forest. For the minimum forest of points, it skips
 * two groups whose bounding boxes are too far apart to hold such a pair. It shares no code with the solvers' searches.
 */
final class PairCheck {
    private static final int LEAF = 16;
    private static final int SHARED_FROM = 1 << 12;

    /** The items {@code order[from .. to - 1]}, all of which the forest has joined by the time {@code joined}. */
    private static final class Group {
        final int from;
        final int to;
        List<Group> parts = List.of();
        double[] box = {};
        int joined = -1;

        Group(int from, int to) {
            this.from = from;
            this.to = to;
        }
    }

    private final Space space;
    private final boolean maximum;
    private final @Nullable PointSpace points;
    private final int[] order;
    private final JoinHistory history;

    /** The weight of the edge that was joined at each time, negated for a maximum forest. */
    private final double[] costs;

    /** The edges are pairs of the space, with its weights. */
    PairCheck(Space space, Graph edges, Objective objective) {
        this.space = space;
        maximum = objective == Objective.MAXIMUM;
        points = !maximum && space instanceof PointSpace given ? given : null;
        order = IntStream.range(0, space.size()).toArray();
        history = new JoinHistory(space.size());
        EdgeColumns columns = GRAPH_ACCESS.columns(edges);
        int[] byCost = WeightRanks.order(IntStream.range(0, columns.edgeCount())
                .mapToLong(edge -> WeightRanks.of(columns, edge, objective))
                .toArray());
        costs = new double[byCost.length];
        for (int time = 0; time < byCost.length; time++) {
            history.join(edges.source(byCost[time]), edges.target(byCost[time]), time);
            costs[time] = maximum ? -edges.weight(byCost[time]) : edges.weight(byCost[time]);
        }
    }

    /**
     * Returns the two items of a pair that joins two trees, or that is better than the worst edge on the forest's path
     * between them. The lower item comes first.
     */
    Optional<List<Integer>> findBetterPair() {
        if (order.length < 2) {
            return Optional.empty();
        }
        Group all = group(0, order.length);
        return Optional.ofNullable(search(all, all));
    }

    private Group group(int from, int to) {
        Group group = new Group(from, to);
        if (points != null) {
            enclose(group, points);
        }
        if (to - from > LEAF) {
            IntStream halves = to - from > SHARED_FROM ? IntStream.of(0, 1).parallel() : IntStream.of(0, 1);
            int middle = (from + to) >>> 1;
            group.parts = halves.mapToObj(half -> half == 0 ? group(from, middle) : group(middle, to))
                    .toList();
            group.parts.forEach(part -> group.joined =
                    Math.max(group.joined, Math.max(part.joined, history.joinedAt(order[from], order[part.from]))));
        } else {
            IntStream.range(from, to)
                    .forEach(index ->
                            group.joined = Math.max(group.joined, history.joinedAt(order[from], order[index])));
        }
        return group;
    }

    /**
     * Computes a group's bounding box, and sorts the group along the box's longest side. The sort keys are floats,
     * which affects only the speed.
     */
    private void enclose(Group group, PointSpace given) {
        int width = given.dimensions();
        double[] box = new double[2 * width];
        int longest = 0;
        for (int axis = 0; axis < width; axis++) {
            box[axis] = Double.POSITIVE_INFINITY;
            box[width + axis] = Double.NEGATIVE_INFINITY;
            for (int index = group.from; index < group.to; index++) {
                box[axis] = Math.min(box[axis], given.coordinates()[order[index] * width + axis]);
                box[width + axis] = Math.max(box[width + axis], given.coordinates()[order[index] * width + axis]);
            }
            longest = box[width + axis] - box[axis] > box[width + longest] - box[longest] ? axis : longest;
        }
        group.box = box;
        long[] keys = new long[group.to - group.from];
        for (int index = 0; index < keys.length; index++) {
            int item = order[group.from + index];
            keys[index] =
                    (long) Float.floatToIntBits((float) (given.coordinates()[item * width + longest] - box[longest]))
                                    << Integer.SIZE
                            | item;
        }
        Arrays.sort(keys);
        for (int index = 0; index < keys.length; index++) {
            order[group.from + index] = (int) keys[index];
        }
    }

    /**
     * Searches the pairs with an item in each group. The groups are either the same one, or the first lies before the
     * second in {@code order}.
     */
    private @Nullable List<Integer> search(Group one, Group other) {
        if (points != null
                && !beats(
                        gap(one, other, points),
                        Math.max(
                                Math.max(one.joined, other.joined),
                                history.joinedAt(order[one.from], order[other.from])))) {
            return null;
        }
        if (one.parts.isEmpty() && other.parts.isEmpty()) {
            return scan(one, other);
        }
        List<Supplier<@Nullable List<Integer>>> searches = new ArrayList<>();
        for (Group first : one.parts.isEmpty() ? List.of(one) : one.parts) {
            for (Group second : other.parts.isEmpty() ? List.of(other) : other.parts) {
                if (first.from <= second.from) {
                    searches.add(() -> search(first, second));
                }
            }
        }
        return (one.to - one.from > SHARED_FROM ? searches.parallelStream() : searches.stream())
                .map(Supplier::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable List<Integer> scan(Group one, Group other) {
        for (int first = one.from; first < one.to; first++) {
            for (int second = Math.max(first + 1, other.from); second < other.to; second++) {
                int lower = Math.min(order[first], order[second]);
                int higher = Math.max(order[first], order[second]);
                double weight = space.weight(lower, higher, maximum);
                if (!Double.isNaN(weight) && beats(maximum ? -weight : weight, history.joinedAt(lower, higher))) {
                    return List.of(lower, higher);
                }
            }
        }
        return null;
    }

    private boolean beats(double cost, int time) {
        return time == JoinHistory.NEVER || (time >= 0 && cost < costs[time]);
    }

    private static double gap(Group one, Group other, PointSpace given) {
        int width = given.dimensions();
        double raw = 0;
        for (int axis = 0; axis < width; axis++) {
            raw += given.measure()
                    .term(Math.max(
                            0,
                            Math.max(
                                    one.box[axis] - other.box[width + axis], other.box[axis] - one.box[width + axis])));
        }
        return given.measure().distance(raw);
    }
}
