package org.spanforest.io.edges;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.spanforest.io.scan.IntegerIds;

/** What columns are commonly called. Names are compared without case, spaces or punctuation. */
public final class ColumnNames {

    private static final Set<String> NODE_IDS = Set.of("id", "node", "nodeid", "vertex", "vertexid");
    private static final Set<String> NODE_ATTRIBUTES = Set.of(
            "label",
            "name",
            "title",
            "group",
            "class",
            "category",
            "community",
            "cluster",
            "type",
            "color",
            "colour",
            "size",
            "age",
            "degree",
            "gender",
            "modularityclass",
            "x",
            "y");

    private static final Set<String> WEIGHTS = Set.of("weight", "weights", "edgeweight", "w", "wt", "gewicht");
    private static final Set<String> MEASURES =
            Set.of("cost", "distance", "dist", "length", "value", "score", "price", "capacity", "duration");
    private static final Set<String> SERIALS = Set.of(
            "",
            "id",
            "edgeid",
            "key",
            "index",
            "unnamed0",
            "label",
            "name",
            "edge",
            "link",
            "linkid",
            "lineid",
            "objectid",
            "oid",
            "fid",
            "gid",
            "eid",
            "osmid",
            "uid",
            "row",
            "rowid",
            "no",
            "nr");

    private ColumnNames() {}

    public static String normal(String name) {
        StringBuilder letters = new StringBuilder();
        for (char next : name.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(next)) {
                letters.append(next);
            }
        }
        return letters.toString();
    }

    /** Returns whether a name is a weight's, also with a unit, as in {@code Weight (kg)}. */
    public static boolean isWeight(String name) {
        int unit = Math.max(name.indexOf('('), name.indexOf('['));
        return WEIGHTS.contains(normal(unit > 0 ? name.substring(0, unit) : name));
    }

    public static boolean isMeasure(String name) {
        return MEASURES.contains(normal(name));
    }

    /** Returns whether the column numbers or names the edges themselves. */
    public static boolean isSerial(String name) {
        return SERIALS.contains(normal(name));
    }

    /**
     * Returns whether a row is a header by its words alone: it names both ends, or a column that was asked for by name.
     */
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
        return EndNames.hasKnownWords(names);
    }

    /** A name as short as {@code w} may as well be an end's. */
    public static boolean isNamedAsWeight(String name) {
        return isMeasure(name) || (name.length() > 2 && isWeight(name));
    }

    public static boolean isNodeId(String name) {
        return NODE_IDS.contains(normal(name));
    }

    public static boolean describesNode(String name) {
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
}
