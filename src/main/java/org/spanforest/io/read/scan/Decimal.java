package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Parses decimal numbers from bytes, without allocating. A whole number within 64 bits is exact however it is written;
 * any other becomes the nearest double. Not thread-safe.
 */
public final class Decimal {
    static final int NO_NUMBER = -1;

    private static final int SAFE_DIGITS = 18;
    private static final long[] LONG_POWERS = new long[SAFE_DIGITS + 1];

    /** The powers of ten that a double holds exactly. */
    private static final double[] DOUBLE_POWERS = new double[23];

    static {
        for (int power = 0; power < DOUBLE_POWERS.length; power++) {
            DOUBLE_POWERS[power] = power == 0 ? 1 : 10 * DOUBLE_POWERS[power - 1];
        }
        for (int power = 0; power < LONG_POWERS.length; power++) {
            LONG_POWERS[power] = (long) DOUBLE_POWERS[power];
        }
    }

    /** The last number: itself if {@link #exact}, and otherwise the bits of a double. */
    public long value;

    public boolean exact;

    private final char mark;

    // The number in hand is digits * 10^exponent.
    private long digits;
    private long exponent;

    public Decimal(char mark) {
        this.mark = mark;
    }

    public boolean parse(String text) {
        byte[] bytes = (text + "\n").getBytes(UTF_8);
        return scan(bytes, 0) == bytes.length - 1;
    }

    /** Reads a finite number, and returns where it ends or {@link #NO_NUMBER}. Some other byte must follow it. */
    public int scan(byte[] bytes, int start) {
        boolean negative = bytes[start] == '-';
        int first = negative || bytes[start] == '+' ? start + 1 : start;
        digits = 0;
        int end = scanDigits(bytes, first);
        if (bytes[end] != mark && (bytes[end] | 0x20) != 'e' && end - first <= SAFE_DIGITS) {
            value = negative ? -digits : digits;
            exact = true;
            return end == first ? NO_NUMBER : end;
        }
        return scanRest(bytes, start, first, end);
    }

    private int scanRest(byte[] bytes, int start, int first, int point) {
        int last = bytes[point] == mark ? scanDigits(bytes, point + 1) : point;
        int fraction = Math.max(0, last - point - 1);
        int count = point - first + fraction;
        exponent = -fraction;
        int end = count == 0 ? NO_NUMBER : scanExponent(bytes, last);
        if (end == NO_NUMBER) {
            return NO_NUMBER;
        }
        boolean negative = bytes[start] == '-';
        boolean few = count <= SAFE_DIGITS || count - leadingZeros(bytes, first, last) <= SAFE_DIGITS;
        boolean fits = few || rescan(bytes, first, last);
        // A fraction whose last digit is not zero is no whole number, and dividing to find that out is slow.
        boolean broken = few && exponent < 0 && bytes[last - 1] > '0';
        if (fits && !broken && makeExact(negative)) {
            return end;
        }
        double number = fits ? quickly() : Double.NaN;
        number = Double.isNaN(number) ? NearestDouble.parse(bytes, first, end, mark) : number;
        value = Double.doubleToRawLongBits(negative ? -number : number);
        exact = false;
        return Double.isFinite(number) ? end : NO_NUMBER;
    }

    private double quickly() {
        return isEasy() ? easy() : nearestQuotient();
    }

    private int scanDigits(byte[] bytes, int start) {
        long sum = digits;
        int at = start;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            sum = 10 * sum + digit;
        }
        digits = sum;
        return at;
    }

    private int scanExponent(byte[] bytes, int start) {
        if ((bytes[start] | 0x20) != 'e') {
            return start;
        }
        int first = bytes[start + 1] == '-' || bytes[start + 1] == '+' ? start + 2 : start + 1;
        long power = 0;
        int at = first;
        for (; bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            power = Math.min(Integer.MAX_VALUE, 10 * power + bytes[at] - '0');
        }
        exponent += bytes[start + 1] == '-' ? -power : power;
        return at == first ? NO_NUMBER : at;
    }

    /** Reads many digits again without the zeros at both ends. Returns whether the rest fits an unsigned long. */
    private boolean rescan(byte[] bytes, int first, int last) {
        int end = last;
        while (end > first && (bytes[end - 1] == '0' || bytes[end - 1] == mark)) {
            exponent += bytes[--end] == '0' ? 1 : 0;
        }
        digits = 0;
        int count = 0;
        for (int at = first; at < end; at++) {
            if (bytes[at] != mark && (count > 0 || bytes[at] != '0')) {
                digits = 10 * digits + bytes[at] - '0';
                count++;
            }
        }
        return count <= SAFE_DIGITS + 1;
    }

    private boolean makeExact(boolean negative) {
        while (exponent < 0 && digits > 0 && digits % 10 == 0) {
            digits /= 10;
            exponent++;
        }
        if (digits == 0 || (negative && digits == Long.MIN_VALUE && exponent == 0)) {
            value = digits;
        } else if (digits > 0
                && exponent >= 0
                && exponent <= SAFE_DIGITS
                && digits <= Long.MAX_VALUE / LONG_POWERS[(int) exponent]) {
            value = (negative ? -digits : digits) * LONG_POWERS[(int) exponent];
        } else {
            return false;
        }
        exact = true;
        return true;
    }

    /** Both factors are exact doubles, so one operation rounds correctly. */
    private boolean isEasy() {
        return digits >>> 53 == 0 && Math.abs(exponent) < DOUBLE_POWERS.length;
    }

    private double easy() {
        return exponent < 0 ? digits / DOUBLE_POWERS[(int) -exponent] : digits * DOUBLE_POWERS[(int) exponent];
    }

    private int leadingZeros(byte[] bytes, int first, int last) {
        int zeros = 0;
        for (int at = first; at < last && (bytes[at] == '0' || bytes[at] == mark); at++) {
            zeros += bytes[at] == '0' ? 1 : 0;
        }
        return zeros;
    }

    /**
     * Converts the 16 to 18 digits with which doubles are printed. It divides, finds the exact remainder by Dekker's
     * product, and corrects by that. Returns NaN if the correction's own rounding could matter.
     */
    private double nearestQuotient() {
        if (digits >>> 62 != 0 || exponent >= 0 || -exponent >= DOUBLE_POWERS.length) {
            return Double.NaN;
        }
        double power = DOUBLE_POWERS[(int) -exponent];
        double rounded = (double) digits;
        double quotient = rounded / power;
        double product = quotient * power;
        double quotientHigh = highHalf(quotient);
        double powerHigh = highHalf(power);
        double productError = quotientHigh * powerHigh
                - product
                + quotientHigh * (power - powerHigh)
                + (quotient - quotientHigh) * powerHigh
                + (quotient - quotientHigh) * (power - powerHigh);
        double correction = (rounded - product - productError + (double) (digits - (long) rounded)) / power;
        double nearest = quotient + correction * (1 + 0x1p-30);
        return nearest == quotient + correction * (1 - 0x1p-30) ? nearest : Double.NaN;
    }

    private static double highHalf(double value) {
        double scaled = value * (0x1p27 + 1);
        return scaled - (scaled - value);
    }
}
