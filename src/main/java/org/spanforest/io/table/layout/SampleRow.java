package org.spanforest.io.table.layout;

import java.util.List;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.WeightText;

/**
 * One of a table's first rows.
 *
 * @param filled how many fields there are without the empty ones at the end
 */
public record SampleRow(long line, List<String> fields, int filled, boolean firstQuoted) {
    public SampleRow(long line, List<String> fields, boolean firstQuoted) {
        this(line, fields, filledIn(fields), firstQuoted);
    }

    /** Returns a field's text, which is empty if the row lacks the field. */
    public String get(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    public boolean isNumber(int column) {
        return WeightText.isNumber(get(column));
    }

    public boolean hasNumberFrom(int firstColumn) {
        for (int column = firstColumn; column < fields.size(); column++) {
            if (isNumber(column)) {
                return true;
            }
        }
        return false;
    }

    public boolean hasIntegerEnds() {
        return IntegerIds.integer(get(0)).isPresent()
                && IntegerIds.integer(get(1)).isPresent();
    }

    /** Returns the field as a count, or a negative value if it is none. */
    public long count(int column) {
        return IntegerIds.canonical(get(column)).orElse(-1);
    }

    public boolean isAllCounts() {
        for (int column = 0; column < filled(); column++) {
            if (count(column) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the third field holds attributes as NetworkX writes them. */
    public boolean hasAttributes() {
        return get(2).startsWith("{") && get(2).endsWith("}");
    }

    private static int filledIn(List<String> fields) {
        int filled = fields.size();
        while (filled > 0 && fields.get(filled - 1).isEmpty()) {
            filled--;
        }
        return filled;
    }
}
