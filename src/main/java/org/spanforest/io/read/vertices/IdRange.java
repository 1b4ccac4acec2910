package org.spanforest.io.read.vertices;

import org.spanforest.io.read.BadInput;

/** The integer ids that a file has used, and those that its header allows. */
public final class IdRange {
    private long lowestAllowed = Long.MIN_VALUE;
    private long highestAllowed = Long.MAX_VALUE;
    private long maxSpan = -1;
    private long lowest = Long.MAX_VALUE;
    private long highest = Long.MIN_VALUE;

    public void limit(long first, long last) {
        lowestAllowed = first;
        highestAllowed = last;
    }

    /** Allows {@code count} ids that start at either 0 or 1. */
    public void limitFromZeroOrOne(long count) {
        limit(0, count);
        maxSpan = count;
    }

    public void check(long id) {
        if (id < lowest || id > highest) {
            widen(id);
        }
    }

    /** Notes that ids from {@code low} to {@code high} are used, unless that is not allowed. */
    public boolean tryUse(long low, long high) {
        long newLowest = Math.min(lowest, low);
        long newHighest = Math.max(highest, high);
        boolean allowed =
                low >= lowestAllowed && high <= highestAllowed && (maxSpan < 0 || newHighest - newLowest < maxSpan);
        if (allowed) {
            lowest = newLowest;
            highest = newHighest;
        }
        return allowed;
    }

    public boolean isUnused() {
        return lowest > highest;
    }

    public long lowest() {
        return lowest;
    }

    public long highest() {
        return highest;
    }

    private void widen(long id) {
        lowest = Math.min(lowest, id);
        highest = Math.max(highest, id);
        if (id < lowestAllowed || id > highestAllowed || (maxSpan >= 0 && highest - lowest >= maxSpan)) {
            String allowed = maxSpan >= 0
                    ? maxSpan + " vertices, from 0 or from 1"
                    : "vertices " + lowestAllowed + " to " + highestAllowed;
            throw new BadInput("vertex " + id + " is out of range: the header declares " + allowed);
        }
    }
}
