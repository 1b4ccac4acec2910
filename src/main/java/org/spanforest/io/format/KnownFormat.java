package org.spanforest.io.format;

import java.util.List;
import java.util.Locale;

/** A format with its extensions, the first of which is its name. */
public record KnownFormat(InputFormat reader, List<String> names) {
    public String name() {
        return names.get(0);
    }

    /** Returns a file's extension in lower case, looking through {@code .gz}; it is empty if there is none. */
    public static String extensionOf(String fileName) {
        String lower = fileName.toLowerCase(Locale.ROOT);
        String name = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1);
    }
}
