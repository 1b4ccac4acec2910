package org.spanforest.engine.distances.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.spanforest.graph.spaces.Measure;

/** The leader of each component: the point that has the component's best outward edge so far. */
final class ComponentLeaders {
    static final int NONE = PartnerSearch.NONE;

    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final Measure measure;
    private final int[] numbers;
    private final int[] partners;
    private final double[] raws;

    /** Any worker improves an entry by CAS, in the two scans. The worker that has the point clears it before. */
    private final int[] leaders;

    /** The arrays hold each point's number, partner and raw sum. Those of a point stay once it has been offered. */
    ComponentLeaders(Measure measure, int[] numbers, int[] partners, double[] raws) {
        this.measure = measure;
        this.numbers = numbers;
        this.partners = partners;
        this.raws = raws;
        leaders = new int[numbers.length];
    }

    void clear(int from, int to) {
        Arrays.fill(leaders, from, to, NONE);
    }

    int of(int component) {
        return (int) INTS.getAcquire(leaders, component);
    }

    void offer(int component, int point) {
        int leader = of(component);
        while ((leader == NONE || precedes(point, leader)) && !INTS.compareAndSet(leaders, component, leader, point)) {
            leader = of(component);
        }
    }

    private boolean precedes(int point, int rival) {
        int order = measure.compare(raws[point], raws[rival]);
        return order < 0 || (order == 0 && pairOf(point) < pairOf(rival));
    }

    /** Returns a number for a point's edge that ascends in row order. */
    private long pairOf(int point) {
        return pair(numbers[point], numbers[partners[point]]);
    }

    /** Returns a number for a pair of input numbers that ascends in row order, and so with each of them. */
    static long pair(int one, int other) {
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }
}
