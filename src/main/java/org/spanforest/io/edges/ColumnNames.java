package org.spanforest.io.edges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.WeightText;

/** What columns are commonly called. Names are compared without case, spaces or punctuation. */
public final class ColumnNames {
    /** Words for the two ends, alone or in otherwise equal names such as {@code FromNodeId} and {@code ToNodeId}. */
    private static final List<String> END_WORDS = List.of(
            "source",
            "target",
            "source",
            "destination",
            "source",
            "dest",
            "src",
            "dst",
            "src",
            "dest",
            "src",
            "tgt",
            "src",
            "trg",
            "from",
            "to",
            "origin",
            "destination",
            "origin",
            "dest",
            "von",
            "nach",
            "quelle",
            "ziel");

    /** Pairs that name the ends in a header, but that could as well be vertices, or other columns. */
    private static final List<String> WEAK_END_WORDS =
            List.of("start", "end", "tail", "head", "1", "2", "a", "b", "u", "v", "i", "j", "row", "col");

    private static final Set<String> WEIGHTS = Set.of("weight", "weights", "edgeweight", "w", "wt", "gewicht");
    private static final Set<String> MEASURES =
            Set.of("cost", "distance", "dist", "length", "value", "score", "price", "capacity", "duration");
    private static final Set<String> SERIALS = Set.of("", "id", "edgeid", "key", "index", "unnamed0", "label", "name");

    /** The columns of an edge's ends. */
    public record Ends(int source, int target) {}

    private ColumnNames() {}

    static String normal(String name) {
        StringBuilder letters = new StringBuilder();
        for (char next : name.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(next)) {
                letters.append(next);
            }
        }
        return letters.toString();
    }

    /** Also with a unit, as in {@code Weight (kg)}. */
    public static boolean isWeight(String name) {
        int unit = Math.max(name.indexOf('('), name.indexOf('['));
        return WEIGHTS.contains(normal(unit > 0 ? name.substring(0, unit) : name));
    }

    public static boolean isMeasure(String name) {
        return MEASURES.contains(normal(name));
    }

    /** Whether the column numbers or names the edges themselves. */
    public static boolean isSerial(String name) {
        return SERIALS.contains(normal(name));
    }

    /** Whether a row is a header by its words alone: it names both ends, or a column that was asked for by name. */
    public static boolean areRecognised(List<String> names, ReadOptions options) {
        for (String wanted : Arrays.asList(options.source, options.target, options.weight)) {
            if (wanted != null
                    && names.size() > 1
                    && IntegerIds.canonical(wanted).isEmpty()
                    && !wanted.equals(ReadOptions.NO_WEIGHT)
                    && indexOf(names, wanted) >= 0) {
                return true;
            }
        }
        return ends(names, END_WORDS, true).isPresent();
    }

    /** The ends, in a row that is known to be a header. */
    public static Optional<Ends> ends(List<String> names) {
        return ends(names, END_WORDS, false)
                .or(() -> ends(names, END_WORDS, true))
                .or(() -> isSerial(names.get(0)) || isWeight(names.get(0)) || isMeasure(names.get(0))
                        ? ends(names, WEAK_END_WORDS, true)
                        : numbered(names));
    }

    /** Two names such as {@code node1} and {@code node2}. */
    public static Optional<Ends> numbered(List<String> names) {
        return ends(names, List.of("1", "2"), true)
                .filter(ends ->
                        normal(names.get(ends.source())).matches("(node|vertex|id|point|city|gene|protein)\\w*"));
    }

    /** An exact match wins over one in another case. Returns -1 if there is none. */
    public static int indexOf(List<String> names, String wanted) {
        int index = names.indexOf(wanted);
        for (int column = 0; index < 0 && column < names.size(); column++) {
            index = names.get(column).equalsIgnoreCase(wanted.strip()) ? column : -1;
        }
        return index;
    }

    private static Optional<Ends> ends(List<String> names, List<String> words, boolean affixed) {
        List<String> normal = new ArrayList<>();
        for (String name : names) {
            normal.add(WeightText.isNumber(name) ? "" : normal(name));
        }
        for (int pair = 0; pair < words.size(); pair += 2) {
            for (int source = 0; source < normal.size(); source++) {
                int target = partner(normal, normal.get(source), words.get(pair), words.get(pair + 1), affixed);
                if (target >= 0) {
                    return Optional.of(new Ends(source, target));
                }
            }
        }
        return Optional.empty();
    }

    private static int partner(List<String> names, String name, String word, String other, boolean affixed) {
        if (!affixed) {
            return name.equals(word) ? names.indexOf(other) : -1;
        }
        int index = name.startsWith(word) ? names.indexOf(other + name.substring(word.length())) : -1;
        return index < 0 && name.endsWith(word)
                ? names.indexOf(name.substring(0, name.length() - word.length()) + other)
                : index;
    }
}
