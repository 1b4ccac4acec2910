package org.spanforest.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.graph.spaces.Space;

/** A stable Kruskal that shares nothing with the product, and the assertion that a forest equals its answer. */
public final class Oracle {
    /** Returns the graph of all pairs that have a weight, in row order. */
    public static Graph complete(Space space, Objective objective) {
        Graph.Builder graph = Graph.builder(space.size());
        for (int first = 0; first < space.size(); first++) {
            for (int second = first + 1; second < space.size(); second++) {
                double weight = space.weight(first, second, objective == Objective.MAXIMUM);
                if (Double.isNaN(weight)) {
                    continue;
                }
                if (space.isExact()) {
                    graph.addEdge(first, second, (long) weight);
                } else {
                    graph.addEdge(first, second, weight);
                }
            }
        }
        return graph.build();
    }

    /** Returns the tree of all pairs in row order, by Prim's method, for sets whose complete graph is too large. */
    public static List<Edge> tree(Space space, Objective objective) {
        int size = space.size();
        double sign = objective == Objective.MINIMUM ? 1 : -1;
        double[] costs = new double[size];
        Edge[] best = new Edge[size];
        boolean[] reached = new boolean[size];
        List<Edge> tree = new ArrayList<>();
        for (int added = 0; tree.size() < size - 1; ) {
            reached[added] = true;
            int next = -1;
            for (int other = 0; other < size; other++) {
                if (reached[other]) {
                    continue;
                }
                int lower = Math.min(added, other);
                int higher = Math.max(added, other);
                double weight = space.weight(lower, higher, sign < 0);
                long position = (long) lower * (2 * size - lower - 1) / 2 + higher - lower - 1;
                if (best[other] == null || precedes(sign * weight, position, costs[other], best[other])) {
                    costs[other] = sign * weight;
                    best[other] = space.isExact()
                            ? new Edge(position, lower, higher, (long) weight)
                            : new Edge(position, lower, higher, weight);
                }
                if (next < 0 || precedes(costs[other], best[other].position(), costs[next], best[next])) {
                    next = other;
                }
            }
            tree.add(best[next]);
            added = next;
        }
        tree.sort(Comparator.comparingLong(Edge::position));
        return tree;
    }

    private static boolean precedes(double cost, long position, double rivalCost, Edge rival) {
        return cost < rivalCost || (cost == rivalCost && position < rival.position());
    }

    private Oracle() {}

    public static long[] positions(Graph graph, Objective objective) {
        Comparator<Long> byWeight = graph.hasExactWeights()
                ? Comparator.comparingLong(graph::exactWeight)
                : Comparator.comparingDouble(position -> graph.weight(position) + 0.0);
        int[] parents = IntStream.range(0, graph.vertexCount()).toArray();
        List<Long> order = LongStream.range(0, graph.edgeCount())
                .boxed()
                .sorted(objective == Objective.MINIMUM ? byWeight : byWeight.reversed())
                .toList();
        LongStream.Builder chosen = LongStream.builder();
        for (long position : order) {
            int source = find(parents, graph.source(position));
            int target = find(parents, graph.target(position));
            if (source != target) {
                parents[source] = target;
                chosen.add(position);
            }
        }
        return chosen.build().sorted().toArray();
    }

    public static long[] positions(Forest forest) {
        return IntStream.range(0, forest.edgeCount())
                .mapToLong(forest::position)
                .toArray();
    }

    public static void assertIsForestOf(Forest forest, Graph graph) {
        assertIsForestOf(forest, graph, positions(graph, forest.objective()));
    }

    public static void assertIsForestOf(Forest forest, Graph graph, long[] expected) {
        assertThat(positions(forest)).isEqualTo(expected);
        assertThat(forest.edges())
                .isEqualTo(Arrays.stream(expected).mapToObj(graph::edge).toList());
        assertThat(IntStream.range(0, forest.vertexCount())
                        .map(forest::component)
                        .toArray())
                .isEqualTo(components(graph));
        if (graph.hasExactWeights()) {
            assertThat(forest.exactTotalWeight())
                    .isEqualTo(Arrays.stream(expected)
                            .mapToObj(edge -> BigInteger.valueOf(graph.exactWeight(edge)))
                            .reduce(BigInteger.ZERO, BigInteger::add));
        } else {
            double magnitude = Arrays.stream(expected)
                    .mapToDouble(edge -> Math.abs(graph.weight(edge)))
                    .sum();
            if (Double.isFinite(magnitude)) {
                assertThat(forest.totalWeight())
                        .isCloseTo(
                                Arrays.stream(expected)
                                        .mapToDouble(graph::weight)
                                        .sum(),
                                within(4 * Math.ulp(magnitude)));
            }
        }
    }

    /** Asserts that the rounds count up, and that each starts with the components that the last one left. */
    public static void assertRoundsAddUp(Forest forest) {
        int components = forest.vertexCount();
        int number = 0;
        for (Round round : forest.rounds()) {
            assertThat(List.of(round.number(), round.components())).isEqualTo(List.of(++number, components));
            assertThat(round.merges()).isPositive();
            components -= round.merges();
        }
        assertThat(components).isEqualTo(forest.componentCount());
    }

    private static int[] components(Graph graph) {
        int[] parents = IntStream.range(0, graph.vertexCount()).toArray();
        for (long position = 0; position < graph.edgeCount(); position++) {
            parents[find(parents, graph.source(position))] = find(parents, graph.target(position));
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        return IntStream.range(0, parents.length)
                .map(vertex -> numbers.computeIfAbsent(find(parents, vertex), root -> numbers.size()))
                .toArray();
    }

    private static int find(int[] parents, int vertex) {
        int current = vertex;
        while (parents[current] != current) {
            parents[current] = parents[parents[current]];
            current = parents[current];
        }
        return current;
    }

    /** Returns each item's distance to its nearest at this rank, itself included, or NaN if it has too few. */
    public static double[] coreDistances(Space space, int samples) {
        return IntStream.range(0, space.size())
                .mapToDouble(item -> {
                    double[] row = new double[space.size()];
                    Arrays.setAll(
                            row,
                            other -> other == item
                                    ? 0
                                    : space.weight(Math.min(item, other), Math.max(item, other), false));
                    Arrays.sort(row);
                    return row[samples - 1];
                })
                .toArray();
    }
}
