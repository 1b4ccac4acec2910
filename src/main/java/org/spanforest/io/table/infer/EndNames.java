package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.scan.WeightText;

/** Finds the pairs of a header's names that could be an edge's two ends. */
final class EndNames {
    /** Words for the two ends, alone or in otherwise equal names such as {@code FromNodeId} and {@code ToNodeId}. */
    private static final List<String> END_WORDS =
            ColumnNames.list("source target  source destination  source dest  src dst  src dest  src tgt"
                    + "  src trg  from to  origin destination  origin dest  von nach  quelle ziel");

    /**
     * Words such as left and right. In a header they name the two ends, but they could also be vertices, or name other
     * columns.
     */
    private static final List<String> SIDES =
            ColumnNames.list("u v  i j  a b  tail head  row col  parent child  start end  begin end"
                    + "  left right  first second  in near  in out  up down  upstream downstream  f t  0 1  1 2");

    /** The words for a vertex that remain of a name such as {@code node1} without its number or side. */
    private static final List<String> VERTEX_STEMS =
            ColumnNames.list("id fid name node nodeid nodes vertex v n bus point city town site"
                    + " station stop junction gene protein user sample level airport place");

    /** Words for things that also come in pairs, but are not vertices. */
    private static final List<String> OTHER_STEMS = ColumnNames.list(
            "x y z lat lon lng long latitude longitude valid date time year day age pos position offset");

    /** How surely a pair of names stands for the ends, from most to least. */
    enum Certainty {
        KNOWN,
        LIKELY,
        POSSIBLE
    }

    /** The columns of an edge's ends. */
    record Ends(int source, int target) {}

    private record Named(Ends ends, String side, String stem) {}

    private EndNames() {}

    /** Returns whether some names can only be those of the two ends. */
    static boolean hasKnownWords(List<String> names) {
        return !pairs(byNormalName(names), END_WORDS).isEmpty();
    }

    /** Returns the pairs of a header's names that differ only by a number or a side. */
    static List<Ends> pairs(List<String> names, Certainty certainty) {
        Map<String, Integer> columns = byNormalName(names);
        Set<Ends> found = new LinkedHashSet<>();
        for (List<String> words : List.of(END_WORDS, SIDES)) {
            for (Named pair : pairs(columns, words)) {
                if (certaintyOf(pair, words.equals(END_WORDS), columns.keySet()) == certainty) {
                    found.add(pair.ends());
                }
            }
        }
        return found.isEmpty() && certainty == Certainty.POSSIBLE ? twoKindsOfNode(names) : List.copyOf(found);
    }

    /** Returns the pair of names such as {@code nodeHV} and {@code nodeLV}, if there are just two. */
    private static List<Ends> twoKindsOfNode(List<String> names) {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            List<String> words = ColumnNames.words(names.get(column));
            if (words.size() == 2
                    && List.of("node", "bus", "vertex").contains(words.get(0))
                    && words.get(1).length() == 2
                    && !ColumnNames.isSerial(words.get(1))) {
                columns.add(column);
            }
        }
        return columns.size() == 2 ? List.of(new Ends(columns.get(0), columns.get(1))) : List.of();
    }

    /** Returns how surely two names are the ends', or null if they are not. */
    private static @Nullable Certainty certaintyOf(Named pair, boolean known, Set<String> names) {
        String stem = pair.stem();
        if (OTHER_STEMS.contains(stem) || ColumnNames.isMeasure(stem) || ColumnNames.isWeight(stem)) {
            return null;
        }
        if (known) {
            return stem.isEmpty()
                    ? Certainty.KNOWN
                    : VERTEX_STEMS.contains(stem) ? Certainty.LIKELY : Certainty.POSSIBLE;
        }
        if (isSeries(pair, names)
                || (stem.length() == 1 && !Character.isDigit(pair.side().charAt(0)) && !VERTEX_STEMS.contains(stem))) {
            return null;
        }

        return (stem.isEmpty() || VERTEX_STEMS.contains(stem)) && !isSpan(pair) ? Certainty.LIKELY : Certainty.POSSIBLE;
    }

    private static Map<String, Integer> byNormalName(List<String> names) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            if (!WeightText.isNumber(names.get(column))) {
                columns.putIfAbsent(ColumnNames.normal(names.get(column)), column);
            }
        }
        return columns;
    }

    private static List<Named> pairs(Map<String, Integer> columns, List<String> words) {
        List<Named> found = new ArrayList<>();
        for (int pair = 0; pair < words.size(); pair += 2) {
            String side = words.get(pair);
            for (Map.Entry<String, Integer> column : columns.entrySet()) {
                String name = column.getKey();
                int at = name.startsWith(side)
                                && columns.containsKey(words.get(pair + 1) + name.substring(side.length()))
                        ? 0
                        : name.lastIndexOf(side);
                boolean outside = at == 0 || (at > 0 && at + side.length() == name.length());
                if (outside || (at > 0 && (side.length() > 3 || Character.isDigit(side.charAt(0))))) {
                    String after = name.substring(at + side.length());
                    Integer partner = columns.get(name.substring(0, at) + words.get(pair + 1) + after);
                    if (partner != null) {
                        found.add(new Named(new Ends(column.getValue(), partner), side, name.substring(0, at) + after));
                    }
                }
            }
        }
        return found;
    }

    /**
     * Returns whether names such as V1, V2, V3 only count the columns. PyPSA numbers further buses, but the first two
     * are the ends.
     */
    private static boolean isSeries(Named pair, Set<String> names) {
        List<String> others =
                switch (pair.side()) {
                    case "0" -> List.of("2");
                    case "1" -> List.of("0", "3");
                    case "a" -> List.of("c");
                    default -> List.of();
                };
        if (pair.stem().equals("bus")) {
            return pair.side().equals("1") && names.contains("bus0");
        }
        return others.stream().anyMatch(other -> names.contains(pair.stem() + other));
    }

    /** Returns whether the names are bare words such as start and end, which are as often times as vertices. */
    private static boolean isSpan(Named pair) {
        return pair.stem().isEmpty()
                && (pair.side().length() > 4 || pair.side().equals("in"))
                && !pair.side().equals("parent");
    }
}
