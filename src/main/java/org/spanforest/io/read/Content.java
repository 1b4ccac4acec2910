package org.spanforest.io.read;

import org.jspecify.annotations.Nullable;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.Format;
import org.spanforest.io.table.PointTable;
import org.spanforest.io.table.infer.ColumnRoles;

/** What a reader found in a file. Edges are too many to return, so they have gone to the collector. */
public sealed interface Content {
    /** The edges of a format that fixes their ends. With no {@code weight}, each weighs 1. */
    record Edges(@Nullable String weight) implements Content {}

    /** The edges of a table. Its {@code weight} is a column, or an attribute in braces. */
    record EdgeTable(
            Format format, ColumnRoles roles, @Nullable String weight) implements Content {}

    /**
     * Points or a matrix.
     *
     * @param locations where the items lie, if they lie anywhere
     * @param pairs how many pairs are edges
     * @param skipped how many rows had no usable point
     * @param table how the points were read, if they come from a table
     */
    record Items(
            Format format,
            Space space,
            @Nullable PointLocations locations,
            String weight,
            long pairs,
            long skipped,
            @Nullable PointTable table)
            implements Content {
        public Items(
                Format format,
                Space space,
                @Nullable PointLocations locations,
                String weight,
                long pairs,
                long skipped) {
            this(format, space, locations, weight, pairs, skipped, null);
        }

        public Items from(PointTable source) {
            return new Items(format, space, locations, weight, pairs, skipped, source);
        }
    }
}
