package org.spanforest.io.table.infer;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.spanforest.io.read.scan.Decimal;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableSample;

/** Tells from a table's first rows that it is a matrix. */
public final class MatrixSigns {
    /** PHYLIP's programs put at least this many entries on a line before they wrap it. */
    private static final int BEFORE_WRAPPING = 5;

    public static final int STRICT_NAME = 10;

    private MatrixSigns() {}

    /** Returns whether the sampled rows form a matrix, with or without a count or a header above them. */
    public static boolean areIn(TableSample sample) {
        List<SampleRow> rows = sample.rows();
        for (int top = 0; top < Math.min(3 + titles(rows), rows.size() - 1); top++) {
            List<SampleRow> body = rows.subList(top, rows.size());
            if ((top > 0
                            && (labelsRows(rows.get(top - 1), body)
                                    || furtherLabels(rows.get(top - 1).fields(), body) > 0))
                    || ((top == 0 || couldHead(rows.get(top - 1), body))
                            && (isMatrix(body, 0, sample) || isMatrix(body, 1, sample) || isTriangle(body)))) {
                return true;
            }
        }
        return rows.size() > 2 && isPhylip(rows);
    }

    /**
     * Returns the size that the first row declares, or -1. A first row of one number is no count if it is the top of a
     * lower triangle, whose next rows have two and three numbers.
     */
    public static long count(List<SampleRow> rows) {
        SampleRow next = rows.get(1);
        boolean triangle = next.filled() == 2
                && !WeightText.isWord(next.get(0))
                && rows.size() > 2
                && rows.get(2).filled() == 3
                && !(rows.get(0).count(0) == rows.size() - 1L
                        && next.count(0) == 1
                        && rows.get(2).count(0) == 2);
        return rows.get(0).fields().size() == 1 && !triangle && rows.get(0).count(0) > 0
                ? rows.get(0).count(0)
                : -1;
    }

    /**
     * Returns how many rows at the top are titles. A row of one word is a title, unless it is the first label of a
     * lower triangle.
     */
    public static int titles(List<SampleRow> rows) {
        int lone = (int) rows.stream()
                .takeWhile(row -> row.filled() == 1 && WeightText.isWord(row.get(0)))
                .count();
        return lone < rows.size() && rows.get(lone).filled() > 2 ? lone : 0;
    }

    /**
     * Returns how many further columns of text, such as an address, stand between the labels and the entries of a
     * matrix with a header.
     */
    public static int furtherLabels(List<String> names, List<SampleRow> body) {
        int start = body.isEmpty() ? -1 : names.lastIndexOf(body.get(0).get(0));
        boolean named = start > 1
                && body.size() > 2
                && start + body.size() <= names.size()
                && body.get(0).fields().size() == names.size()
                && WeightText.isWord(names.get(start))
                && IntStream.range(0, body.size())
                        .allMatch(row -> body.get(row).get(0).equals(names.get(start + row)));
        return named ? start - 1 : 0;
    }

    /** Returns how many columns behind the first hold a word in every row, as an address beside a name does. */
    public static int columnsOfWords(List<SampleRow> body) {
        return (int) IntStream.range(1, body.isEmpty() ? 0 : body.get(0).filled())
                .takeWhile(column -> body.stream().allMatch(row -> WeightText.isWord(row.get(column))))
                .count();
    }

    /** Returns whether two entries differ by no more than the rounding of floats or of six digits. */
    public static boolean areNear(double one, double other) {
        return one == other || Math.abs(one - other) <= 1e-5 * Math.min(Math.abs(one), Math.abs(other));
    }

    private static boolean areNear(String one, String other) {
        Decimal first = new Decimal('.');
        Decimal second = new Decimal('.');
        return one.equals(other)
                || (first.parse(one)
                        && second.parse(other)
                        && !first.exact
                        && !second.exact
                        && areNear(Double.longBitsToDouble(first.value), Double.longBitsToDouble(second.value)));
    }

    /**
     * Returns whether the first row of a PHYLIP square is wrapped onto the next line, or is in the strict format, in
     * which a name of ten characters touches the first entry.
     */
    private static boolean startsWrappedOrStrict(SampleRow first, SampleRow second, long count) {
        String name = first.get(0);
        boolean wrapped = first.filled() <= count
                && isZeroOrMissing(first.get(1))
                && second.fields().stream().allMatch(WeightText::isNumber);
        boolean strict = first.filled() >= Math.min(count, BEFORE_WRAPPING)
                && name.length() > STRICT_NAME
                && name.substring(STRICT_NAME).matches("0(\\.0*)?");
        return (wrapped || strict) && first.isNumber(first.filled() - 1);
    }

    /**
     * Returns whether a row is a name and then entries, of which the first is the diagonal's zero. The name may be two
     * words.
     */
    private static boolean startsSquare(SampleRow first, long count) {
        return first.filled() > Math.min(count, BEFORE_WRAPPING)
                && first.isNumber(first.filled() - 1)
                && (isZeroOrMissing(first.get(1))
                        || (count > 2 && isZeroOrMissing(first.get(2)) && first.filled() > 4));
    }

    private static boolean couldHead(SampleRow row, List<SampleRow> body) {
        boolean namesLastRow =
                row.get(row.filled() - 1).equals(body.get(body.size() - 1).get(0))
                        && body.get(0).filled() > 3;
        return row.filled() == 1 || !row.hasNumberFrom(0) || namesLastRow || numbersColumns(row, body);
    }

    /**
     * Returns whether the rows start as PHYLIP's do: a count, and then a name that stands alone or before the
     * diagonal's zero.
     */
    private static boolean isPhylip(List<SampleRow> rows) {
        long count = count(rows);
        SampleRow first = rows.get(1);
        SampleRow second = rows.get(2);
        if (count < 2 || !WeightText.isWord(first.get(0)) || !second.isNumber(second.filled() - 1)) {
            return false;
        }

        boolean lower =
                first.filled() == 1 || (first.filled() == 2 && second.filled() == 3 && isZeroOrMissing(first.get(1)));
        return startsSquare(first, count)
                || startsWrappedOrStrict(first, second, count)
                || lower
                || (rows.size() == count + 1
                        && !first.hasNumberFrom(0)
                        && rows.get(rows.size() - 1).filled() >= Math.max(4, count));
    }

    /** Returns whether a header's last names are, in any order, the first fields of the rows below it. */
    private static boolean labelsRows(SampleRow header, List<SampleRow> body) {
        int size = body.get(0).fields().size() - 1;
        int offset = header.fields().size() - size;
        if (size < 2 || offset < 0 || offset > 1 || body.size() > size) {
            return false;
        }
        Set<String> names = new HashSet<>(header.fields().subList(offset, offset + size));
        for (int index = 0; index < body.size(); index++) {
            if (!names.remove(body.get(index).get(0))) {
                return false;
            }
        }
        // pandas numbers the rows and the columns of a list of edges too. So numbers count as labels only with more
        // than three columns, and in order.
        boolean inOrder = IntStream.range(0, body.size())
                .allMatch(index -> body.get(index).get(0).equals(header.get(offset + index)));
        return size > 3
                ? body.size() > 3 && (inOrder || !header.hasNumberFrom(0))
                : body.size() == size && !header.hasNumberFrom(0);
    }

    private static boolean numbersColumns(SampleRow header, List<SampleRow> body) {
        return header.get(0).isEmpty()
                || (header.filled() > (header.count(0) == 0 ? 2 : 3)
                        && header.count(1) == header.count(0) + 1
                        && header.count(2) == header.count(0) + 2
                        && body.size() >= header.filled());
    }

    /**
     * Returns whether the cells from column {@code left} on are a square of numbers. A square of 3 could be three
     * edges, so it needs a zero diagonal and a second sign. One of 4 to 8 needs a zero diagonal or symmetry, as does a
     * larger one with labels.
     */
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
            hollow &= isZeroOrMissing(body.get(row).get(left + row));
            for (int column = 0; column < row; column++) {
                symmetric &= areNear(
                        body.get(row).get(left + column), body.get(column).get(left + row));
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

    /**
     * Returns whether three rows make no sense as edges, since an end would be a fraction, or two of them would be
     * loops.
     */
    private static boolean isNoEdgeList(List<SampleRow> body, int left) {
        return body.stream()
                        .anyMatch(
                                row -> WeightText.isFraction(row.get(left)) || WeightText.isFraction(row.get(left + 1)))
                || body.stream()
                                .filter(row -> row.get(left).equals(row.get(left + 1)))
                                .count()
                        > 1;
    }

    /** Returns whether each row has one field more, or one fewer, than the last. */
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

    private static boolean isZeroOrMissing(String text) {
        return WeightText.isMissing(text)
                || text.toLowerCase(Locale.ROOT).startsWith("inf")
                || IntegerIds.integer(text).orElse(1) == 0;
    }
}
