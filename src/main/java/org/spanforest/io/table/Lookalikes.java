package org.spanforest.io.table;

import java.util.List;
import java.util.Locale;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.WeightText;

/** Recognises tables that would parse as edge lists, but are something else. */
final class Lookalikes {
    private static final String OVERRIDE = ", not a list of edges; if it is one, give --format edges";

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

    /** For a table whose ends were chosen by position alone. */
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
        return numeric && (size == 3 ? symmetric && hollow : symmetric || hollow || (size > 8 && left == 0));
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
