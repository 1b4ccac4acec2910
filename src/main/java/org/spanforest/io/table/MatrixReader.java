package org.spanforest.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spanforest.io.Format;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.infer.MatrixSigns;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/**
 * Reads the rows of a matrix in text, and finds what stands above them. {@link MatrixShape} makes sense of the
 * rest.
 */
public final class MatrixReader {
    private MatrixReader() {}

    public static Content read(TableHead head, Lines lines, ReadContext context) throws IOException {
        DistancesFile file = new DistancesFile(context, Format.MATRIX);
        TableSample sample = head.sample();
        long count = MatrixSigns.count(sample.rows());
        char separator = count >= 0 && mixesBlanks(sample) ? Row.BLANKS : sample.separator();
        int width = TableSample.usualWidth(head.data());
        file.numbers.adoptMark(
                head.data().stream()
                        .flatMap(row -> row.fields().stream().skip(1))
                        .toList(),
                separator,
                file.findings);
        // If blanks separate the fields, a comment with the right number of words may be prose, so it gives no names.
        List<String> header = new ArrayList<>(head.isCommented() && separator == Row.BLANKS ? List.of() : head.names());
        int further = MatrixSigns.furtherLabels(header, head.data());
        header.subList(Math.min(1, further), Math.min(1, further) + further).clear();
        if (header.isEmpty() && separator != Row.BLANKS) {
            further = MatrixSigns.columnsOfWords(head.data());
        }
        while (!header.isEmpty() && header.get(header.size() - 1).isEmpty()) {
            header.remove(header.size() - 1);
        }
        TableHead split = new TableHead(
                new TableSample(separator, sample.comments(), sample.rows(), sample.isComplete(), sample.isBroken()),
                head.lastLine(),
                head.names(),
                head.isCommented(),
                head.data());
        boolean unlabelled = head.data().stream().allMatch(row -> row.isNumber(0));
        TableRows rows = new TableRows(lines, split, width, List.of(Math.max(0, width - 1)), unlabelled, context);
        rows.skipHead();
        return new MatrixShape(
                        file,
                        head,
                        header,
                        readRows(lines, head, rows, count, further, file),
                        count,
                        separator == Row.BLANKS)
                .finish();
    }

    /** Returns whether tabs and spaces are mixed, as PHYLIP's writers mix them. */
    private static boolean mixesBlanks(TableSample sample) {
        return sample.separator() == '\t'
                && sample.rows().stream()
                        .anyMatch(row -> row.get(row.filled() - 1).contains(" ")
                                || row.get(0).contains("  "));
    }

    private static List<MatrixRow> readRows(
            Lines lines, TableHead head, TableRows table, long count, int further, DistancesFile file)
            throws IOException {
        List<MatrixRow> rows = new ArrayList<>();
        int widest = 0;
        while (table.next()) {
            rows.add(MatrixRow.of(table.row, further, lines, file));
            widest = Math.max(widest, table.row.size());
            if (count < 0 && rows.size() > widest + 2) {
                throw MatrixShape.notSquare("more rows than columns", head, file.options);
            }
        }
        if (count >= 0 && rows.size() > count) {
            rows = unwrap(rows);
        }
        rows = count > 2 && rows.size() == count ? withStrictNames(rows) : rows;
        if (rows.isEmpty() || (count >= 0 && rows.size() != count && rows.size() != count - 1)) {
            throw new BadInput(
                    0,
                    "the matrix has " + rows.size() + " rows" + (count < 0 ? "" : ", not the " + count + " declared"));
        }
        return rows;
    }

    /** PHYLIP continues a long row on further lines. */
    private static List<MatrixRow> unwrap(List<MatrixRow> lines) {
        boolean indents = !lines.get(0).isIndented() && lines.stream().anyMatch(MatrixRow::isIndented);
        List<MatrixRow> rows = new ArrayList<>();
        int start = 0;
        for (int next = 1; next <= lines.size(); next++) {
            boolean continues = next < lines.size()
                    && lines.get(next).words() == 0
                    && (indents ? lines.get(next).isIndented() : lines.get(0).words() > 0);
            if (!continues) {
                rows.add(MatrixRow.joining(lines.subList(start, next)));
                start = next;
            }
        }
        return rows;
    }

    /** In strict PHYLIP a name of ten characters runs into the first entry, so that its row seems to be one short. */
    private static List<MatrixRow> withStrictNames(List<MatrixRow> rows) {
        int size = rows.size();
        boolean square = rows.get(0).entries() >= size - 1;
        int diagonal = IntStream.range(0, size)
                .map(row -> rows.get(row).entries() - row)
                .max()
                .orElse(0);
        return IntStream.range(0, size)
                .mapToObj(row -> rows.get(row).entries() == (square ? size : row + diagonal) - 1
                        ? rows.get(row).withStrictName()
                        : rows.get(row))
                .toList();
    }
}
