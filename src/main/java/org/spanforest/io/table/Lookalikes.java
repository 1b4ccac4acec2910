package org.spanforest.io.table;

import java.util.List;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.WeightText;

/** Recognises tables that would parse as edge lists, but are something else. */
public final class Lookalikes {
    static final String OVERRIDE = ", not a list of edges; to read each row as an edge anyway, give --format edges";

    private Lookalikes() {}

    /** Refuses a table that holds no edges. Only tables whose ends no names give away come here. */
    static void refuseOddTable(List<ColumnProfile> columns) {
        if (columns.size() >= 2 && isNodeTable(columns)) {
            throw new BadInput(
                    0,
                    "this is a table of nodes, not of edges; give the edges' table, or choose two columns with"
                            + " --source and --target");
        }
        if (columns.size() >= 2 && isFeatureTable(columns)) {
            throw new BadInput(
                    0,
                    "this is a table of features or alleles, with a row for each sample; give --points for that,"
                            + " or --source and --target if its rows are edges");
        }
    }

    /**
     * Returns whether each row has an id, and what describes it. A list of children and parents has the ids too.
     */
    private static boolean isNodeTable(List<ColumnProfile> columns) {
        ColumnProfile first = columns.get(0);
        if (!ColumnNames.isNodeId(first.name)
                || !first.isDistinct()
                || columns.stream().anyMatch(column -> ColumnNames.isWeight(column.name))) {
            return false;
        }
        List<ColumnProfile> others = columns.stream()
                .skip(1)
                .filter(column -> column.couldBeEnd() && !ColumnNames.describesNode(column.name))
                .toList();
        return others.stream()
                .noneMatch(column -> new ColumnPair(first, column).isTree()
                        || others.stream()
                                .anyMatch(other -> other != column && new ColumnPair(column, other).isPlausible()));
    }

    private static boolean isFeatureTable(List<ColumnProfile> columns) {
        ColumnProfile first = columns.get(0);
        return first.isIdLike()
                && columns.stream().skip(1).filter(ColumnProfile::isNumeric).count() >= 5
                && (first.kind != columns.get(1).kind
                        || new ColumnPair(first, columns.get(1)).loops() > 0
                        || ColumnNames.isNodeId(first.name));
    }

    static void refuseOddEnds(List<SampleRow> data, int source, int target) {
        if (TableSample.mostly(data, row -> isFraction(row.get(source)) || isFraction(row.get(target)))) {
            throw new BadInput(
                    0,
                    "the vertices would be fractions: this is a list of points (give --points, such as"
                            + " --points 1-2) or a matrix (give --format matrix)"
                            + OVERRIDE);
        }
        if (TableSample.mostly(data, row -> row.filled() > 2 && isArrow(row.get(target)))) {
            throw new BadInput(
                    0, "the second column holds arrows; choose the columns with --source, --target and --weight");
        }
        if (TableSample.mostly(
                data, row -> row.get(source).endsWith(":") && !row.get(target).endsWith(":"))) {
            throw new BadInput(0, "this is an adjacency list" + OVERRIDE);
        }
    }

    public static boolean isFraction(String text) {
        return text.indexOf('.') >= 0
                && WeightText.isNumber(text)
                && IntegerIds.integer(text).isEmpty();
    }

    private static boolean isArrow(String text) {
        return !text.isEmpty() && text.length() < 4 && "<--> <-> => : =".contains(text);
    }
}
