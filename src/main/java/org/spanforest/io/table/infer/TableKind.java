package org.spanforest.io.table.infer;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.TableRows;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableCounts;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;
import org.spanforest.text.Escapes;

/** What a table holds, and all that is decided about it before its rows are read. */
public sealed interface TableKind {
    /**
     * A list of edges.
     *
     * @param hasDictionaries whether the third field holds attributes, as NetworkX writes them
     * @param watched the columns in which a later number would call the choice of the weight into question
     * @param pointSigns null if names, options or the format say that the rows are edges
     */
    record Edges(
            TableHead head,
            TableCounts counts,
            ColumnRoles roles,
            boolean hasDictionaries,
            Set<Integer> watched,
            @Nullable PointSigns pointSigns)
            implements TableKind {
        public boolean hasIntegerEnds() {
            return TableSample.mostly(head.data(), row -> row.isNumber(roles.source()) && row.isNumber(roles.target()));
        }

        /**
         * Returns whether a leading apostrophe, as in {@code '=x}, only stops a spreadsheet from running the label, and
         * is no part of it.
         */
        public boolean hasGuards(ReadOptions options) {
            for (SampleRow row : head.data()) {
                for (String label : List.of(row.get(roles.source()), row.get(roles.target()))) {
                    if (!label.startsWith("'") && Escapes.isFormulaOrGuarded(label)) {
                        return false;
                    }
                }
            }
            return roles.separator() != Row.BLANKS
                    && !options.has(ReadOptions.Mode.LITERAL_IDS)
                    && !options.is(Option.FORMAT, "edges");
        }

        public TableRows rows(Lines lines, ReadContext context) {
            List<Integer> numbers = roles.weight() == WeightChoice.NONE ? List.of() : List.of(roles.weight());
            return new TableRows(
                    lines,
                    head,
                    roles.width(),
                    numbers,
                    hasIntegerEnds() && roles.source() * roles.target() == 0,
                    context);
        }
    }

    /** A point in each row. A latitude comes before its longitude. */
    record Points(TableHead head, List<Integer> coordinates, Metric metric, boolean isGeographic) implements TableKind {
        /** Returns whether the name of the first coordinate says that it is the latitude. */
        public boolean hasNamedLatitude() {
            String first = ColumnNames.normal(ColumnNames.describe(head.names(), coordinates.get(0)));
            return first.contains("lat") || first.equals("y");
        }
    }

    /** A square or a triangle of distances. */
    record Matrix(TableHead head) implements TableKind {}

    /** Something that is not read, with what to do about it. */
    record Other(long line, String name, Message advice) implements TableKind {
        /** Returns the refusal of a file that would parse as edges, but is of the named kind. */
        static Other notEdges(String name) {
            return new Other(
                    0,
                    name + ", not a list of edges",
                    Message.of("to read each row as an edge anyway, give ", Option.FORMAT.to("edges")));
        }
    }
}
