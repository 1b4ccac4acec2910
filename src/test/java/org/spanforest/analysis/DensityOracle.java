package org.spanforest.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.spanforest.graph.Distances;

/** HDBSCAN* from its definition: the components of the complete graph, as its edges go weight by weight. */
final class DensityOracle {
    /** Each item has here the first item of its cluster, or -1. */
    final int[] leaders;

    final double[] probabilities;
    final double[] outlierScores;

    private final double[][] reachability;
    private final double[] exits;
    private final int least;

    /** All clusters, each after its parent. */
    final List<Cluster> clusters = new ArrayList<>();

    /** Each item has here its chosen cluster, or null. */
    final Cluster[] chosen;

    private final Set<Cluster> selected = new HashSet<>();
    private final SelectionRules rules;

    static final class Cluster {
        Cluster parent;
        double birth;
        final List<Cluster> children = new ArrayList<>();
        final List<Integer> leavers = new ArrayList<>();
        List<Integer> members;
        double mass;
        double end = Double.POSITIVE_INFINITY;

        double deepestEnd() {
            return children.stream().mapToDouble(Cluster::deepestEnd).min().orElse(end);
        }

        double best(int maxSize) {
            return Math.max(
                    members.size() > maxSize ? 0 : mass,
                    children.stream().mapToDouble(child -> child.best(maxSize)).sum());
        }
    }

    DensityOracle(Distances items, int minSamples, int least, SelectionRules rules) {
        this.rules = rules;
        chosen = new Cluster[items.size()];
        this.least = least;
        int size = items.size();
        reachability = reachability(items, minSamples);
        exits = new double[size];
        leaders = new int[size];
        Arrays.fill(leaders, -1);
        probabilities = new double[size];
        outlierScores = new double[size];
        Cluster root = follow(IntStream.range(0, size).boxed().toList(), Double.POSITIVE_INFINITY);
        score(root);
        (rules.allowsSingle() && size >= least ? List.of(root) : root.children).forEach(this::choose);
        // An ancestor comes last, and takes over the items of the clusters inside it.
        for (int index = clusters.size() - 1; index >= 0; index--) {
            if (selected.contains(clusters.get(index))) {
                label(clusters.get(index));
            }
        }
    }

    /** A pair that is no edge is infinitely far apart. */
    private static double[][] reachability(Distances items, int minSamples) {
        double[][] matrix = new double[items.size()][items.size()];
        double[] cores = new double[matrix.length];
        for (int item = 0; item < matrix.length; item++) {
            for (int other = 0; other < matrix.length; other++) {
                double distance = item == other ? 0 : items.between(item, other);
                matrix[item][other] = Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
            }
            cores[item] = Arrays.stream(matrix[item]).sorted().toArray()[minSamples - 1];
        }
        for (int item = 0; item < matrix.length; item++) {
            for (int other = 0; other < matrix.length; other++) {
                matrix[item][other] = Math.max(matrix[item][other], Math.max(cores[item], cores[other]));
            }
        }
        return matrix;
    }

    private Cluster follow(List<Integer> members, double birth) {
        Cluster cluster = new Cluster();
        cluster.members = members;
        cluster.birth = birth;
        clusters.add(cluster);
        for (List<Integer> left = members; !left.isEmpty(); ) {
            double weight = connectingWeight(left);
            List<List<Integer>> large = pieces(left, weight).stream()
                    .filter(piece -> piece.size() >= least)
                    .toList();
            List<Integer> staying = large.size() == 1 ? large.get(0) : List.of();
            for (int item : left) {
                cluster.mass += staying.contains(item) ? 0 : 1 / weight - 1 / birth;
                if (large.stream().noneMatch(piece -> piece.contains(item))) {
                    exits[item] = weight;
                    cluster.leavers.add(item);
                }
            }
            if (large.size() > 1) {
                large.forEach(piece -> cluster.children.add(follow(piece, weight)));
            }
            cluster.children.forEach(child -> child.parent = cluster);
            cluster.end = weight;
            left = staying;
        }
        return cluster;
    }

    /** Returns the greatest weight without whose edges the items fall apart. */
    private double connectingWeight(List<Integer> items) {
        double[] nearest = reachability[items.get(0)].clone();
        List<Integer> open = new ArrayList<>(items.subList(1, items.size()));
        double greatest = open.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        while (!open.isEmpty()) {
            Integer next = open.stream()
                    .min((one, other) -> Double.compare(nearest[one], nearest[other]))
                    .orElseThrow();
            open.remove(next);
            greatest = Math.max(greatest, nearest[next]);
            open.forEach(item -> nearest[item] = Math.min(nearest[item], reachability[next][item]));
        }
        return greatest;
    }

    private List<List<Integer>> pieces(List<Integer> items, double below) {
        List<List<Integer>> pieces = new ArrayList<>();
        List<Integer> open = new ArrayList<>(items);
        while (!open.isEmpty()) {
            List<Integer> piece = new ArrayList<>(List.of(open.remove(0)));
            for (int index = 0; index < piece.size(); index++) {
                double[] row = reachability[piece.get(index)];
                open.removeIf(other -> row[other] < below && piece.add(other));
            }
            pieces.add(piece);
        }
        return pieces;
    }

    private void score(Cluster cluster) {
        for (int item : cluster.leavers) {
            outlierScores[item] =
                    Double.isInfinite(exits[item]) ? 1 : exits[item] == 0 ? 0 : 1 - cluster.deepestEnd() / exits[item];
        }
        cluster.children.forEach(this::score);
    }

    private void choose(Cluster cluster) {
        boolean givesWay = rules.selection() == Hdbscan.Selection.LEAF
                ? !cluster.children.isEmpty()
                : cluster.members.size() > rules.maxClusterSize()
                        || cluster.mass < cluster.best(rules.maxClusterSize()) * (1 - 1e-12);
        if (givesWay) {
            cluster.children.forEach(this::choose);
            return;
        }
        Cluster kept = cluster;
        while (kept.birth < rules.epsilon() && (kept.parent.parent != null || rules.allowsSingle())) {
            kept = kept.parent;
        }
        selected.add(kept);
    }

    private void label(Cluster cluster) {
        double reach = cluster.parent == null && rules.epsilon() > 0 ? rules.epsilon() : Double.MAX_VALUE;
        List<Integer> connected = cluster.members.stream()
                .filter(item -> exits[item] <= reach)
                .sorted()
                .toList();
        for (int item : connected) {
            leaders[item] = connected.get(0);
            chosen[item] = cluster;
            probabilities[item] = exits[item] == 0 ? 1 : Math.min(1, cluster.end / exits[item]);
        }
    }

    /** Returns the member with the least reachability to any other item, and the first of equal ones. */
    int centreOf(Cluster cluster) {
        return cluster.members.stream()
                .sorted()
                .min(Comparator.comparingDouble(item -> IntStream.range(0, exits.length)
                        .filter(other -> other != item)
                        .mapToDouble(other -> reachability[item][other])
                        .min()
                        .orElse(0)))
                .orElseThrow();
    }
}
