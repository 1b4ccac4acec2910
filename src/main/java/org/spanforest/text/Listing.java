package org.spanforest.text;

import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lists the first of many items in a message, and counts the rest: {@code a, b and 7 more}. */
public final class Listing {
    private Listing() {}

    /** Only the items that are shown are turned into text. */
    public static <T> String of(Collection<T> items, int most, String separator, Function<T, String> text) {
        return items.stream().limit(most).map(text).collect(Collectors.joining(separator))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }

    /** Lists users' names, each in quotes and cut to a readable length. */
    public static String ofNames(Collection<String> names, int most) {
        return of(names, most, ", ", Escapes::excerpt);
    }
}
