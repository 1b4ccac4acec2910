package org.spanforest.io.format;

import java.util.Locale;

/** Reads the extension of a file's name. */
public final class Extensions {
    private Extensions() {}

    /** Returns a file's extension in lower case, looking through {@code .gz}; it is empty if there is none. */
    public static String of(String fileName) {
        String lower = fileName.toLowerCase(Locale.ROOT);
        String name = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1);
    }
}
