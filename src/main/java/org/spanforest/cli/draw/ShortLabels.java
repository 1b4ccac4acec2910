package org.spanforest.cli.draw;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.spanforest.text.Escapes;

/** Shortens the labels of a picture, and keeps of each the part in which it differs from the others. */
final class ShortLabels {
    private static final int LENGTH = 32;
    private static final int HEAD = 8;
    private static final String GAP = "\u2026";

    private final Map<String, String> shortened = new HashMap<>();

    ShortLabels(Collection<String> labels) {
        List<String> sorted = List.copyOf(new TreeSet<>(labels));
        Map<String, Integer> uses = new HashMap<>();
        for (int index = 0; index < sorted.size(); index++) {
            String label = sorted.get(index);
            int before = index == 0 ? 0 : sharedLength(label, sorted.get(index - 1));
            int after = index == sorted.size() - 1 ? 0 : sharedLength(label, sorted.get(index + 1));
            String brief = shorten(Escapes.oneLine(label), Math.max(before, after));
            shortened.put(label, brief);
            uses.merge(brief, 1, Integer::sum);
        }
        // Labels that differ in several places far apart stay whole.
        shortened.replaceAll((label, brief) -> uses.getOrDefault(brief, 0) > 1 ? Escapes.oneLine(label) : brief);
    }

    String of(String label) {
        return requireNonNull(shortened.get(label));
    }

    private static String shorten(String label, int difference) {
        int[] points = label.codePoints().toArray();
        if (points.length <= LENGTH) {
            return label;
        }
        if (difference < LENGTH - HEAD) {
            return new String(points, 0, LENGTH - 1) + GAP;
        }
        int window = LENGTH - HEAD - 2;
        int from = Math.min(difference - window / 2, points.length - window);
        return new String(points, 0, HEAD)
                + GAP
                + new String(points, from, window)
                + (from + window < points.length ? GAP : "");
    }

    private static int sharedLength(String one, String other) {
        return Arrays.mismatch(one.codePoints().toArray(), other.codePoints().toArray());
    }
}
