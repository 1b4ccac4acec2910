package org.spanforest.engine.distances.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.ModelChecker;
import org.spanforest.testing.OneThread;

/** The k-d tree and its searches against all pairs, in more dimensions than their loops spell out. */
class TreeSearchTest {
    private static final int SIZE = 230;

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
            if (tree.isLeaf(node)) {
                assertThat(tree.to(node) - tree.from(node)).isBetween(KdTree.LEAF / 3, KdTree.LEAF);
            } else {
                assertThat(IntStream.range(0, dimensions))
                        .anyMatch(axis -> high(node + 1, axis) <= low(tree.right(node), axis));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("sets")
    void noPointOffAListIsNearerThanItsBound(Cloud cloud, int dimensions, Measure measure) {
        build(cloud, dimensions, measure);
        NeighbourSearch search = new NeighbourSearch(tree, measure, new int[tree.capacity()]);
        int[] lists = new int[NeighbourSearch.COUNT * SIZE];
        forEachPoint((point, leaf) -> {
            double bound = search.find(point, leaf, lists);
            Set<Integer> listed =
                    Arrays.stream(lists, 4 * point, 4 * point + 4).boxed().collect(Collectors.toSet());
            double nearestOffTheList = IntStream.range(0, SIZE)
                    .filter(other -> other != point && !listed.contains(other))
                    .mapToDouble(other -> raw(point, other))
                    .min()
                    .orElseThrow();
            assertThat(listed).hasSize(4).doesNotContain(point);
            double farthestListed = listed.stream()
                    .mapToDouble(other -> raw(point, other))
                    .max()
                    .orElseThrow();
            assertThat(bound).isBetween(farthestListed * (1 - 1e-6), nearestOffTheList);
        });
    }

    @ParameterizedTest
    @MethodSource("sets")
    void partnerIsTheFirstOfTheNearestInAnotherComponent(Cloud cloud, int dimensions, Measure measure) {
        build(cloud, dimensions, measure);
        int[] components = runsOfPoints();
        PartnerSearch search = new PartnerSearch(tree, measure, components, nodeComponents(components));
        forEachPoint((point, leaf) -> {
            int best = IntStream.range(0, SIZE)
                    .filter(other -> components[other] != components[point])
                    .boxed()
                    .min(Comparator.<Integer>comparingDouble(other -> raw(point, other))
                            .thenComparing(other -> tree.numbers[other]))
                    .orElseThrow();
            double raw = raw(point, best);
            for (double reach : new double[] {raw, Double.POSITIVE_INFINITY}) {
                assertThat(search.findInTree(point, leaf, reach)).isTrue();
                assertThat(search.partner).isEqualTo(best);
            }
            if (raw > 0) {
                assertThat(search.findInTree(point, leaf, Math.nextDown(raw))).isFalse();
                assertThat(search.nearest()).isEqualTo(raw);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("sets")
    void nodeIsNearOthersFromTheirVeryDistanceOn(Cloud cloud, int dimensions, Measure measure) {
        build(cloud, dimensions, measure);
        int[] components = runsOfPoints();
        int[] nodeComponents = nodeComponents(components);
        PartnerSearch search = new PartnerSearch(tree, measure, components, nodeComponents);
        assertThat(nodes.stream().filter(node -> nodeComponents[node] >= 0))
                .isNotEmpty()
                .allSatisfy(node -> {
                    double nearest = IntStream.range(0, SIZE)
                            .filter(point -> components[point] != nodeComponents[node])
                            .mapToDouble(point -> toBox(point, node))
                            .min()
                            .orElseThrow();
                    assertThat(search.isNearOthers(node, nearest)).isTrue();
                    assertThat(nearest > 0 && search.isNearOthers(node, Math.nextDown(nearest)))
                            .isFalse();
                });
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
        measure = chosen;
        given = cloud.points(SIZE, dimensions, measure, dimensions);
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

    private void forEachPoint(BiConsumer<Integer, Integer> check) {
        nodes.stream()
                .filter(tree::isLeaf)
                .forEach(leaf ->
                        IntStream.range(tree.from(leaf), tree.to(leaf)).forEach(point -> check.accept(point, leaf)));
    }

    /** Long runs in the tree's order put some nodes inside one component, and leave others mixed. */
    private static int[] runsOfPoints() {
        return IntStream.range(0, SIZE).map(point -> point / 70).toArray();
    }

    private int[] nodeComponents(int[] components) {
        int[] ofNodes = new int[tree.capacity()];
        for (int node : nodes) {
            int first = components[tree.from(node)];
            ofNodes[node] = first == components[tree.to(node) - 1] ? first : TreeSearch.MIXED;
        }
        return ofNodes;
    }

    private double raw(int point, int other) {
        double sum = 0;
        for (int axis = 0; axis < tree.dimensions; axis++) {
            sum += measure.term(coordinate(point, axis) - coordinate(other, axis));
        }
        return sum;
    }

    private double toBox(int point, int node) {
        double sum = 0;
        for (int axis = 0; axis < tree.dimensions; axis++) {
            double coordinate = coordinate(point, axis);
            sum += measure.term(coordinate - Math.max(low(node, axis), Math.min(high(node, axis), coordinate)));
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
