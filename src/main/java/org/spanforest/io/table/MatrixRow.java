package org.spanforest.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.scan.Decimal;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.infer.MatrixSigns;
import org.spanforest.text.Escapes;

/**
 * A row of a matrix, before it is known which of its cells are labels.
 *
 * @param lead the first cells as text, of which a label may be made
 * @param words how many cells there are up to the last that is no number
 * @param cells NaN for a word, and for what is missing
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares rows, and a copy would double the memory.
record MatrixRow(long line, List<String> lead, int words, double[] cells, boolean isIndented) {
    /** The most words in a label between blanks. */
    private static final int LEAD = 6;

    /** The {@code further} fields after the first describe the item, and are left out. */
    static MatrixRow of(Row row, int further, Lines lines, DistancesFile file) {
        double[] cells = new double[Math.max(1, row.size() - further)];
        List<String> lead = IntStream.range(0, Math.min(LEAD, cells.length))
                .mapToObj(field -> row.text(field == 0 ? 0 : field + further))
                .toList();
        int words = 0;
        for (int field = 0; field < cells.length; field++) {
            boolean isWord = field < LEAD && (words > 0 || field == 0) && WeightText.isWord(lead.get(field));
            words = isWord ? field + 1 : words;
            cells[field] = isWord ? Double.NaN : file.number(row, field == 0 ? 0 : field + further, "the entry");
        }
        return new MatrixRow(
                lines.number(),
                lead,
                words,
                cells,
                lines.bytes[lines.start] == ' ' || lines.bytes[lines.start] == '\t');
    }

    int size() {
        return cells.length;
    }

    /** Returns the size without what is missing at the end. */
    int filled() {
        int filled = cells.length;
        while (filled > words && Double.isNaN(cells[filled - 1])) {
            filled--;
        }
        return filled;
    }

    int entries() {
        return size() - words;
    }

    /** Returns the row with the number that follows the tenth character of its name as an entry, if there is one. */
    MatrixRow withStrictName() {
        String written = String.join(" ", lead.subList(0, words));
        Decimal entry = new Decimal('.');
        if (written.length() <= MatrixSigns.STRICT_NAME || !entry.parse(written.substring(MatrixSigns.STRICT_NAME))) {
            return this;
        }
        double[] parted = new double[entries() + 2];
        parted[0] = Double.NaN;
        parted[1] = entry.exact ? (double) entry.value : Double.longBitsToDouble(entry.value);
        System.arraycopy(cells, words, parted, 2, entries());
        return new MatrixRow(line, List.of(written.substring(0, MatrixSigns.STRICT_NAME)), 1, parted, isIndented);
    }

    /** Returns the row that some lines make, of which the first has the label. */
    static MatrixRow joining(List<MatrixRow> lines) {
        MatrixRow first = lines.get(0);
        double[] cells = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.cells))
                .toArray();
        return new MatrixRow(first.line, first.lead, first.words, cells, first.isIndented);
    }

    String label(int length) {
        if (length < words || length > lead.size()) {
            throw new BadInput(
                    line,
                    length < words
                            ? "the entry " + Escapes.excerpt(lead.get(words - 1)) + " is not a number"
                            : "the row has too many entries for this matrix");
        }
        return String.join(" ", lead.subList(0, length));
    }
}
