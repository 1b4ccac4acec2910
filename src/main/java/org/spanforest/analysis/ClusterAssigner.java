package org.spanforest.analysis;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.spanforest.engine.distances.tree.NeighbourIndex;
import org.spanforest.graph.Distances;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Gives new points a cluster, and changes none of the clusters. A service can keep one, and ask it from any number of
 * threads. It holds a copy of the old points in a k-d tree.
 *
 * <p>The rule is that of {@code approximate_predict} in Python's {@code hdbscan} package. Let M be the number of
 * samples. Among its 2 (M - 1) nearest old points, a new one joins that with the least mutual reachability. Its own
 * core distance is that to the M-th of them, and theirs are those for M - 1 samples. It gets that point's cluster if it
 * joins below the distance at which the cluster was born. Of equal reachabilities the nearer point wins, and a new
 * point that is equally near to two clusters is noise, so the order of the old points does not matter.
 */
public final class ClusterAssigner {
    /**
     * Where a new point belongs.
     *
     * @param cluster its cluster, or {@link DensityClusters#NOISE}
     * @param probability as {@link DensityClusters#probability} defines it
     */
    public record Assignment(int cluster, double probability) {}

    private static final Assignment NOISE = new Assignment(DensityClusters.NOISE, 0);

    private final PointSpace old;
    private final DensityClusters clusters;
    private final int minSamples;
    private final NeighbourIndex index;

    /** No cluster takes a point beyond this distance. */
    private final double reach;

    /**
     * The bits of each old point's core distance, inverted, or 0 until it is needed. Any thread writes the same value.
     */
    private final AtomicLongArray cores;

    private ClusterAssigner(PointSpace old, int minSamples, DensityClusters clusters) {
        this.old = old;
        this.clusters = clusters;
        this.minSamples = minSamples;
        index = new NeighbourIndex(old);
        reach = IntStream.range(0, clusters.count())
                .mapToDouble(clusters::reach)
                .max()
                .orElse(-1);
        cores = new AtomicLongArray(old.size());
    }

    /**
     * Takes the points and the number of samples that were given to {@code SolveRequest.ofReachability}, and a cut of
     * the result.
     *
     * @throws IllegalArgumentException for a matrix or a function, or if the three do not fit together
     */
    public static ClusterAssigner of(Distances points, int minSamples, DensityClusters clusters) {
        if (points.size() != clusters.itemCount() || minSamples < 1 || minSamples > points.size()) {
            throw new IllegalArgumentException(
                    clusters + " cannot be of " + points + " with " + minSamples + " samples");
        }
        return new ClusterAssigner(pointsOf(points), minSamples, clusters);
    }

    /**
     * Assigns one point, whose coordinates are as {@link Distances#ofPoints} takes them.
     *
     * @throws IllegalArgumentException if it has other dimensions than the old ones, or their metric refuses it
     */
    public Assignment assign(double... coordinates) {
        return assign(checked(PointSpace.of(coordinates.clone(), Math.max(1, coordinates.length), old.measure())), 0);
    }

    /**
     * Assigns one of some new points.
     *
     * @throws IllegalArgumentException if they have another metric or other dimensions than the old ones
     */
    public Assignment assign(Distances points, int point) {
        return assign(checked(pointsOf(points)), Objects.checkIndex(point, points.size()));
    }

    private Assignment assign(PointSpace points, int point) {
        int start = point * old.dimensions();
        if (index.leastDistance(points.coordinates(), start) > reach) {
            return NOISE;
        }
        int count = Math.min(old.size(), Math.max(1, 2 * (minSamples - 1)));
        NeighbourIndex.Neighbours near = index.nearest(points.coordinates(), start, count);
        double[] distances = near.distances();
        double own = distances[minSamples - 1];
        double best = Double.POSITIVE_INFINITY;
        int first = 0;
        for (int rank = 0; rank < distances.length && Math.max(own, distances[rank]) < best; rank++) {
            double weight = reachability(near.points()[rank], Math.max(own, distances[rank]));
            first = weight < best ? rank : first;
            best = Math.min(best, weight);
        }
        return among(near, first, best);
    }

    /** Looks at the neighbours from {@code first} on that tie with it, in distance and in reachability. */
    private Assignment among(NeighbourIndex.Neighbours near, int first, double weight) {
        int found = DensityClusters.NOISE;
        for (int rank = first;
                rank < near.points().length && near.distances()[rank] == near.distances()[first];
                rank++) {
            int neighbour = near.points()[rank];
            int cluster = clusters.cluster(neighbour);
            if (cluster != DensityClusters.NOISE
                    && cluster != found
                    && weight <= clusters.reach(cluster)
                    && reachability(neighbour, weight) == weight) {
                if (found != DensityClusters.NOISE) {
                    return NOISE;
                }
                found = cluster;
            }
        }
        return found == DensityClusters.NOISE ? NOISE : new Assignment(found, clusters.probabilityAt(found, weight));
    }

    /** Returns the greater of a weight and an old point's core distance. */
    private double reachability(int point, double weight) {
        // No edge of the forest is lighter than a core distance, which often saves the search.
        if (clusters.lightestEdge(point) <= weight) {
            return weight;
        }
        if (cores.get(point) == 0) {
            int samples = Math.max(1, minSamples - 1);
            double core = index.nearest(old.coordinates(), point * old.dimensions(), samples)
                    .distances()[samples - 1];
            cores.set(point, ~Double.doubleToRawLongBits(core));
        }
        return Math.max(weight, Double.longBitsToDouble(~cores.get(point)));
    }

    private PointSpace checked(PointSpace points) {
        if (points.measure() != old.measure() || points.dimensions() != old.dimensions()) {
            throw new IllegalArgumentException(
                    "the new points need the metric and the dimensions of the old ones, but are " + describe(points)
                            + " and not " + describe(old));
        }
        return points;
    }

    private static String describe(PointSpace points) {
        return points.measure().name().toLowerCase(Locale.ROOT) + " in " + points.dimensions() + " dimensions";
    }

    private static PointSpace pointsOf(Distances items) {
        if (GRAPH_ACCESS.space(items) instanceof PointSpace points) {
            return points;
        }
        throw new IllegalArgumentException(
                "only points with coordinates can be assigned, and not the items of a matrix or a function");
    }
}
