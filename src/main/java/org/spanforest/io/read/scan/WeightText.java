package org.spanforest.io.read.scan;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Option;
import org.spanforest.text.Escapes;

/**
 * Reads weights as people write them, and refuses those that could mean two things. Each file has its own. Not
 * thread-safe.
 */
public final class WeightText {
    private static final String WEIGHT = "the weight";
    private static final Set<String> MISSING =
            Set.of("", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "<na>", "null", "none", "\\n", "?", "-");
    private static final Set<String> INFINITE = Set.of("inf", "infinity", "\u221e");

    /** The patterns have a class of their own, so that ordinary files never pay for compiling them. */
    private static final class Shapes {
        static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
        static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3}){1,9}(\\.\\d+)?");
        static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3}){1,9}(,\\d+)?");
        static final Pattern SPACE_GROUPS =
                Pattern.compile("[+-]?[1-9]\\d{0,2}([ \\u00a0\\u202f\\u2009]\\d{3}){1,9}([.,]\\d+)?");
        static final Pattern FORTRAN = Pattern.compile("[+-]?\\d*\\.\\d*d[+-]?\\d+");
        static final Pattern HUGE = Pattern.compile("[+-]?[\\d.]+(e\\+?\\d+)?");
    }

    private final Decimal pointed = new Decimal('.');
    private final boolean markIsGiven;
    private boolean decimalComma;

    /** Without a {@code decimalMark} it is the point, unless {@link #adoptMark} finds otherwise. */
    public WeightText(@Nullable String decimalMark) {
        markIsGiven = decimalMark != null;
        decimalComma = ",".equals(decimalMark);
    }

    /** Returns whether some text is a weight, or would be if its marks were not ambiguous. */
    public static boolean isNumber(String text) {
        if (text.isEmpty()
                || (Character.isLetter(text.charAt(0)) && !INFINITE.contains(text.toLowerCase(Locale.ROOT)))) {
            return false;
        }
        try {
            return new Decimal('.').parse(text) || new Decimal(',').parse(text) || new WeightText(null).parse(text);
        } catch (BadInput notNumber) {
            return false;
        }
    }

    public static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Returns whether some text shows that its file has decimal commas. Between semicolons, any comma does. */
    private static boolean showsDecimalComma(String text, char separator) {
        if (text.indexOf(',') >= 0 && Shapes.SPACE_GROUPS.matcher(text).matches()) {
            return true;
        }
        return text.indexOf(',') >= 0
                && new Decimal(',').parse(text)
                && (separator == ';' || !Shapes.ONE_GROUP.matcher(text).matches());
    }

    /** Finds the decimal mark in a table's first numbers, unless it was given, and returns it. */
    public char adoptMark(List<String> cells, char separator, Findings findings) {
        if (!markIsGiven && cells.stream().anyMatch(cell -> showsDecimalComma(cell, separator))) {
            decimalComma = true;
            findings.note("the numbers have decimal commas");
        } else if (!markIsGiven && couldHaveThousandsPoints(cells)) {
            findings.guessBetween(
                    "the points in the numbers were taken as decimal marks, but could be thousands separators",
                    Option.DECIMAL_MARK.to('.'),
                    Option.DECIMAL_MARK.to(','));
        }
        return decimalComma ? ',' : '.';
    }

    /** Returns whether the numbers are like 850 and 1.240. Who writes three decimals does so for whole numbers too. */
    private static boolean couldHaveThousandsPoints(List<String> cells) {
        boolean small = false;
        boolean grouped = false;
        for (String cell : cells) {
            int point = cell.indexOf('.');
            if (point >= 0
                    ? cell.length() - point != 4
                            || !Shapes.ONE_GROUP.matcher(cell).matches()
                    : cell.length() > 3 && isNumber(cell.substring(1)) && cell.charAt(0) != '-') {
                return false;
            }
            grouped |= point >= 0;
            small |= point < 0 && !isMissing(cell);
        }
        return small && grouped;
    }

    public static boolean isWord(String text) {
        return !isNumber(text) && !isMissing(text);
    }

    public static boolean isFraction(String text) {
        return text.indexOf('.') >= 0
                && isNumber(text)
                && IntegerIds.integer(text).isEmpty();
    }

    public long value() {
        return pointed.value;
    }

    public boolean isExact() {
        return pointed.exact;
    }

    /** Returns false for a missing weight. */
    public boolean parse(Row row, int field) {
        return parse(row, field, WEIGHT);
    }

    /** Returns false for a missing number. {@code meaning} is what a message calls the number. */
    public boolean parse(Row row, int field, String meaning) {
        return (!decimalComma && row.scan(field, pointed)) || parse(row.text(field), meaning);
    }

    public boolean parse(String written) {
        return parse(written, WEIGHT);
    }

    private boolean parse(String written, String meaning) {
        String text = written.strip().toLowerCase(Locale.ROOT).replace('\u2212', '-');
        if (MISSING.contains(text)) {
            return false;
        }
        boolean signed = text.charAt(0) == '-' || text.charAt(0) == '+';
        if (INFINITE.contains(text.substring(signed ? 1 : 0))) {
            pointed.value = Double.doubleToRawLongBits(
                    text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            pointed.exact = false;
        } else if (!(!decimalComma && pointed.parse(text)) && !pointed.parse(withPoint(text, meaning))) {
            boolean huge = Shapes.HUGE.matcher(text).matches() && (text.length() > 300 || text.contains("e"));
            throw new BadInput(meaning + " " + Escapes.excerpt(written)
                    + (huge ? " is beyond the range of a double" : " is not a number"));
        }
        return true;
    }

    private String withPoint(String text, String meaning) {
        if (Shapes.SPACE_GROUPS.matcher(text).matches()) {
            return text.replaceAll("\\h", "").replace(',', '.');
        }
        if (Shapes.ONE_GROUP.matcher(text).matches()) {
            if (text.contains(",") != decimalComma && markIsGiven) {
                return text.replaceAll("[.,]", "");
            }
            if (text.contains(",") != decimalComma) {
                throw new BadInput(
                        meaning + " '" + text + "' could have a thousands separator or a decimal mark; give ",
                        Option.DECIMAL_MARK.to('.'),
                        ", or ",
                        Option.DECIMAL_MARK.to(','));
            }
        } else if (Shapes.COMMA_GROUPS.matcher(text).matches()) {
            return text.replace(",", "");
        } else if (Shapes.POINT_GROUPS.matcher(text).matches() && (decimalComma || text.contains(","))) {
            return text.replace(".", "").replace(',', '.');
        }
        return Shapes.FORTRAN.matcher(text).matches() ? text.replace('d', 'e') : text.replace(',', '.');
    }
}
