package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.distances.screen.FloatBlock;
import org.spanforest.engine.distances.screen.Screen;

/**
 * Drops the queries of one component that are too far from a screened leaf's other components. In many dimensions,
 * boxes say little about that. But one screening says how near those points are to a <i>pivot</i>, and by the triangle
 * inequality no query is nearer to them than that, less its own distance to the pivot.
 *
 * <p>The first pivot is the queries' mean, which rules out the clusters that are far away. The second lies behind the
 * mean, as seen from the leaf. From there distances are nearly projections on one line, so of the nearest cluster it
 * leaves only the queries that face it. Not thread-safe.
 */
final class PivotFilter {
    /** Fewer queries are not worth the screening. */
    static final int LEAST_QUERIES = 4;

    /** This covers the rounding of a raw sum of any length. */
    private static final double MARGIN = 1 + 0x1p-20;

    private final TreeSearch search;
    private final KdTree tree;
    private final Screen screen;
    private final int[] components;
    private final boolean squares;

    private final double[] mean;
    private final double[] behind;

    // These are each query's distances to the two pivots.
    private final double[] toMean;
    private final double[] toBehind;
    private double farthest;

    /** The points of the leaf that some query could reach, by their places in it. */
    private final int[] candidates = new int[FloatBlock.WIDTH];

    PivotFilter(TreeSearch search, Screen screen, int[] components) {
        this.search = search;
        this.screen = screen;
        this.components = components;
        tree = search.tree;
        squares = tree.space.measure().sumsSquares();
        mean = new double[tree.dimensions];
        behind = new double[tree.dimensions];
        toMean = new double[search.queries.length];
        toBehind = new double[search.queries.length];
    }

    /** Takes note of the search's new queries. */
    void begin() {
        Arrays.fill(mean, 0);
        for (int query = 0; query < search.size; query++) {
            int start = search.queries[query] * mean.length;
            for (int axis = 0; axis < mean.length; axis++) {
                mean[axis] += tree.points[start + axis];
            }
        }
        for (int axis = 0; axis < mean.length; axis++) {
            mean[axis] /= search.size;
        }
        farthest = 0;
        for (int query = 0; query < search.size; query++) {
            toMean[query] = distanceTo(mean, query);
            farthest = Math.max(farthest, toMean[query]);
        }
    }

    /** Does as {@link TreeSearch#keepWanting}. */
    int keepInReach(int leaf, int count) {
        double reach = length(Math.max(0, search.walk.limit));
        int listed = listCandidates(leaf, (reach + farthest) * MARGIN);
        if (listed == 0) {
            return 0;
        }
        int nearest = nearestCandidate(listed);
        int kept = keepFarFromPivot(count, toMean, nearest, reach);
        if (kept < LEAST_QUERIES) {
            return kept;
        }
        int start = (tree.from(leaf) + nearest) * mean.length;
        for (int axis = 0; axis < mean.length; axis++) {
            behind[axis] = 2 * mean[axis] - tree.points[start + axis];
        }
        for (int index = 0; index < kept; index++) {
            toBehind[search.active[index]] = distanceTo(behind, search.active[index]);
        }
        search.bound(screen, leaf, behind, 0);
        return keepFarFromPivot(kept, toBehind, nearestCandidate(listed), reach);
    }

    /** Lists the leaf's points of other components that could lie within a distance of the mean. */
    private int listCandidates(int leaf, double distance) {
        int from = tree.from(leaf);
        int size = tree.to(leaf) - from;
        double limit = squares ? distance * distance : distance;
        int listed = 0;
        search.bound(screen, leaf, mean, 0);
        for (int place = screen.first(limit); place < size; place = screen.next(place + 1, limit)) {
            candidates[listed] = place;
            listed += Branchless.different(components[from + place], search.walk.component);
        }
        return listed;
    }

    private int nearestCandidate(int listed) {
        int nearest = candidates[0];
        for (int index = 1; index < listed; index++) {
            if (screen.lowerBound(candidates[index]) < screen.lowerBound(nearest)) {
                nearest = candidates[index];
            }
        }
        return nearest;
    }

    /** Keeps the queries that lie so far out from the pivot which was screened last that they could reach a point. */
    private int keepFarFromPivot(int count, double[] toPivot, int nearest, double reach) {
        double least = length(Math.max(0, screen.lowerBound(nearest))) / MARGIN - reach;
        int[] active = search.active;
        int kept = 0;
        for (int index = 0; index < count; index++) {
            int query = active[index];
            active[index] = active[kept];
            active[kept] = query;
            kept += 1 - Branchless.less(toPivot[query], least);
        }
        return kept;
    }

    private double distanceTo(double[] pivot, int query) {
        return length(search.sums.toPoint(pivot, 0, search.queries[query]));
    }

    /** Returns a length that obeys the triangle inequality, and allows for the squares that underflowed. */
    private double length(double raw) {
        return squares ? Math.sqrt(raw + Double.MIN_NORMAL) : raw;
    }
}
