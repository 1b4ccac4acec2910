package org.spanforest.engine.distances.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * Finds each vertex's distance to its {@code minSamples}-th nearest, itself included. A neighbour counts once, by its
 * lightest edge, and a vertex with too few has infinity. The ends of the edges are first dealt into buckets of
 * neighbouring vertices, so that the rest of the work stays in the cache.
 */
final class GraphCores {
    /** An end of an edge takes two longs: its vertex within the bucket above the neighbour, and the distance's bits. */
    static final int BYTES_PER_EDGE = 2 * 2 * Long.BYTES;

    /** Buckets share an array of at least this length, since the collector would copy smaller ones. */
    private static final int SHARED_LENGTH = 1 << 22;

    /** More slices would make their tables of counts large. */
    private static final int SLICES_PER_WORKER = 8;

    /** Each is written by the worker that has its bucket, in the last phase. */
    final double[] cores;

    private final EdgeColumns graph;
    private final int neighbours;
    private final Plan plan;
    private final int shift;

    /**
     * Each slice of the edges has its count of ends in each bucket, and later where it writes the next one. Its worker
     * writes that.
     */
    private final int[][] cursors;

    /** Each bucket has a range in one of these arrays, in which each slice writes a range of its own. */
    private final long[][] buckets;

    private final int[] bucketStarts;

    GraphCores(EdgeColumns graph, int minSamples, Plan plan) {
        this.graph = graph;
        this.plan = plan;
        neighbours = minSamples - 1;
        cores = new double[graph.vertexCount()];
        shift = Integer.numberOfTrailingZeros(Integer.highestOneBit(plan.grain().block()));
        buckets = new long[Plan.divideUp(cores.length, 1 << shift)][];
        bucketStarts = new int[buckets.length];
        cursors = new int[SLICES_PER_WORKER * plan.widthFor(graph.edgeCount())][buckets.length];
    }

    /** Returns the most bytes for the counts of one worker's slices. */
    static long bytesPerWorker(int vertices, Grain grain) {
        return (long) Integer.BYTES * SLICES_PER_WORKER * (2L * vertices / grain.block() + 8);
    }

    void plan() {
        if (neighbours > 0) {
            int width = plan.widthFor(graph.edgeCount());
            planSlices(width, this::count);
            plan.compute(
                    Step.SCAN,
                    this::layOut,
                    groups -> plan.forEach(
                            Step.SCAN, groups.size(), width, (local, group) -> allocate(groups.get(group))));
            planSlices(width, this::deal);
            plan.forEach(Step.SCAN, buckets.length, width, (local, bucket) -> select(bucket));
        }
    }

    /** A weight that is below zero only by rounding is zero. */
    static double distance(EdgeColumns graph, int edge) {
        double weight = graph.weight(edge);
        return weight > 0 ? weight : 0;
    }

    private interface SliceTask {
        void run(int[] cursors, int from, int to);
    }

    private void planSlices(int width, SliceTask task) {
        plan.forEach(Step.SCAN, cursors.length, width, (local, slice) -> {
            long end = graph.edgeCount() * (slice + 1L) / cursors.length;
            long from = Math.max(local.resumePoint(), (long) graph.edgeCount() * slice / cursors.length);
            while (from < end) {
                long to = Math.min(end, from + plan.grain().chunk());
                task.run(cursors[slice], (int) from, (int) to);
                from = local.leavesAt(to) ? end : to;
            }
        });
    }

    private void count(int[] counts, int from, int to) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        for (int edge = from; edge < to; edge++) {
            counts[sources[edge] >>> shift] += 2;
            counts[targets[edge] >>> shift] += 2;
        }
    }

    /** The buckets from {@code first} to {@code end - 1} share an array. */
    private record Group(int first, int end, int length) {}

    /** Turns the counts into places. */
    private List<Group> layOut() {
        List<Group> groups = new ArrayList<>();
        for (int bucket = 0, first = 0, length = 0; bucket < buckets.length; bucket++) {
            bucketStarts[bucket] = length;
            for (int[] slice : cursors) {
                int count = slice[bucket];
                slice[bucket] = length;
                length = Math.addExact(length, count);
            }
            if (length >= SHARED_LENGTH || bucket == buckets.length - 1) {
                groups.add(new Group(first, bucket + 1, length));
                first = bucket + 1;
                length = 0;
            }
        }
        return groups;
    }

    private void allocate(Group group) {
        Arrays.fill(buckets, group.first(), group.end(), new long[group.length()]);
    }

    private void deal(int[] places, int from, int to) {
        for (int edge = from; edge < to; edge++) {
            long bits = Double.doubleToRawLongBits(distance(graph, edge));
            deal(places, graph.sources()[edge], graph.targets()[edge], bits);
            deal(places, graph.targets()[edge], graph.sources()[edge], bits);
        }
    }

    private void deal(int[] places, int vertex, int neighbour, long bits) {
        long[] bucket = buckets[vertex >>> shift];
        int place = places[vertex >>> shift];
        places[vertex >>> shift] = place + 2;
        bucket[place] = (long) (vertex & ((1 << shift) - 1)) << Integer.SIZE | neighbour;
        bucket[place + 1] = bits;
    }

    private void select(int bucket) {
        long[] ends = buckets[bucket];
        buckets[bucket] = new long[0];
        int from = bucketStarts[bucket];
        int to = cursors[cursors.length - 1][bucket];
        int first = bucket << shift;
        int[] starts = new int[Math.min(1 << shift, cores.length - first) + 2];
        for (int at = from; at < to; at += 2) {
            starts[(int) (ends[at] >>> Integer.SIZE) + 2]++;
        }
        int greatestDegree = 0;
        for (int vertex = 2; vertex < starts.length; vertex++) {
            greatestDegree = Math.max(greatestDegree, starts[vertex]);
            starts[vertex] += starts[vertex - 1];
        }
        int[] order = new int[(to - from) / 2];
        for (int at = from; at < to; at += 2) {
            order[starts[(int) (ends[at] >>> Integer.SIZE) + 1]++] = at;
        }
        if (greatestDegree < neighbours) {
            Arrays.fill(cores, first, first + starts.length - 2, Double.POSITIVE_INFINITY);
            return;
        }
        DistinctNeighbours distinct = new DistinctNeighbours(greatestDegree, neighbours);
        for (int vertex = 0; vertex < starts.length - 2; vertex++) {
            for (int index = starts[vertex]; index < starts[vertex + 1]; index++) {
                int neighbour = (int) ends[order[index]];
                if (neighbour != first + vertex) {
                    distinct.add(neighbour, ends[order[index] + 1]);
                }
            }
            cores[first + vertex] = distinct.takeDistanceAtRank();
        }
    }
}
