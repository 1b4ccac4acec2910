package org.spanforest.engine.distances.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.ModelChecker;
import org.spanforest.testing.OneThread;

/** The k-d tree and its searches against all pairs, in more dimensions than their loops spell out. */
class TreeSearchTest {
    private static final int SIZE = 700;

    private PointSpace given;
    private KdTree tree;
    private Measure measure;
    private final List<Integer> nodes = new ArrayList<>();

    static Stream<Arguments> sets() {
        return IntStream.rangeClosed(1, 7)
                .boxed()
                .flatMap(dimensions -> Stream.of(
                        Arguments.of(Cloud.UNEVEN_CLUSTERS, dimensions, Measure.EUCLIDEAN),
                        Arguments.of(Cloud.LATTICE, dimensions, Measure.MANHATTAN)));
    }

    @ParameterizedTest
    @MethodSource("sets")
    void treeHoldsEachPointInTightBoxesThatDoNotOverlap(Cloud cloud, int dimensions, Measure measure) {
        build(cloud, dimensions, measure);
        assertThat(IntStream.of(tree.numbers).sorted().toArray())
                .isEqualTo(IntStream.range(0, SIZE).toArray());
        for (int node : nodes) {
            for (int axis = 0; axis < dimensions; axis++) {
                DoubleSummaryStatistics along = coordinates(node, axis);
                assertThat(List.of(low(node, axis), high(node, axis))).containsExactly(along.getMin(), along.getMax());
            }
            assertThat(tree.leastNumbers[node])
                    .isEqualTo(Arrays.stream(tree.numbers, tree.from(node), tree.to(node))
                            .min()
                            .orElseThrow());
            if (tree.isLeaf(node)) {
                assertThat(tree.to(node) - tree.from(node))
                        .isBetween(KdTree.smallestLeaf(dimensions), tree.largestLeaf);
            } else {
                assertThat(IntStream.range(0, dimensions))
                        .anyMatch(axis -> high(node + 1, axis) <= low(tree.right(node), axis));
            }
        }
    }

    @Test
    void pointsOfEveryMagnitudeMakeNoDeepTree() {
        double[] powers = IntStream.range(0, 15_000)
                .mapToDouble(point -> Math.pow(2, point / 15.0 - 510))
                .toArray();
        build(PointSpace.of(powers, 1, Measure.MANHATTAN));
        assertThat(nodes.stream()
                        .mapToLong(node -> IntStream.iterate(node, above -> above != 0, tree::parent)
                                .count())
                        .max()
                        .orElseThrow())
                .isBetween(40L, 60L);
    }

    @ParameterizedTest
    @MethodSource("sets")
    void listHasTheBestEdgesInOrderAndNoOtherIsNearerThanItsBound(Cloud cloud, int dimensions, Measure measure) {
        build(cloud, dimensions, measure);
        int[] lists = new int[NeighbourSearch.COUNT * SIZE];
        double[] beyond = new double[SIZE];
        onAWorker(local -> {
            NeighbourSearch search = new NeighbourSearch(new ComponentLabels(tree), local, new SearchBudget());
            leaves().forEach(leaf -> search.findBatch(leaf, tree.from(leaf), tree.to(leaf), lists, beyond));
        });
        for (int point = 0; point < SIZE; point += 7) {
            int own = point;
            List<Integer> best = IntStream.range(0, SIZE)
                    .filter(other -> other != own)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(other -> raw(own, other))
                            .thenComparing(other -> tree.numbers[other]))
                    .toList();
            List<Integer> listed = Arrays.stream(lists, 4 * own, 4 * own + 4)
                    .filter(other -> other != own)
                    .boxed()
                    .toList();
            double next = raw(own, best.get(listed.size()));
            assertThat(listed).isEqualTo(best.subList(0, listed.size()));
            assertThat(next).isCloseTo(raw(own, best.get(4)), within(next * 1e-5));
            assertThat(beyond[own]).isBetween(next * (1 - 1e-6), next);
        }
    }

    @ParameterizedTest
    @MethodSource("sets")
    void partnerSearchFindsTheFirstOfTheBestEdgesAndNoneThatIsNoBetter(Cloud cloud, int dimensions, Measure measure) {
        build(cloud, dimensions, measure);
        ComponentLabels labels = runsOfPoints();
        onAWorker(local -> {
            PartnerSearch search = new PartnerSearch(labels, local, new SearchBudget());
            leaves().forEach(leaf -> {
                for (int most : new int[] {1, 3, 4, SIZE}) {
                    assertBestEdge(search, leaf, most);
                }
            });
        });
    }

    private void assertBestEdge(PartnerSearch search, int leaf, int most) {
        int component = search.components[tree.from(leaf)];
        int[] queries = IntStream.range(tree.from(leaf), tree.to(leaf))
                .filter(point -> search.components[point] == component)
                .limit(most)
                .toArray();
        int best = Arrays.stream(queries)
                .flatMap(point -> IntStream.range(0, SIZE)
                        .filter(other -> search.components[other] != component)
                        .map(other -> point * SIZE + other))
                .boxed()
                .min(Comparator.<Integer>comparingDouble(edge -> raw(edge / SIZE, edge % SIZE))
                        .thenComparing(
                                edge -> ComponentLeaders.pair(tree.numbers[edge / SIZE], tree.numbers[edge % SIZE])))
                .orElseThrow();
        search.begin(component);
        Arrays.stream(queries).forEach(search::addQuery);
        assertThat(search.findInTree(leaf)).isTrue();
        assertThat(search.point * SIZE + search.partner).isEqualTo(best);

        search.begin(component);
        search.beat(best / SIZE, best % SIZE, raw(best / SIZE, best % SIZE));
        Arrays.stream(queries).forEach(search::addQuery);
        search.findInTree(leaf);
        assertThat(search.partner).isEqualTo(TreeSearch.NONE);
    }

    @Test
    @Tag("slow")
    void componentKeepsItsBestPointInEveryInterleaving() {
        ModelChecker.race(
                () -> {
                    ComponentLeaders leaders = new ComponentLeaders(
                            Measure.MANHATTAN, new int[] {0, 1, 2}, new int[] {2, 2}, new double[] {9, 8});
                    leaders.clear(0, 1);
                    return leaders;
                },
                (leaders, worker) -> leaders.offer(0, worker),
                leaders -> leaders.of(0) == 1);
    }

    private void build(Cloud cloud, int dimensions, Measure chosen) {
        build(cloud.points(SIZE, dimensions, chosen, dimensions));
    }

    private void build(PointSpace points) {
        measure = points.measure();
        given = points;
        tree = new KdTree(given);
        Plan plan = new Plan(3, new Grain(16, 60, 2, 16, 32));
        tree.planBuilding(plan);
        OneThread.runPhases(plan::next, 1);
        nodes.add(0);
        for (int index = 0; index < nodes.size(); index++) {
            int node = nodes.get(index);
            nodes.addAll(tree.isLeaf(node) ? List.of() : List.of(node + 1, tree.right(node)));
        }
    }

    private Stream<Integer> leaves() {
        return nodes.stream().filter(tree::isLeaf);
    }

    private static void onAWorker(Consumer<WorkerLocal> task) {
        Plan plan = new Plan(1, Grain.standard());
        plan.onWorkers(Step.SCAN, 1, task);
        OneThread.runPhases(plan::next, 1);
    }

    /** Long runs in the tree's order put some nodes inside one component, and leave others mixed. */
    private ComponentLabels runsOfPoints() {
        ComponentLabels labels = new ComponentLabels(tree);
        Arrays.setAll(labels.ofPoints, point -> point / 260);
        for (int node : nodes) {
            int first = labels.ofPoints[tree.from(node)];
            labels.ofNodes[node] = first == labels.ofPoints[tree.to(node) - 1] ? first : ComponentLabels.MIXED;
        }
        return labels;
    }

    private double raw(int point, int other) {
        double sum = 0;
        for (int axis = 0; axis < tree.dimensions; axis++) {
            sum += measure.term(coordinate(point, axis) - coordinate(other, axis));
        }
        return sum;
    }

    private DoubleSummaryStatistics coordinates(int node, int axis) {
        return IntStream.range(tree.from(node), tree.to(node))
                .mapToDouble(point -> coordinate(point, axis))
                .summaryStatistics();
    }

    /** Reads the input and not the tree's copy, which could be wrong. */
    private double coordinate(int point, int axis) {
        return given.coordinates()[tree.numbers[point] * tree.dimensions + axis];
    }

    private double low(int node, int axis) {
        return tree.boxes[2 * tree.dimensions * node + axis];
    }

    private double high(int node, int axis) {
        return tree.boxes[2 * tree.dimensions * node + tree.dimensions + axis];
    }
}
