package org.spanforest.io.edges;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.scan.WeightText;

/** Picks the column or attribute that holds the weights, and refuses to guess between several. */
public final class WeightChoice {
    public static final int NONE = -1;

    private WeightChoice() {}

    /**
     * Returns an index into {@code names}, or {@link #NONE}.
     *
     * @param free the indexes that are not otherwise used
     * @param values gives some values of an index
     */
    public static int among(List<String> names, List<Integer> free, IntFunction<List<String>> values) {
        List<Integer> candidates = free.stream()
                .filter(index -> ColumnNames.isWeight(names.get(index)))
                .toList();
        if (candidates.isEmpty()) {
            candidates = free.stream()
                    .filter(index -> couldBeWeight(names.get(index), values.apply(index)))
                    .toList();
        }
        if (candidates.size() > 1) {
            throw new BadInput(
                    0,
                    "the weight could be any of "
                            + list(candidates.stream().map(names::get).toList())
                            + "; choose one with --weight, or give --weight none");
        }
        return candidates.isEmpty() ? NONE : candidates.get(0);
    }

    /** Numbers with a unit count too: refusing them is better than weighing every edge 1. */
    static boolean couldBeWeight(String name, List<String> values) {
        if (ColumnNames.isWeight(name) || ColumnNames.isMeasure(name)) {
            return true;
        }
        return !ColumnNames.isSerial(name) && values.stream().anyMatch(WeightChoice::isQuantity);
    }

    public static String list(List<String> names) {
        String first = names.stream().limit(30).map(Escapes::excerpt).collect(Collectors.joining(", "));
        return names.size() > 30 ? first + ", ..." : first;
    }

    private static boolean isQuantity(String value) {
        return WeightText.isNumber(value)
                || (value.length() < 40
                        && value.matches("\\(?[-+]?\\p{Sc}?\\h?\\d[\\d.,'\\h]*([%)\\p{Sc}]|\\h?\\p{L}{1,5})?"));
    }
}
