package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.spanforest.io.read.scan.Decimal;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableHead;

/** What a table's first rows show of one column. */
final class ColumnProfile {
    /** What most of its values are. */
    enum Kind {
        EMPTY,
        WHOLE,
        FRACTION,
        DATE,
        /** Well-known text, as geographic systems write lines and shapes. */
        GEOMETRY,
        TEXT
    }

    final int index;

    /** This is empty if there is no header. */
    final String name;

    final Kind kind;

    /** The cell of each sampled row. A whole number is kept in its plain form, so {@code 007} becomes {@code 7}. */
    final List<String> values = new ArrayList<>();

    final Set<String> distinct = new HashSet<>();

    /** The range of the whole numbers. For texts such as {@code n17}, it is that of the numbers at their ends. */
    private final LongSummaryStatistics range = new LongSummaryStatistics();

    private boolean rising = true;

    ColumnProfile(TableHead head, int index) {
        this.index = index;
        name = index < head.names().size() ? head.names().get(index) : "";
        Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
        long last = 0;
        for (SampleRow row : head.data()) {
            String value = row.get(index);
            OptionalLong whole = IntegerIds.valueOf(value);
            Kind own = whole.isPresent() ? Kind.WHOLE : kindOf(value);
            counts.put(own, counts.getOrDefault(own, 0) + 1);
            values.add(whole.isPresent() ? Long.toString(whole.getAsLong()) : value);
            long number = whole.orElse(trailingNumber(value));
            rising &= values.size() == 1 || number > last;
            last = number;
            range.accept(number);
        }
        distinct.addAll(values);
        kind = usualKind(counts, values.size());
    }

    /** Returns whether a text starts as 2020-01-31, 31/01/2020 or 12:30 does. */
    static boolean isDate(String text) {
        // The first two tests only save time: most words fail them, and are not matched against the pattern.
        return text.length() >= 5
                && Character.isDigit(text.charAt(0))
                && text.matches("(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{4}"
                        + "|\\d\\d?/\\d\\d?/\\d\\d|\\d\\d?:\\d\\d(:\\d\\d)?)([T ].*)?");
    }

    boolean isNumeric() {
        return kind == Kind.WHOLE || kind == Kind.FRACTION;
    }

    boolean couldBeEnd() {
        return (kind == Kind.TEXT || (kind == Kind.WHOLE && !(name.length() > 1 && ColumnNames.isQuantity(name))))
                && !ColumnNames.isNamedAsWeight(name);
    }

    boolean isDistinct() {
        return distinct.size() == values.size();
    }

    /** Returns whether it holds each number of a range once, in whatever order. */
    boolean isCounter() {
        return isIdLike() && kind != Kind.FRACTION && range.getMax() - range.getMin() == values.size() - 1;
    }

    boolean isBlank() {
        return distinct.stream().allMatch(String::isEmpty);
    }

    /** Returns whether every cell is empty, or a word for a missing value such as {@code NA}. */
    boolean isAllMissing() {
        return distinct.stream().allMatch(WeightText::isMissing);
    }

    /**
     * Returns whether the header says that the column holds ids. Fractions under a name such as {@code pct_id} are
     * percentages of identity, and do not count.
     */
    boolean isNamedAsId() {
        return !name.isEmpty() && (ColumnNames.isSerial(name) || (ColumnNames.isId(name) && kind != Kind.FRACTION));
    }

    /** Returns the letter that {@code ColumnRoles} has for its kind. */
    char letter() {
        return kind == Kind.EMPTY ? '-' : isNumeric() ? 'n' : 't';
    }

    String describe() {
        String what =
                switch (kind) {
                    case EMPTY -> isBlank() ? "nothing" : "mostly nothing";
                    case WHOLE -> "whole numbers";
                    case FRACTION -> "fractions";
                    case DATE -> "dates or times";
                    case GEOMETRY -> "geometries";
                    case TEXT -> "text";
                };
        String variety =
                distinct.size() == 1 ? "all the same" : isDistinct() ? "all different" : distinct.size() + " different";
        return kind == Kind.EMPTY ? what : what + ", " + (isCounter() ? "numbering the rows" : variety);
    }

    /** Returns whether the column could identify the rows: it has at least three values, and none repeats. */
    boolean isIdLike() {
        return values.size() >= 3 && isDistinct();
    }

    /** Returns whether none of its numbers is further from zero than a limit. */
    boolean isWithin(double limit) {
        Decimal number = new Decimal('.');
        return distinct.stream()
                .noneMatch(value -> number.parse(value.replace(',', '.'))
                        && Math.abs(number.exact ? (double) number.value : Double.longBitsToDouble(number.value))
                                > limit);
    }

    boolean hasBothSigns() {
        return range.getMin() < 0 && range.getMax() > 0;
    }

    boolean isRising() {
        return rising && values.size() >= 3;
    }

    /**
     * Returns the length of the intersection of the two columns' ranges, divided by the length of the range that spans
     * both.
     */
    double rangeOverlap(ColumnProfile other) {
        double shared = (double) Math.min(range.getMax(), other.range.getMax())
                - Math.max(range.getMin(), other.range.getMin());
        double whole = (double) Math.max(range.getMax(), other.range.getMax())
                - Math.min(range.getMin(), other.range.getMin());
        return Math.max(0, shared + 1) / (whole + 1);
    }

    /**
     * Returns the patterns of the values. In a pattern, each run of capitals is {@code A}, each run of small letters is
     * {@code a}, and each run of digits is {@code 0}. A prefix that all values share stands in front.
     */
    Set<String> shapes() {
        String first = values.isEmpty() ? "" : values.get(0).split("\\d", -1)[0];
        String stem = values.stream().allMatch(value -> value.startsWith(first)) ? first : "";
        return distinct.stream()
                .map(value -> stem
                        + value.replaceAll("\\p{Lu}+", "A")
                                .replaceAll("\\p{Ll}+", "a")
                                .replaceAll("\\d+", "0"))
                .collect(Collectors.toSet());
    }

    private static Kind kindOf(String value) {
        if (value.isEmpty()) {
            return Kind.EMPTY;
        }
        if (WeightText.isNumber(value)) {
            return WeightText.isFraction(value.replace(',', '.')) ? Kind.FRACTION : Kind.WHOLE;
        }
        if (value.endsWith(")")
                && value.matches("(?is)(SRID=\\d+;)?(MULTI)?(LINESTRING|POLYGON|POINT)[ ZM]*\\([-\\d.(].*")) {
            return Kind.GEOMETRY;
        }
        return isDate(value) ? Kind.DATE : Kind.TEXT;
    }

    private static Kind usualKind(Map<Kind, Integer> counts, int rows) {
        int whole = counts.getOrDefault(Kind.WHOLE, 0);
        int fractions = counts.getOrDefault(Kind.FRACTION, 0);
        int filled = rows - counts.getOrDefault(Kind.EMPTY, 0);
        if (2 * filled < rows || rows == 0) {
            return Kind.EMPTY;
        }
        if (2 * (whole + fractions) > filled) {
            return fractions > 0 ? Kind.FRACTION : Kind.WHOLE;
        }
        if (2 * counts.getOrDefault(Kind.GEOMETRY, 0) > filled) {
            return Kind.GEOMETRY;
        }
        return 2 * counts.getOrDefault(Kind.DATE, 0) > filled ? Kind.DATE : Kind.TEXT;
    }

    private static long trailingNumber(String text) {
        int start = text.length();
        while (start > 0
                && start > text.length() - 18
                && text.charAt(start - 1) >= '0'
                && text.charAt(start - 1) <= '9') {
            start--;
        }
        return start == text.length() ? 0 : Long.parseLong(text.substring(start));
    }
}
