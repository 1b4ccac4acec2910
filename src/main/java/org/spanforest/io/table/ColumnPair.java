package org.spanforest.io.table;

import java.util.HashMap;
import java.util.Map;

/** Two columns, and what their values say about their being the two ends. */
record ColumnPair(ColumnProfile source, ColumnProfile target) {
    /** Returns the share of all their values that both have, from 0 to 1. */
    double overlap() {
        int shared = shared();
        return shared == 0 ? 0 : (double) shared / (source.distinct.size() + target.distinct.size() - shared);
    }

    int shared() {
        int shared = 0;
        for (String value : source.distinct) {
            shared += !value.isEmpty() && target.distinct.contains(value) ? 1 : 0;
        }
        return shared;
    }

    /** Returns how many rows have the same value in both. */
    int loops() {
        int loops = 0;
        for (int row = 0; row < rows(); row++) {
            loops += source.values.get(row).equals(target.values.get(row)) ? 1 : 0;
        }
        return loops;
    }

    int rows() {
        return source.values.size();
    }

    boolean isText() {
        return source.kind == ColumnProfile.Kind.TEXT && target.kind == ColumnProfile.Kind.TEXT;
    }

    boolean isWhole() {
        return source.kind == ColumnProfile.Kind.WHOLE && target.kind == ColumnProfile.Kind.WHOLE;
    }

    /** Numbers meet by chance, but texts do not, unless one column repeats the other. */
    boolean sharesNames() {
        return !isWhole() && shared() > 0 && 4 * loops() < 3 * rows();
    }

    /**
     * Returns whether they look like one set of vertices. The first rows of a large graph may have no value in common.
     */
    boolean isPlausible() {
        if (isWhole()) {
            return 2 * loops() < rows() && (overlap() >= 0.2 || source.rangeOverlap(target) >= 0.4);
        }
        return sharesNames() || (isText() && loops() == 0 && source.shapes().equals(target.shapes()));
    }

    /** Returns whether whole numbers agree too well to be ids beside weights. */
    boolean isConvincing() {
        return isWhole()
                && loops() == 0
                && (overlap() >= 0.5
                        || (overlap() >= 0.2 && source.rangeOverlap(target) >= 0.6)
                        || source.rangeOverlap(target) >= 0.8);
    }

    /**
     * Returns whether it reads as children and their parents: one column has no repeats, and holds most of the other.
     */
    boolean isTree() {
        boolean sourceIsChild = source.isDistinct() && 2 * shared() >= target.distinct.size();
        return loops() == 0 && (sourceIsChild || (target.isDistinct() && 2 * shared() >= source.distinct.size()));
    }

    /** Returns whether another pair gives the same graph under other names, as ids and the names beside them do. */
    boolean isSameGraphAs(ColumnPair other) {
        Map<String, String> there = new HashMap<>();
        Map<String, String> back = new HashMap<>();
        for (int cell = 0; cell < 2 * rows(); cell++) {
            String own = (cell % 2 == 0 ? source : target).values.get(cell / 2);
            String theirs = (cell % 2 == 0 ? other.source : other.target).values.get(cell / 2);
            if (!theirs.equals(there.computeIfAbsent(own, unseen -> theirs))
                    || !own.equals(back.computeIfAbsent(theirs, unseen -> own))) {
                return false;
            }
        }
        return true;
    }
}
