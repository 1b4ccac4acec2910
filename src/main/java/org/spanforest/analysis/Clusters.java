package org.spanforest.analysis;

/** A division of the vertices. Clusters are numbered from 0, in the order of their lowest vertices. Immutable. */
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
