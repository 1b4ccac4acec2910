package org.spanforest.io.table.infer;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.text.Escapes;
import org.spanforest.text.Listing;

/** Picks the column or attribute that holds the weights, and refuses to guess between several. */
public final class WeightChoice {
    public static final int NONE = -1;

    private static final int SHOWN = 4;

    private WeightChoice() {}

    /**
     * Returns the attribute that holds the weights of a GraphML, GML or NetworkX file, or null if each edge weighs 1.
     */
    public static @Nullable String amongAttributes(
            List<String> names, Function<String, List<String>> values, Findings findings) {
        boolean named = names.stream().anyMatch(ColumnNames::isWeight);
        List<Integer> candidates = IntStream.range(0, names.size())
                .boxed()
                .filter(index -> named
                        ? ColumnNames.isWeight(names.get(index))
                        : couldBeWeight(names.get(index), values.apply(names.get(index))))
                .toList();
        int index = only(names, candidates, attribute -> Option.WEIGHT.to(names.get(attribute)), findings);
        return index == NONE ? null : names.get(index);
    }

    /** Returns whether an attribute's name makes it the weight, whatever attributes later edges have. */
    public static boolean isCertain(@Nullable String attribute) {
        return attribute != null && ColumnNames.isWeight(attribute);
    }

    /**
     * Returns the one of some candidates, or {@link #NONE} if there is none.
     *
     * @param advice says how to choose a candidate
     */
    static int only(List<String> names, List<Integer> candidates, IntFunction<Message> advice, Findings findings) {
        Message unweighted = Option.WEIGHT.to(Option.NONE);
        if (candidates.size() > 1) {
            throw BadInput.ambiguous(
                    0,
                    "the weight could be any of "
                            + list(candidates.stream()
                                    .map(column -> ColumnNames.describe(names, column))
                                    .toList()) + "; give ",
                    Message.anyOf(
                            candidates.stream().limit(SHOWN).map(advice::apply).toList()),
                    ", or ",
                    unweighted);
        }
        if (candidates.isEmpty()) {
            return NONE;
        }
        int only = candidates.get(0);
        String name = ColumnNames.describe(names, only);
        // A column that is named by a number, as pandas names them by default, needs no warning.
        if (!ColumnNames.isQuantity(name) && !WeightText.isNumber(name)) {
            findings.guessBetween(
                    "the weight was taken to be " + (names.isEmpty() ? name : Escapes.excerpt(name))
                            + ", only because no other column of numbers could be",
                    advice.apply(only),
                    unweighted);
        }
        return only;
    }

    /**
     * Returns whether a column's name or values could be a weight's. Values such as {@code 5 km} count: it is better to
     * refuse them later than to give every edge the weight 1.
     */
    public static boolean couldBeWeight(String name, List<String> values) {
        if (ColumnNames.isWeight(name) || ColumnNames.isMeasure(name)) {
            return true;
        }
        return !ColumnNames.isSerial(name) && values.stream().anyMatch(WeightChoice::isAmount);
    }

    public static String list(List<String> names) {
        return Listing.ofNames(names, 30);
    }

    private static boolean isAmount(String value) {
        return WeightText.isNumber(value)
                || (value.length() < 40
                        && value.matches("\\(?[-+]?\\p{Sc}?\\h?\\d[\\d.,'\\h]*([%)\\p{Sc}]|\\h?\\p{L}{1,5})?"));
    }
}
