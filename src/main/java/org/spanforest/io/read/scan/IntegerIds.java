package org.spanforest.io.read.scan;

import java.util.OptionalLong;

/** Which labels are integers. {@code 007} and {@code +7} are not: they are text, and differ from {@code 7}. */
public final class IntegerIds {
    private IntegerIds() {}

    /** Returns the integer that prints as exactly this label. */
    public static OptionalLong canonical(String label) {
        if (label.isEmpty() || label.length() > 20 || !startsLikeNumber(label)) {
            return OptionalLong.empty();
        }
        OptionalLong value = integer(label);
        return value.isPresent() && Long.toString(value.getAsLong()).equals(label) ? value : OptionalLong.empty();
    }

    /**
     * Returns what {@link #canonical} does, and also takes {@code 7.0} and {@code 7.00e+00}, as pandas and NumPy write
     * ids.
     */
    public static OptionalLong valueOf(String label) {
        int point = label.indexOf('.');
        if (point < 0) {
            return canonical(label);
        }
        boolean plainStart = canonical(label.substring(0, point)).isPresent();
        return plainStart && point < label.length() - 1 ? integer(label) : OptionalLong.empty();
    }

    /** Returns the value of any spelling of a whole number. */
    public static OptionalLong integer(String text) {
        Decimal decimal = new Decimal('.');
        return decimal.parse(text) && decimal.exact ? OptionalLong.of(decimal.value) : OptionalLong.empty();
    }

    private static boolean startsLikeNumber(String label) {
        char first = label.charAt(0);
        return first == '-' || (first >= '0' && first <= '9');
    }
}
