package org.spanforest.io.scan;

/**
 * The shape of rows that need no second look: two integers as ids, and a number as the weight. It parses them straight
 * from bytes, and stops at the first line that is anything else, which {@link Row} then reads or refuses.
 *
 * @param prefix a letter and a space before the first field, as in DIMACS, or 0
 * @param separator a byte, or {@link Row#BLANKS}
 * @param weight the column of the weight, or -1
 */
public record PlainRows(char prefix, char separator, char decimalMark, int width, int source, int target, int weight) {
    private static final int NOT_PLAIN = -1;
    private static final int MAX_ID_DIGITS = 18;

    /** The rows of formats whose columns are fixed. */
    public static PlainRows spaced(char prefix, boolean weighted) {
        return new PlainRows(prefix, Row.BLANKS, '.', weighted ? 3 : 2, 0, 1, weighted ? 2 : -1);
    }

    void parse(Block block) {
        Decimal decimal = new Decimal(decimalMark);
        int at = block.start;
        block.rows = 0;
        while (at < block.end) {
            int next = parseRow(block, at, decimal);
            if (next == NOT_PLAIN) {
                break;
            }
            at = next;
            block.rows++;
        }
        block.parsedEnd = at;
    }

    /** Every loop stops at a line's end, and a block ends in one, so none needs a bound. */
    private int parseRow(Block block, int start, Decimal decimal) {
        byte[] bytes = block.bytes;
        if (prefix != 0 && (bytes[start] != prefix || bytes[start + 1] != ' ')) {
            return NOT_PLAIN;
        }
        block.makeRoomForRow();
        int at = skipPadding(bytes, prefix == 0 ? start : start + 1);
        for (int column = 0; column < width; column++) {
            int end = parseField(block, at, column, decimal);
            if (end == NOT_PLAIN) {
                return NOT_PLAIN;
            }
            at = skipPadding(bytes, end);
            if (column < width - 1) {
                boolean separated = separator == Row.BLANKS ? at > end : bytes[at] == separator;
                if (!separated) {
                    return NOT_PLAIN;
                }
                at = separator == Row.BLANKS ? at : skipPadding(bytes, at + 1);
            }
        }
        block.weights[block.rows] = weight < 0 ? 1 : decimal.value;
        block.exact[block.rows] = weight < 0 || decimal.exact;
        return Lines.isLineEnd(bytes[at]) ? Lines.afterLineEnd(bytes, at, block.end) : NOT_PLAIN;
    }

    private int parseField(Block block, int start, int column, Decimal decimal) {
        if (column == source || column == target) {
            return parseId(block.bytes, start, column == source ? block.sources : block.targets, block.rows);
        }
        return column == weight ? decimal.scan(block.bytes, start) : skipField(block.bytes, start);
    }

    private static int parseId(byte[] bytes, int start, long[] ids, int row) {
        long id = 0;
        int at = start;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            id = 10 * id + digit;
        }
        ids[row] = id;
        int digits = at - start;
        return digits == 0 || digits > MAX_ID_DIGITS || (bytes[start] == '0' && digits > 1) ? NOT_PLAIN : at;
    }

    private int skipField(byte[] bytes, int start) {
        int at = start;
        while ((bytes[at] & 0xFF) > ' ' && bytes[at] != separator) {
            if ("\"#%{(".indexOf(bytes[at]) >= 0) {
                return NOT_PLAIN;
            }
            at++;
        }
        return at;
    }

    private int skipPadding(byte[] bytes, int start) {
        int at = start;
        while (bytes[at] == ' ' || (bytes[at] == '\t' && separator != '\t')) {
            at++;
        }
        return at;
    }
}
