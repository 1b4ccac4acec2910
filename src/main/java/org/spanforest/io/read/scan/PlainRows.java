package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape of rows that need no second look. It parses them straight from bytes, on any thread, and stops at the first
 * line that is anything else, which {@link Row} then reads or refuses. Every loop stops at a line's end, and a block
 * ends in one, so none needs a bound. Immutable.
 */
public final class PlainRows {
    /** What a column holds. */
    public enum Role {
        SOURCE,
        TARGET,
        WEIGHT,
        OTHER,
        /** Anything but a number, which would call the choice of the weight into question. */
        NO_NUMBER
    }

    private static final int NOT_PLAIN = -1;
    private static final int MAX_ID_DIGITS = 18;

    private final char prefix;
    private final char separator;
    private final char decimalMark;
    private final Role[] roles;
    private final boolean named;
    private final int headerHash;
    private final boolean simple;

    private PlainRows(char prefix, char separator, char decimalMark, List<Role> roles, boolean named, int headerHash) {
        this.prefix = prefix;
        this.separator = separator;
        this.decimalMark = decimalMark;
        this.roles = roles.toArray(new Role[0]);
        this.named = named;
        this.headerHash = headerHash;
        simple = prefix == 0 && roles.equals(List.of(Role.SOURCE, Role.TARGET, Role.WEIGHT));
    }

    /**
     * Describes rows of two integer ids and more fields, apart by blanks.
     *
     * @param prefix a letter and a space before the first field, as in DIMACS, or 0
     * @param weight the column of the weight, or -1
     */
    public static PlainRows spaced(char prefix, int width, int weight) {
        List<Role> roles = new ArrayList<>(List.of(Role.SOURCE, Role.TARGET));
        while (roles.size() < width) {
            roles.add(roles.size() == weight ? Role.WEIGHT : Role.OTHER);
        }
        return new PlainRows(prefix, Row.BLANKS, '.', roles, false, -1);
    }

    public static PlainRows integers(char separator, char decimalMark, List<Role> roles) {
        return new PlainRows((char) 0, separator, decimalMark, roles, false, -1);
    }

    /** Describes rows whose ends may be {@link NameCell names}. A row that may repeat the header is not plain. */
    public static PlainRows table(char separator, char decimalMark, List<Role> roles, String sourceHeading) {
        byte[] heading = sourceHeading.getBytes(UTF_8);
        return new PlainRows((char) 0, separator, decimalMark, roles, true, NameCell.hash(heading, 0, heading.length));
    }

    /** Parses a block from its start, and returns it. */
    Block parse(Block block) {
        Decimal decimal = new Decimal(decimalMark);
        int at = block.start;
        block.rows = 0;
        while (at < block.end) {
            int next = simple ? parseSimpleRow(block, at, decimal) : NOT_PLAIN;
            next = next == NOT_PLAIN ? parseRow(block, at, decimal) : next;
            if (next == NOT_PLAIN) {
                break;
            }
            at = next;
            block.rows++;
        }
        block.parsedEnd = at;
        block.findRange();
        return block;
    }

    /**
     * Parses the commonest row of all, with no call for each field: two ids and a weight, each behind one separator.
     */
    private int parseSimpleRow(Block block, int start, Decimal decimal) {
        byte[] bytes = block.bytes;
        int at = start;
        long source = 0;
        for (int digit = bytes[at] - '0'; (char) digit <= 9; digit = bytes[++at] - '0') {
            source = 10 * source + digit;
        }
        if (bytes[at] != separator || !isId(bytes, start, at)) {
            return NOT_PLAIN;
        }
        int second = ++at;
        long target = 0;
        for (int digit = bytes[at] - '0'; (char) digit <= 9; digit = bytes[++at] - '0') {
            target = 10 * target + digit;
        }
        int end = bytes[at] == separator && isId(bytes, second, at) ? decimal.scan(bytes, at + 1) : NOT_PLAIN;
        if (end == NOT_PLAIN || bytes[end] != '\n' || block.rows == block.sources.length) {
            return NOT_PLAIN;
        }
        block.sources[block.rows] = source;
        block.targets[block.rows] = target;
        block.weights[block.rows] = decimal.value;
        block.exact[block.rows] = decimal.exact;
        return end + 1;
    }

    private static boolean isId(byte[] bytes, int start, int end) {
        return end - start == 1 || (end > start && end - start <= MAX_ID_DIGITS && bytes[start] != '0');
    }

    private int parseRow(Block block, int start, Decimal decimal) {
        byte[] bytes = block.bytes;
        if (prefix != 0 && (bytes[start] != prefix || bytes[start + 1] != ' ')) {
            return NOT_PLAIN;
        }
        block.makeRoomForRow();
        block.weights[block.rows] = 1;
        block.exact[block.rows] = true;
        int at = skipPadding(bytes, prefix == 0 ? start : start + 1);
        for (int column = 0; ; column++) {
            int end = parseField(block, at, column, decimal);
            if (end == NOT_PLAIN) {
                return NOT_PLAIN;
            }
            at = skipPadding(bytes, end);
            if (column == roles.length - 1) {
                return Lines.isLineEnd(bytes[at]) ? Lines.afterLineEnd(bytes, at, block.end) : NOT_PLAIN;
            }
            if (separator == Row.BLANKS ? at == end : bytes[at] != separator) {
                return NOT_PLAIN;
            }
            at = separator == Row.BLANKS ? at : skipPadding(bytes, at + 1);
        }
    }

    private int parseField(Block block, int start, int column, Decimal decimal) {
        byte[] bytes = block.bytes;
        Role role = roles[column];
        if (role == Role.SOURCE || role == Role.TARGET) {
            return parseEnd(block, start, column, role == Role.SOURCE ? block.sources : block.targets);
        }
        boolean quoted = bytes[start] == '"';
        int first = quoted ? start + 1 : start;
        if (role == Role.WEIGHT) {
            int end = decimal.scan(bytes, first);
            block.weights[block.rows] = decimal.value;
            block.exact[block.rows] = decimal.exact;
            return !quoted || end == NOT_PLAIN ? end : bytes[end] == '"' ? end + 1 : NOT_PLAIN;
        }
        int end = quoted ? skipQuoted(bytes, first) : textEnd(bytes, start, column);
        boolean number = role == Role.NO_NUMBER && decimal.scan(bytes, first) == (quoted ? end - 1 : end);
        return number ? NOT_PLAIN : end;
    }

    private int parseEnd(Block block, int start, int column, long[] cells) {
        byte[] bytes = block.bytes;
        long id = 0;
        int at = start;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            id = 10 * id + digit;
        }
        if (isId(bytes, start, at) && endsField(bytes[at])) {
            cells[block.rows] = id;
            return at;
        }
        return named ? parseName(block, start, column, cells) : NOT_PLAIN;
    }

    private int parseName(Block block, int start, int column, long[] cells) {
        byte[] bytes = block.bytes;
        boolean quoted = bytes[start] == '"';
        int first = quoted ? start + 1 : start;
        int end = quoted ? nextQuote(bytes, first) : textEnd(bytes, start, column);
        if (end <= first || !NameCell.fits(first, end - first)) {
            return NOT_PLAIN;
        }
        int hash = NameCell.hash(bytes, first, end - first);
        cells[block.rows] = NameCell.of(hash, first, end - first);
        return hash == headerHash ? NOT_PLAIN : quoted ? end + 1 : end;
    }

    private boolean endsField(byte next) {
        return next == separator || Lines.isLineEnd(next) || (separator == Row.BLANKS && next == '\t');
    }

    /** Returns where an unquoted field ends, without the spaces behind it. */
    private int textEnd(byte[] bytes, int start, int column) {
        if (needsGeneralTokenizer(bytes, start, column)) {
            return NOT_PLAIN;
        }
        int end = start;
        while (bytes[end] != separator && (bytes[end] & 0xE0) != 0) {
            end++;
        }
        while (end > start && bytes[end - 1] == ' ') {
            end--;
        }
        boolean noBreakSpace = end - start >= 2 && bytes[end - 1] == (byte) 0xA0 && bytes[end - 2] == (byte) 0xC2;
        return noBreakSpace ? NOT_PLAIN : end;
    }

    /** Returns whether a field starts as a comment, a tuple, a dictionary or unusual padding does. */
    private boolean needsGeneralTokenizer(byte[] bytes, int start, int column) {
        return switch (bytes[start]) {
            case '#' -> column == 0 || separator == Row.BLANKS;
            case '%', '`' -> column == 0;
            case '/' -> column == 0 && bytes[start + 1] == '/';
            case '(' -> separator == Row.BLANKS;
            case '{' -> column >= 2;
            case (byte) 0xC2 -> bytes[start + 1] == (byte) 0xA0;
            case (byte) 0xEF -> bytes[start + 1] == (byte) 0xBB;
            default -> false;
        };
    }

    private static int nextQuote(byte[] bytes, int start) {
        for (int at = start; !Lines.isLineEnd(bytes[at]); at++) {
            if (bytes[at] == '"') {
                return at;
            }
        }
        return NOT_PLAIN;
    }

    private static int skipQuoted(byte[] bytes, int first) {
        int quote = nextQuote(bytes, first);
        while (quote != NOT_PLAIN && bytes[quote + 1] == '"') {
            quote = nextQuote(bytes, quote + 2);
        }
        return quote == NOT_PLAIN ? NOT_PLAIN : quote + 1;
    }

    private int skipPadding(byte[] bytes, int start) {
        int at = start;
        while (bytes[at] == ' ' || (bytes[at] == '\t' && separator != '\t')) {
            at++;
        }
        return at;
    }
}
