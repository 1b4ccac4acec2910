package org.spanforest.engine.steiner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.DisjointSets;
import org.spanforest.testing.OneThread;

/** Each pass against a plain search for the moves that it is meant to find. */
class LocalSearchTest {
    private static final int VERTICES = 40;
    private static final double FAR = 1e9;

    @ParameterizedTest
    @ValueSource(ints = {50, 70, 200})
    void passGainsExactlyWhenSomeMoveDoes(int edges) {
        Random random = new Random(edges);
        Set<Boolean> outcomes = new HashSet<>();
        for (int trial = 0; trial < 40; trial++) {
            Graph.Builder builder = Graph.builder();
            IntStream.range(1, edges)
                    .forEach(edge -> builder.addEdge(
                            edge % VERTICES, random.nextInt(Math.min(edge, VERTICES)), 20 + random.nextInt(40)));
            Graph input = builder.build();
            int[] terminals =
                    random.ints(4 + trial / 3, 0, VERTICES).sorted().distinct().toArray();
            Plan plan = new Plan(1, Grain.standard());
            plan.onWorkers(Step.OTHER, 1, local -> {
                Meter meter = new Meter(local);
                descend(
                        new SteinerGraph(
                                GRAPH_ACCESS.columns(input),
                                terminals,
                                OneThread.solve(input, Objective.MINIMUM),
                                meter),
                        meter,
                        outcomes);
            });
            plan.next().run(0, () -> false);
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }

    private static void descend(SteinerGraph graph, Meter meter, Set<Boolean> outcomes) {
        int[] scratch = new int[VERTICES];
        Arrays.fill(scratch, -1);
        Regions regions = new Regions(graph, new ShortestPaths(graph, meter), meter);
        Tree tree = Tree.spanning(graph, IntStream.range(0, VERTICES).toArray(), scratch, meter);
        for (BitSet moved = new BitSet(); moved != null; ) {
            Tree before = tree;
            assertInsertions(graph, before, new InsertionPass(graph, before, scratch, meter).run());
            moved = new KeyPathPass(graph, before, regions, meter).run();
            outcomes.add(moved != null);
            assertThat(moved != null).isEqualTo(someKeyMoveGains(graph, before));
            tree = moved == null ? before : Tree.spanning(graph, moved.stream().toArray(), scratch, meter);
            assertThat(moved == null || tree.length < before.length).isTrue();
        }
    }

    private static void assertInsertions(SteinerGraph graph, Tree tree, int[] found) {
        List<Integer> members = Arrays.stream(tree.vertices).boxed().toList();
        double[][] lengths = matrixOf(graph);
        double[] gains = IntStream.range(0, VERTICES)
                .mapToDouble(vertex -> members.contains(vertex)
                        ? 0
                        : tree.length
                                - spanningLength(
                                        Stream.concat(members.stream(), Stream.of(vertex))
                                                .map(List::of)
                                                .toList(),
                                        lengths))
                .toArray();
        double greatest = Arrays.stream(gains).max().orElseThrow();

        assertThat(found.length == 0 ? 0 : gains[found[0]]).isEqualTo(greatest);
        assertThat(Arrays.stream(found).allMatch(vertex -> gains[vertex] > 0)).isTrue();
    }

    /**
     * Takes out each node that is no terminal, or each edge, prunes what then dangles, and joins the pieces by shortest
     * paths.
     */
    private static boolean someKeyMoveGains(SteinerGraph graph, Tree tree) {
        double[][] distances = matrixOf(graph);
        for (int via = 0; via < VERTICES; via++) {
            for (int pair = 0; pair < VERTICES * VERTICES; pair++) {
                distances[pair / VERTICES][pair % VERTICES] = Math.min(
                        distances[pair / VERTICES][pair % VERTICES],
                        distances[pair / VERTICES][via] + distances[via][pair % VERTICES]);
            }
        }
        return IntStream.range(1, tree.size())
                .anyMatch(node -> gains(graph, tree, lower -> lower == node, distances)
                        || (!graph.isTerminal[tree.vertices[node]]
                                && gains(
                                        graph,
                                        tree,
                                        lower -> lower == node || tree.parents[lower] == node,
                                        distances)));
    }

    private static boolean gains(SteinerGraph graph, Tree tree, IntPredicate isRemoved, double[][] distances) {
        List<Integer> kept = new ArrayList<>(IntStream.range(1, tree.size())
                .filter(isRemoved.negate())
                .boxed()
                .toList());
        IntToLongFunction degree = node -> kept.stream()
                .filter(lower -> lower == node || tree.parents[lower] == node)
                .count();
        IntPredicate dangles = node -> !graph.isTerminal[tree.vertices[node]] && degree.applyAsLong(node) == 1;
        for (int turn = 0; turn < tree.size(); turn++) {
            kept.removeIf(lower -> dangles.test(lower) || dangles.test(tree.parents[lower]));
        }
        DisjointSets sets = new DisjointSets(tree.size());
        kept.forEach(lower -> sets.join(lower, tree.parents[lower]));
        Map<Integer, List<Integer>> pieces = IntStream.range(0, tree.size())
                .filter(node -> graph.isTerminal[tree.vertices[node]] || degree.applyAsLong(node) > 0)
                .boxed()
                .collect(Collectors.groupingBy(
                        sets::find, Collectors.mapping(node -> tree.vertices[node], Collectors.toList())));
        return kept.stream()
                                .mapToDouble(lower -> graph.lengths[graph.arcs[tree.edges[lower]]])
                                .sum()
                        + spanningLength(List.copyOf(pieces.values()), distances)
                < tree.length;
    }

    /** Returns the length of the minimum spanning tree of some sets of vertices, by Prim's method. */
    private static double spanningLength(List<List<Integer>> sets, double[][] lengths) {
        List<List<Integer>> open = new ArrayList<>(sets);
        List<Integer> reached = new ArrayList<>(open.remove(0));
        ToDoubleFunction<List<Integer>> gap = set -> set.stream()
                .flatMapToDouble(one -> reached.stream().mapToDouble(other -> lengths[one][other]))
                .min()
                .orElseThrow();
        double sum = 0;
        while (!open.isEmpty()) {
            List<Integer> next = Collections.min(open, Comparator.comparingDouble(gap));
            sum += gap.applyAsDouble(next);
            open.remove(next);
            reached.addAll(next);
        }
        return sum;
    }

    private static double[][] matrixOf(SteinerGraph graph) {
        double[][] lengths = new double[VERTICES][VERTICES];
        Arrays.stream(lengths).forEach(row -> Arrays.fill(row, FAR));
        for (int arc = 0; arc < graph.heads.length; arc++) {
            lengths[graph.tail(arc)][graph.heads[arc]] =
                    Math.min(lengths[graph.tail(arc)][graph.heads[arc]], graph.lengths[arc]);
        }
        return lengths;
    }
}
