package org.spanforest.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.WeightText;
import org.spanforest.text.Escapes;

/**
 * Which columns of a table hold what.
 *
 * @param weight {@link WeightChoice#NONE} if each edge weighs 1
 * @param width the most fields that a row may fill
 * @param guessedEnds whether neither the user nor a header named the ends
 */
record Columns(List<String> names, int source, int target, int weight, int width, boolean guessedEnds) {
    private static final int UNSET = -1;

    static Columns choose(TableHead head, ReadOptions options) {
        List<String> names = head.names();
        int width = names.isEmpty() ? widthOf(head.data()) : names.size();
        boolean unweighted = ReadOptions.NO_WEIGHT.equals(options.weight);
        int weight = unweighted ? UNSET : asked("--weight", options.weight, names, width);
        int source = asked("--source", options.source, names, width);
        int target = asked("--target", options.target, names, width);
        Optional<ColumnNames.Ends> named = names.isEmpty() ? Optional.empty() : ColumnNames.ends(names);
        boolean guessed = named.isEmpty() && source == UNSET && target == UNSET;

        List<Integer> free = new ArrayList<>(IntStream.range(0, width).boxed().toList());
        for (int chosen : new int[] {source, target, weight}) {
            if (chosen != UNSET && !free.remove(Integer.valueOf(chosen))) {
                throw new BadInput(0, "--source, --target and --weight must be different columns");
            }
        }
        source = source != UNSET ? source : takeEnd(free, named.map(ColumnNames.Ends::source), names);
        target = target != UNSET ? target : takeEnd(free, named.map(ColumnNames.Ends::target), names);
        if (guessed) {
            refuseOneEnd(head);
        }
        if (weight == UNSET && !unweighted) {
            weight = names.isEmpty()
                    ? third(head.data(), free)
                    : WeightChoice.among(names, free, column -> values(head, column));
        }
        return new Columns(names, source, target, weight, width, guessed);
    }

    String describe(int column) {
        return names.isEmpty() || names.get(column).isEmpty() ? "column " + (column + 1) : names.get(column);
    }

    /** Of two columns with a header, the second may be a weight whose edge has lost an end. */
    private static void refuseOneEnd(TableHead head) {
        if (head.names().size() != 2) {
            return;
        }
        String name = head.names().get(1);

        boolean fractions = values(head, 1).stream().anyMatch(Lookalikes::isFraction)
                && values(head, 0).stream().noneMatch(WeightText::isNumber);
        if (isNamedAsWeight(name) || fractions) {
            throw new BadInput(
                    0,
                    "the column " + Escapes.excerpt(name) + " looks like a weight, which leaves one"
                            + " for the two ends; if it holds vertices, give --target 2");
        }
    }

    private static List<String> values(TableHead head, int column) {
        return head.data().stream().map(row -> row.get(column)).toList();
    }

    /** If any row has a weight, the rows that have none are missing theirs. */
    private static int widthOf(List<SampleRow> data) {
        int width = Math.max(2, TableSample.usualWidth(data));
        return width == 2 && data.stream().anyMatch(row -> row.filled() > 2) ? 3 : width;
    }

    private static int asked(String option, @Nullable String wanted, List<String> names, int width) {
        if (wanted == null) {
            return UNSET;
        }
        long number = IntegerIds.canonical(wanted).orElse(0);
        int column = number >= 1 && number <= width ? (int) number - 1 : ColumnNames.indexOf(names, wanted);
        if (column < 0) {
            String known = names.isEmpty()
                    ? "the file has no header, and columns 1 to " + width
                    : "the columns are " + WeightChoice.list(names);
            throw new BadInput(0, option + " " + Escapes.excerpt(wanted) + " is not a column; " + known);
        }
        return column;
    }

    /** The named column if it is free, and otherwise the first that is neither an index nor the weight. */
    private static int takeEnd(List<Integer> free, Optional<Integer> named, List<String> names) {
        if (free.isEmpty()) {
            throw new BadInput(0, "there are too few columns for a source, a target and that weight");
        }
        Integer column = named.filter(free::contains)
                .or(() ->
                        free.stream().filter(index -> couldBeEnd(names, index)).findFirst())
                .orElse(free.get(0));
        free.remove(column);
        return column;
    }

    private static boolean couldBeEnd(List<String> names, int column) {
        if (names.size() < 3) {
            return true;
        }
        String name = names.get(column);
        boolean index = column == 0
                && ColumnNames.isSerial(name)
                && (name.isEmpty() || (names.size() > 3 && !name.equalsIgnoreCase("name")));
        return !index && !isNamedAsWeight(name);
    }

    /** A name as short as {@code w} may as well be an end's. */
    private static boolean isNamedAsWeight(String name) {
        return ColumnNames.isMeasure(name) || (name.length() > 2 && ColumnNames.isWeight(name));
    }

    private static int third(List<SampleRow> data, List<Integer> free) {
        if (free.stream()
                .allMatch(
                        column -> data.stream().allMatch(row -> row.get(column).isEmpty()))) {
            return WeightChoice.NONE;
        }
        if (!free.contains(2)) {
            throw new BadInput(
                    0,
                    "the third column is an end of the edge; choose the weight with --weight, or give --weight none");
        }
        return 2;
    }
}
