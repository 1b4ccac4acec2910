package org.spanforest.io.table.infer;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.StrayRows;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/** Recognises tables that would parse as lists of edges, but are something else. */
final class NonEdgeTables {
    private static final Message CHOOSE_ENDS =
            Message.of("if its rows are edges, give ", Option.SOURCE, " and ", Option.TARGET);

    private final TableHead head;
    private final List<ColumnProfile> columns;
    private final ReadOptions options;

    NonEdgeTables(TableHead head, List<ColumnProfile> columns, ReadOptions options) {
        this.head = head;
        this.columns = columns;
        this.options = options;
    }

    static TableKind.@Nullable Other markdown(List<SampleRow> rows) {
        for (SampleRow row : rows) {
            String line = String.join("|", row.fields());
            if (StrayRows.isFence(row.get(0))) {
                return new TableKind.Other(row.line(), "a Markdown fence, not an edge", Message.of("delete it"));
            }
            if (line.contains("---") && line.contains("|") && line.matches("[-|: ]+")) {
                return new TableKind.Other(
                        row.line(),
                        "the rule of a Markdown table",
                        Message.of("delete it, and the bars at the rows' ends"));
            }
        }
        return null;
    }

    /**
     * Returns what else the table is, or null if it can be a list of edges with these ends. It is asked only if no
     * header names the ends.
     */
    TableKind.@Nullable Other find(ColumnRoles roles) {
        ColumnPair ends = new ColumnPair(columns.get(roles.source()), columns.get(roles.target()));
        if (columns.stream().anyMatch(column -> column.kind == ColumnProfile.Kind.GEOMETRY)
                && !ends.looksLikeOneVertexSet()) {
            return new TableKind.Other(0, "a table of WKT geometries, which name no ends", CHOOSE_ENDS);
        }
        TableKind.Other matrix = matrixWithSeveralLabels();
        if (matrix != null) {
            return matrix;
        }
        if (isNodeTable() || isTableOfIds(ends)) {
            return new TableKind.Other(0, "a table of nodes or of their ids, not of edges", asPointsOr(CHOOSE_ENDS));
        }
        if (isSeries(ends)) {
            return new TableKind.Other(
                    0,
                    "one column of numbered values, such as R's dist, not a list of edges",
                    Message.of(
                            "save distances as a matrix, give ",
                            Option.POINTS.to(2),
                            " for points on a line, or ",
                            roles.endsAdvice()));
        }
        if (isFeatureTable(ends)) {
            return new TableKind.Other(
                    0, "a table of features or alleles, with a row for each sample", asPointsOr(CHOOSE_ENDS));
        }
        return withEndsThatAreNoVertices(roles.source(), roles.target());
    }

    /** Returns the advice to read the rows as points, where they could be, and then some other advice. */
    private Message asPointsOr(Message other) {
        PointAdvice advice = new PointAdvice(head);
        return advice.isPossible()
                ? Message.of("if its rows are points, give ", advice.options(options), "; ", other)
                : other;
    }

    /** Returns a matrix whose columns are named after a later column's cells, as in {@code region,city,Ash,Elm,Oak}. */
    private TableKind.@Nullable Other matrixWithSeveralLabels() {
        return Stream.concat(
                        columns.stream().skip(1).limit(EndChoice.COLUMNS_TRIED),
                        columns.stream().skip(columns.size() - 1L))
                .filter(column -> column.kind == ColumnProfile.Kind.TEXT
                        && column.isIdLike()
                        && Collections.indexOfSubList(head.names(), column.values) >= 0)
                .findFirst()
                .map(labels -> new TableKind.Other(
                        0,
                        "a matrix whose labels are not in its first column",
                        Message.of("put " + ColumnNames.describe(head.names(), labels.index)
                                + " first, and delete the other columns that are no entries")))
                .orElse(null);
    }

    /**
     * Returns whether the rows are nodes, each with an id and attributes. That is not so if another column holds those
     * ids too, as a list of parents does.
     */
    private boolean isNodeTable() {
        ColumnProfile first = columns.get(0);
        if (!ColumnNames.isNodeId(first.name)
                || !first.isDistinct()
                || columns.stream().anyMatch(column -> ColumnNames.isWeight(column.name))) {
            return false;
        }
        List<ColumnProfile> others = columns.stream()
                .skip(1)
                .filter(column -> column.couldBeEnd() && !ColumnNames.describesNode(column.name))
                .limit(EndChoice.COLUMNS_TRIED)
                .toList();
        return others.stream()
                .noneMatch(column -> new ColumnPair(first, column).isTree()
                        || others.stream()
                                .anyMatch(other ->
                                        other != column && new ColumnPair(column, other).looksLikeOneVertexSet()));
    }

    /**
     * Returns whether the table maps ids to other ids, as {@code film_id,imdb_id,tmdb_id} does. It needs three or more
     * such columns.
     */
    private boolean isTableOfIds(ColumnPair ends) {
        return columns.size() > 2
                && ends.shared() == 0
                && (head.sample().isComplete() || columns.get(0).isRising())
                && columns.stream().allMatch(column -> column.isNamedAsId() && column.isIdLike());
    }

    private boolean isSeries(ColumnPair ends) {
        ColumnProfile first = columns.get(0);
        boolean rowNumbers = List.of("", "rownames", "unnamed0").contains(ColumnNames.normal(first.name))
                && !columns.get(1).name.isEmpty();
        return columns.size() == 2 && rowNumbers && first.isCounter() && !ends.isTree();
    }

    private boolean isFeatureTable(ColumnPair ends) {
        ColumnProfile first = columns.get(0);
        long numbers = columns.stream().skip(1).filter(ColumnProfile::isNumeric).count();
        boolean measurements = columns.size() > 2
                && numbers == columns.size() - 1
                && columns.get(1).kind == ColumnProfile.Kind.FRACTION
                && !ends.looksLikeOneVertexSet();
        return first.isIdLike()
                && first.kind != ColumnProfile.Kind.FRACTION
                && (measurements
                        || (numbers >= 5
                                && (first.kind != columns.get(1).kind
                                        || new ColumnPair(first, columns.get(1)).loops() > 0
                                        || ColumnNames.isNodeId(first.name))));
    }

    private TableKind.@Nullable Other withEndsThatAreNoVertices(int source, int target) {
        List<SampleRow> data = head.data();
        if (TableSample.mostly(
                data, row -> WeightText.isFraction(row.get(source)) || WeightText.isFraction(row.get(target)))) {
            return new TableKind.Other(
                    0,
                    "a list of points or a matrix, since its vertices would be fractions",
                    Message.of(
                            "if its rows are points, give ",
                            new PointAdvice(head).options(options),
                            "; otherwise give ",
                            Option.FORMAT.to("matrix"),
                            ", or ",
                            Option.FORMAT.to("edges")));
        }
        if (TableSample.mostly(data, row -> row.filled() > 2 && isArrow(row.get(target)))) {
            return new TableKind.Other(
                    0,
                    "a list with arrows between its ends",
                    Message.of("give ", Option.SOURCE.to(source + 1).and(Option.TARGET.to(target + 2))));
        }
        boolean colons = TableSample.mostly(
                data, row -> row.get(source).endsWith(":") && !row.get(target).endsWith(":"));
        return colons ? TableKind.Other.notEdges(OtherGraphFiles.ADJACENCY) : null;
    }

    private static boolean isArrow(String text) {
        return !text.isEmpty() && text.length() < 4 && "<--> <-> => : =".contains(text);
    }
}
