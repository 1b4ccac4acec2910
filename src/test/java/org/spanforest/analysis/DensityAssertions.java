package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;

/** Holds the cuts of a forest to the {@link DensityOracle}. */
final class DensityAssertions {
    private DensityAssertions() {}

    static void assertAgrees(Forest forest, Distances items, int minSamples, Random random) {
        Hdbscan hierarchy = Hdbscan.of(forest);
        // An epsilon that is one of the weights meets the ties.
        double[] weights = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.range(0, forest.edgeCount())
                                .mapToDouble(forest::weight)
                                .filter(Double::isFinite))
                .toArray();
        for (int way = 0; way < 8; way++) {
            int least = 2 + random.nextInt(7);
            SelectionRules rules = new SelectionRules(
                    Hdbscan.Selection.values()[way % 2],
                    way % 4 > 1,
                    way < 4 ? 0 : weights[random.nextInt(weights.length)],
                    way < 4 || random.nextBoolean() ? Integer.MAX_VALUE : 2 + random.nextInt(items.size()));
            DensityClusters found = hierarchy
                    .withEpsilon(rules.epsilon())
                    .withMaxClusterSize(rules.maxClusterSize())
                    .withSelection(rules.selection())
                    .withSingleCluster(rules.allowsSingle())
                    .cut(least);
            DensityOracle expected = new DensityOracle(items, minSamples, least, rules);
            assertSameHierarchy(found, expected);
            Map<Integer, Integer> leaders = new HashMap<>(Map.of(DensityClusters.NOISE, -1));
            int[] all = IntStream.range(0, items.size()).toArray();
            assertThat(Arrays.stream(all)
                            .map(item -> leaders.computeIfAbsent(found.cluster(item), unseen -> item))
                            .toArray())
                    .containsExactly(expected.leaders);
            assertThat(Arrays.stream(all).mapToDouble(found::probability).toArray())
                    .containsExactly(expected.probabilities, within(1e-15));
            assertThat(Arrays.stream(all).mapToDouble(found::outlierScore).toArray())
                    .containsExactly(expected.outlierScores, within(1e-15))
                    .doesNotContain(Double.NaN);
            assertThat(IntStream.range(0, found.count()).map(cluster -> -found.size(cluster)))
                    .isSorted()
                    .allMatch(size -> -size >= least);
            assertThat(found.noiseCount())
                    .isEqualTo(Arrays.stream(expected.leaders)
                            .filter(leader -> leader < 0)
                            .count());
        }
    }

    private static void assertSameHierarchy(DensityClusters found, DensityOracle expected) {
        List<NestedCluster> tree = found.hierarchy();
        Map<List<Integer>, NestedCluster> byCentreAndSize = new HashMap<>();
        tree.forEach(cluster -> byCentreAndSize.put(List.of(cluster.centre(), cluster.size()), cluster));
        Map<DensityOracle.Cluster, Integer> ids = new HashMap<>();
        assertThat(tree).hasSameSizeAs(expected.clusters);
        for (DensityOracle.Cluster wanted : expected.clusters) {
            NestedCluster cluster = byCentreAndSize.get(List.of(expected.centreOf(wanted), wanted.members.size()));
            ids.put(wanted, cluster.id());
            int label = wanted.members.stream()
                    .filter(item -> wanted.equals(expected.chosen[item]))
                    .map(found::cluster)
                    .findAny()
                    .orElse(-1);
            assertThat(List.of(
                            tree.indexOf(cluster), cluster.parent(), cluster.birth(), cluster.end(), cluster.label()))
                    .containsExactly(
                            cluster.id(), ids.getOrDefault(wanted.parent, -1), wanted.birth, wanted.end, label);
            assertThat(cluster.parent()).isLessThan(cluster.id());
            assertThat(Math.min(cluster.stability(), 1e270))
                    .isCloseTo(Math.min(wanted.mass, 1e270), Percentage.withPercentage(1e-6));
        }
    }
}
