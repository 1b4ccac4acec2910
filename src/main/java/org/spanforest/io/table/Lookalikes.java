package org.spanforest.io.table;

import java.util.List;
import java.util.Locale;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.WeightText;

/** Recognises tables that would parse as edge lists, but are something else. */
final class Lookalikes {
    static final String OVERRIDE = ", not a list of edges; to read each row as an edge anyway, give --format edges";

    private Lookalikes() {}

    /** Looks at the rows as they are, with or without a count or a header above them. */
    static void refuseMatrix(TableSample sample) {
        List<SampleRow> rows = sample.rows();
        for (int top = 0; top < Math.min(3, rows.size() - 1); top++) {
            List<SampleRow> body = rows.subList(top, rows.size());
            boolean headed = top > 0 && labelsRows(rows.get(top - 1), body);
            boolean belowHead = top == 0
                    || rows.get(top - 1).filled() == 1
                    || !rows.get(top - 1).hasNumberFrom(0)
                    || numbersColumns(rows.get(top - 1), body);
            if (headed || (belowHead && (isMatrix(body, 0, sample) || isMatrix(body, 1, sample) || isTriangle(body)))) {
                throw new BadInput(0, "this is a distance or adjacency matrix" + OVERRIDE);
            }
        }
    }

    /** For a table whose ends no names give away. */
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

    /** An id for each row, beside what describes it. A list of children and parents also has the first. */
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
            throw new BadInput(0, "the vertices would be fractions: this is a matrix or a list of points" + OVERRIDE);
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

    static boolean isFraction(String text) {
        return text.indexOf('.') >= 0
                && WeightText.isNumber(text)
                && IntegerIds.integer(text).isEmpty();
    }

    private static boolean isArrow(String text) {
        return !text.isEmpty() && text.length() < 4 && "<--> <-> => : =".contains(text);
    }

    /** Whether a header's last names are the first fields of the rows below it. */
    private static boolean labelsRows(SampleRow header, List<SampleRow> body) {
        int size = body.get(0).fields().size() - 1;
        int offset = header.fields().size() - size;
        if (size < 2 || offset < 0 || offset > 1 || body.size() > size) {
            return false;
        }
        for (int index = 0; index < body.size(); index++) {
            if (!body.get(index).get(0).equals(header.get(offset + index))) {
                return false;
            }
        }
        // pandas numbers the rows and columns of an edge list too, and that has up to three columns.
        return size > 3 ? body.size() > 3 : body.size() == size && !header.hasNumberFrom(0);
    }

    private static boolean numbersColumns(SampleRow header, List<SampleRow> body) {
        return header.get(0).isEmpty()
                || (header.filled() > 3
                        && header.count(1) == header.count(0) + 1
                        && header.count(2) == header.count(0) + 2
                        && body.size() >= header.filled());
    }

    /** A square of numbers from column {@code left} on. The smaller it is, the more it must look like distances. */
    private static boolean isMatrix(List<SampleRow> body, int left, TableSample sample) {
        int size = body.get(0).fields().size() - left;
        if (size < 3 || (sample.isComplete() ? body.size() != size : body.size() > size)) {
            return false;
        }
        boolean symmetric = true;
        boolean hollow = true;
        for (int row = 0; row < body.size(); row++) {
            if (body.get(row).fields().size() != size + left) {
                return false;
            }
            hollow &= isNothing(body.get(row).get(left + row));
            for (int column = 0; column < row; column++) {
                symmetric &=
                        body.get(row).get(left + column).equals(body.get(column).get(left + row));
            }
        }
        boolean numeric = body.stream()
                .allMatch(row ->
                        isEntry(row.get(left)) && isEntry(row.get(left + 1)) && isEntry(row.get(left + size - 1)));
        return numeric
                && (size == 3
                        ? hollow && (symmetric || isNoEdgeList(body, left))
                        : symmetric || hollow || isLarge(size, left));
    }

    private static boolean isLarge(int size, int left) {
        return size > 8 && left == 0;
    }

    /** As edges, three such rows would have a fraction for an end, or two loops. */
    private static boolean isNoEdgeList(List<SampleRow> body, int left) {
        return body.stream().anyMatch(row -> isFraction(row.get(left)) || isFraction(row.get(left + 1)))
                || body.stream()
                                .filter(row -> row.get(left).equals(row.get(left + 1)))
                                .count()
                        > 1;
    }

    /** Rows that each have one field more, or one fewer, than the last. */
    private static boolean isTriangle(List<SampleRow> body) {
        int step = body.get(1).filled() - body.get(0).filled();
        boolean steady = Math.abs(step) == 1 && body.size() > 3;
        for (int index = 1; steady && index < body.size(); index++) {
            steady = body.get(index).filled() - body.get(index - 1).filled() == step;
        }
        return steady;
    }

    private static boolean isEntry(String text) {
        return WeightText.isNumber(text) || WeightText.isMissing(text);
    }

    private static boolean isNothing(String text) {
        return WeightText.isMissing(text)
                || text.toLowerCase(Locale.ROOT).startsWith("inf")
                || IntegerIds.integer(text).orElse(1) == 0;
    }
}
