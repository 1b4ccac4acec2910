package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.IntegerIds;

/** What columns are commonly called. Names are compared without case, spaces or punctuation. */
public final class ColumnNames {

    private static final Set<String> NODE_IDS = Set.of("id", "node", "nodeid", "vertex", "vertexid");
    private static final List<String> NODE_ATTRIBUTES =
            list("label name title group class category community cluster type color colour"
                    + " size age degree gender modularityclass x y");

    private static final Set<String> WEIGHTS = Set.of("weight", "weights", "edgeweight", "w", "wt", "gewicht");
    private static final Set<String> MEASURES =
            Set.of("cost", "distance", "dist", "length", "value", "score", "price", "capacity", "duration");
    private static final List<String> SERIALS =
            list("id edgeid key index unnamed0 label name edge link linkid lineid objectid oid"
                    + " fid gid eid osmid uid row rowid rownames no nr");

    /**
     * A column whose name has one of these words holds a quantity. If it is the only column of numbers, it is taken as
     * the weight without a warning.
     */
    private static final List<String> QUANTITIES = list("weight cost distance dist length len value score price"
            + " capacity duration time count amount similarity correlation strength rating km mi miles kilometers"
            + " kilometres meters metres meter minutes min seconds hours distancia distanz entfernung l\u00e4nge kosten"
            + " peso poids costo custo tiempo tempo");

    private ColumnNames() {}

    /** Returns what to call a column in a message. */
    public static String describe(List<String> names, int column) {
        return names.isEmpty() || names.get(column).isEmpty() ? "column " + (column + 1) : names.get(column);
    }

    /**
     * Returns the value that an option needs to choose a column: its name if that needs no quotes in a shell, and
     * otherwise its number.
     */
    static String choose(List<String> names, int column) {
        String name = names.isEmpty() ? "" : names.get(column);
        boolean plain = !name.isEmpty()
                && !Character.isDigit(name.charAt(0))
                && !name.equals(Option.NONE)
                && names.indexOf(name) == column;
        for (int at = 0; plain && at < name.length(); at++) {
            plain = name.charAt(at) == '_' || (name.charAt(at) < 128 && Character.isLetterOrDigit(name.charAt(at)));
        }
        return plain ? name : Integer.toString(column + 1);
    }

    /** Returns the words of a name such as {@code road_id} or {@code fromNodeId}, in lower case. */
    static List<String> words(String name) {
        StringBuilder spaced = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            char next = name.charAt(at);
            boolean starts = at > 0 && Character.isUpperCase(next) && Character.isLowerCase(name.charAt(at - 1));
            spaced.append(starts ? " " : "").append(Character.isLetter(next) ? Character.toLowerCase(next) : ' ');
        }
        return Arrays.stream(spaced.toString().split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Returns whether a name says that its column holds ids of something. */
    static boolean isId(String name) {
        return words(name).contains("id") && !isQuantity(name);
    }

    static boolean isQuantity(String name) {
        return isWeight(name) || !Collections.disjoint(words(name), QUANTITIES);
    }

    static List<String> list(String text) {
        List<String> words = new ArrayList<>(List.of(text.split(" ", -1)));
        words.removeAll(List.of(""));
        return List.copyOf(words);
    }

    static String normal(String name) {
        StringBuilder letters = new StringBuilder();
        for (char next : name.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(next)) {
                letters.append(next);
            }
        }
        return letters.toString();
    }

    /** Returns whether a name is a weight's, also with a unit, as in {@code Weight (kg)}. */
    static boolean isWeight(String name) {
        int unit = Math.max(name.indexOf('('), name.indexOf('['));
        return WEIGHTS.contains(normal(unit > 0 ? name.substring(0, unit) : name));
    }

    static boolean isMeasure(String name) {
        return MEASURES.contains(normal(name));
    }

    /** Returns whether a name is that of a column which identifies the rows, such as {@code id} or {@code edge_id}. */
    static boolean isSerial(String name) {
        return normal(name).isEmpty() || SERIALS.contains(normal(name));
    }

    /**
     * Returns whether a row is a header by its words alone: it names both ends, or a column that was asked for by name.
     */
    public static boolean areRecognised(List<String> names, ReadOptions options) {
        for (String wanted :
                Arrays.asList(options.get(Option.SOURCE), options.get(Option.TARGET), options.get(Option.WEIGHT))) {
            if (wanted != null
                    && names.size() > 1
                    && IntegerIds.canonical(wanted).isEmpty()
                    && !wanted.equals(Option.NONE)
                    && indexOf(names, wanted) >= 0) {
                return true;
            }
        }
        return EndNames.hasKnownWords(names);
    }

    /**
     * Returns whether a name is a weight's or a measure's. Short names such as {@code w} do not count, since
     * {@code v,w} also names two ends.
     */
    static boolean isNamedAsWeight(String name) {
        return isMeasure(name) || (name.length() > 2 && isWeight(name));
    }

    static boolean isNodeId(String name) {
        return NODE_IDS.contains(normal(name));
    }

    static boolean describesNode(String name) {
        return NODE_ATTRIBUTES.contains(normal(name));
    }

    /** An exact match wins over one in another case. Returns -1 if there is none. */
    public static int indexOf(List<String> names, String wanted) {
        int index = names.indexOf(wanted);
        for (int column = 0; index < 0 && column < names.size(); column++) {
            index = names.get(column).equalsIgnoreCase(wanted.strip()) ? column : -1;
        }
        return index;
    }

    /** Returns a function that answers as {@link #indexOf} does, for callers who look up many names. */
    static ToIntFunction<String> index(List<String> names) {
        Map<String, Integer> exact = new HashMap<>();
        Map<String, Integer> inAnyCase = new HashMap<>();
        for (int column = 0; column < names.size(); column++) {
            exact.putIfAbsent(names.get(column), column);
            inAnyCase.putIfAbsent(names.get(column).toLowerCase(Locale.ROOT), column);
        }
        return wanted ->
                exact.getOrDefault(wanted, inAnyCase.getOrDefault(wanted.strip().toLowerCase(Locale.ROOT), -1));
    }
}
