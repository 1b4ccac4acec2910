package org.spanforest.analysis;

import java.util.Arrays;

/**
 * A division of the vertices. Clusters are numbered from 0, in the order of their lowest vertices, unless {@link
 * #bySize} made them. Immutable.
 */
public final class Clusters {
    private final int[] clusters;
    private final int[] sizes;

    Clusters(JoinHistory sets, int vertices, int count) {
        clusters = new int[vertices];
        sizes = new int[count];
        int[] numbers = new int[vertices];
        int numbered = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            int root = sets.root(vertex);
            numbers[root] = numbers[root] == 0 ? ++numbered : numbers[root];
            clusters[vertex] = numbers[root] - 1;
            sizes[clusters[vertex]]++;
        }
    }

    private Clusters(int[] clusters, int[] sizes) {
        this.clusters = clusters;
        this.sizes = sizes;
    }

    /** Returns the same clusters numbered by falling size. Those of one size keep their order. */
    public Clusters bySize() {
        int[] order =
                WeightRanks.order(Arrays.stream(sizes).mapToLong(size -> -size).toArray());
        int[] numbers = new int[order.length];
        for (int number = 0; number < order.length; number++) {
            numbers[order[number]] = number;
        }
        return new Clusters(
                Arrays.stream(clusters).map(cluster -> numbers[cluster]).toArray(),
                Arrays.stream(order).map(cluster -> sizes[cluster]).toArray());
    }

    /** Returns the number of clusters. */
    public int count() {
        return sizes.length;
    }

    /** Returns the cluster that holds a vertex. */
    public int cluster(int vertex) {
        return clusters[vertex];
    }

    /** Returns how many vertices a cluster holds. */
    public int size(int cluster) {
        return sizes[cluster];
    }
}
