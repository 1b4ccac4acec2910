package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What coordinates are commonly called. */
final class CoordinateNames {
    private static final List<String> LATITUDES = List.of("latitude", "lat");
    private static final List<String> LONGITUDES = List.of("longitude", "long", "lon", "lng");

    private CoordinateNames() {}

    /** Returns the columns whose names say that they are coordinates, or an empty list. */
    static List<Integer> in(List<String> names) {
        List<Integer> geographic = geographic(names);
        return geographic.isEmpty() ? cartesian(names) : geographic;
    }

    /** Returns the columns of the one latitude and its longitude, such as stop_lat and stop_lon; else an empty list. */
    static List<Integer> geographic(List<String> names) {
        List<String> normal = names.stream().map(CoordinateNames::withoutUnit).toList();
        Map<String, Integer> columns = new HashMap<>();
        IntStream.range(0, normal.size()).forEach(column -> columns.putIfAbsent(normal.get(column), column));
        Set<List<Integer>> pairs = new HashSet<>();
        for (int column = 0; column < normal.size(); column++) {
            for (String latitude : LATITUDES) {
                for (int word = 0; normal.get(column).contains(latitude) && word < LONGITUDES.size(); word++) {
                    Integer partner = columns.get(normal.get(column).replace(latitude, LONGITUDES.get(word)));
                    if (partner != null) {
                        pairs.add(List.of(column, partner));
                    }
                }
            }
        }
        return pairs.size() == 1 ? pairs.iterator().next() : List.of();
    }

    /** Returns the columns x and y, and z if there is one; else an empty list. */
    static List<Integer> cartesian(List<String> names) {
        List<Integer> columns = new ArrayList<>();
        for (String axis : List.of("x", "y", "z")) {
            int column = ColumnNames.indexOf(names, axis);
            if (column < 0) {
                break;
            }
            columns.add(column);
        }
        return columns.size() < 2 ? List.of() : columns;
    }

    /**
     * Returns the latitude and the longitude also under names such as {@code lat_deg_north} and {@code lon_deg_east}.
     * That is evidence enough for advice, but not for reading a table without options.
     */
    static List<Integer> geographicByWords(List<String> names) {
        List<Integer> exact = geographic(names);
        return exact.isEmpty()
                ? byWords(
                        names,
                        List.of(
                                and(LATITUDES, "breitengrad", "latitud"),
                                and(LONGITUDES, "l\u00e4ngengrad", "longitud")))
                : exact;
    }

    /** Returns the coordinates also under names such as {@code X-coordinate} or {@code Easting}, for advice. */
    static List<Integer> cartesianByWords(List<String> names) {
        List<Integer> exact = cartesian(names);
        return exact.isEmpty()
                ? byWords(names, List.of(List.of("x", "easting"), List.of("y", "northing"), List.of("z")))
                : exact;
    }

    private static List<String> and(List<String> words, String... more) {
        return Stream.concat(words.stream(), Stream.of(more)).toList();
    }

    /**
     * Returns a column for each axis in turn, and stops at the first axis whose words are not in exactly one name. The
     * list is empty unless at least two axes are found.
     */
    private static List<Integer> byWords(List<String> names, List<List<String>> axes) {
        List<Integer> columns = new ArrayList<>();
        for (List<String> words : axes) {
            int[] matches = IntStream.range(0, names.size())
                    .filter(column -> !Collections.disjoint(ColumnNames.words(names.get(column)), words))
                    .toArray();
            if (matches.length != 1 || columns.contains(matches[0])) {
                break;
            }
            columns.add(matches[0]);
        }
        return columns.size() < 2 ? List.of() : columns;
    }

    /**
     * Returns a name's letters without a unit or a hemisphere, such as those of {@code Latitude (N)} and {@code lon_e}.
     */
    private static String withoutUnit(String name) {
        int unit = Math.max(name.indexOf('('), name.indexOf('['));
        String plain = (unit > 0 ? name.substring(0, unit) : name).strip();
        int last = plain.length() - 1;
        boolean hemisphere = last > 2
                && "NSEWnsew".indexOf(plain.charAt(last)) >= 0
                && !Character.isLetterOrDigit(plain.charAt(last - 1));
        return ColumnNames.normal(hemisphere ? plain.substring(0, last) : plain);
    }
}
