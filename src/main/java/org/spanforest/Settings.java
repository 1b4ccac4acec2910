package org.spanforest;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** Checks on settings, whose errors name the setting and the value. */
final class Settings {

    private static final Duration LONGEST = Duration.ofDays(100);

    private Settings() {}

    static String nameOf(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E choice(String setting, String name, E[] values) {
        for (E value : values) {
            if (nameOf(value).equalsIgnoreCase(name)) {
                return value;
            }
        }
        throw new IllegalArgumentException(
                setting + " must be one of " + Arrays.toString(values) + ", not '" + name + "'");
    }

    static long inRange(String setting, long value, long lowest, long highest) {
        if (value < lowest || value > highest) {
            throw new IllegalArgumentException(
                    setting + " must be from " + lowest + " to " + highest + ", not " + value);
        }
        return value;
    }

    static int workers(int value) {
        return (int) inRange("workers", value, 1, SolverOptions.MAX_WORKERS);
    }

    static Duration duration(String setting, Duration value) {
        if (value.isNegative() || value.isZero() || value.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(setting + " must be above zero and at most 100 days, not " + value);
        }
        return value;
    }
}
