package org.spanforest.engine.distances;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.spanforest.common.distances.Measure;

/** The leader of each component: the point that has the component's best outward edge so far. */
final class ComponentLeaders {
    static final int NONE = PartnerSearch.NONE;

    private final Measure measure;
    private final int[] numbers;
    private final int[] partners;
    private final double[] raws;

    /** Any worker improves an entry by CAS, in the two scans. The worker that has the point clears it before. */
    private final AtomicIntegerArray leaders;

    /** The arrays hold each point's number, partner and raw sum. Those of a point stay once it has been offered. */
    ComponentLeaders(Measure measure, int[] numbers, int[] partners, double[] raws) {
        this.measure = measure;
        this.numbers = numbers;
        this.partners = partners;
        this.raws = raws;
        leaders = new AtomicIntegerArray(numbers.length);
    }

    void clear(int component) {
        leaders.setPlain(component, NONE);
    }

    int of(int component) {
        return leaders.get(component);
    }

    void offer(int component, int point) {
        int leader = leaders.get(component);
        while ((leader == NONE || precedes(point, leader)) && !leaders.compareAndSet(component, leader, point)) {
            leader = leaders.get(component);
        }
    }

    private boolean precedes(int point, int rival) {
        int order = measure.compare(raws[point], raws[rival]);
        return order < 0 || (order == 0 && pairOf(point) < pairOf(rival));
    }

    /** Returns a number for a point's edge that ascends in row order. */
    private long pairOf(int point) {
        int one = numbers[point];
        int other = numbers[partners[point]];
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }
}
