package org.spanforest.io.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.IntegerIds;

/**
 * Which columns of a table hold what.
 *
 * @param weight {@link WeightChoice#NONE} if each edge weighs 1
 * @param width the most fields that a row may fill
 */
record Columns(List<String> names, int source, int target, int weight, int width) {
    private static final int UNSET = -1;
    private static final int READINGS_SHOWN = 4;

    /**
     * Takes what the user chose, and finds the rest.
     *
     * @param fixed whether the format puts the ends first
     * @param guessing whether the table may be something other than edges
     */
    static Columns choose(TableHead head, boolean fixed, boolean guessing, EdgeCollector collector) {
        ReadOptions options = collector.options;
        List<String> names = head.names();
        int width = names.isEmpty() ? widthOf(head.data()) : names.size();
        int weight =
                ReadOptions.NO_WEIGHT.equals(options.weight) ? UNSET : asked("--weight", options.weight, names, width);
        int source = asked("--source", options.source, names, width);
        int target = asked("--target", options.target, names, width);
        checkApart(source, target, weight, width);
        List<ColumnProfile> profiles = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            profiles.add(new ColumnProfile(column, names.isEmpty() ? "" : names.get(column), head.data()));
        }
        Columns chosen = new Columns(names, source, target, weight, width);
        if (source == UNSET || target == UNSET) {
            chosen = fixed && names.isEmpty()
                    ? chosen.withFirstFree()
                    : chosen.findEnds(head, profiles, guessing, collector);
        }
        return options.weight != null
                ? chosen
                : chosen.with(chosen.source, chosen.target, chosen.findWeight(profiles, fixed, collector));
    }

    private static void checkApart(int source, int target, int weight, int width) {
        if ((source != UNSET && (source == target || source == weight)) || (target != UNSET && target == weight)) {
            throw new BadInput(0, "--source, --target and --weight must be different columns");
        }
        if (width < (weight == UNSET ? 2 : 3)) {
            throw new BadInput(0, "there are too few columns for a source, a target and that weight");
        }
    }

    String describe(int column) {
        return names.isEmpty() || names.get(column).isEmpty() ? "column " + (column + 1) : names.get(column);
    }

    private Columns with(int newSource, int newTarget, int newWeight) {
        return new Columns(names, newSource, newTarget, newWeight, width);
    }

    private Columns findEnds(TableHead head, List<ColumnProfile> profiles, boolean guessing, EdgeCollector collector) {
        EndChoice choice = new EndChoice(profiles, weight);
        List<ColumnPair> readings = agreeing(choice.byName(names, weight));
        boolean named = !readings.isEmpty();
        if (!named) {
            refuseOneEnd(profiles);
            if (guessing) {
                Lookalikes.refuseOddTable(profiles);
            }
            // Whoever says that the format is plain edges has said where the ends are.
            boolean plain = "edges".equals(collector.options.format) && names.isEmpty();
            readings = plain ? List.of() : agreeing(choice.byValue());
        }
        if (readings.size() > 1) {
            throw ambiguity(readings, profiles);
        }
        Columns found = readings.isEmpty()
                ? withFirstFree()
                : with(readings.get(0).source().index, readings.get(0).target().index, weight);
        if (!named && guessing) {
            refuseFarFetched(found, readings, head);
        }
        if (!named && (width > 2 || !names.isEmpty())) {
            collector.note("the ends were taken to be " + describe(found.source) + " and " + describe(found.target)
                    + "; --source and --target choose others");
        }
        return found;
    }

    /** Passing over one of the first two columns takes evidence. */
    private void refuseFarFetched(Columns found, List<ColumnPair> readings, TableHead head) {
        Lookalikes.refuseOddEnds(head.data(), found.source, found.target);
        int passedOver = Math.max(found.source, found.target) - 1 - (weight != UNSET && weight < found.target ? 1 : 0);
        if (passedOver > 0 && names.isEmpty() && !readings.get(0).isPlausible()) {
            throw new BadInput(
                    0,
                    "no two columns look like the ends of edges; choose them, as in --source " + (found.source + 1)
                            + " --target " + (found.target + 1));
        }
    }

    /** Returns the readings that have the one end that the user chose, turned to match it. */
    private List<ColumnPair> agreeing(List<ColumnPair> readings) {
        List<ColumnPair> kept = new ArrayList<>();
        for (ColumnPair pair : readings) {
            boolean turned = pair.target().index == source || pair.source().index == target;
            if (turned
                    || pair.source().index == source
                    || pair.target().index == target
                    || (source == UNSET && target == UNSET)) {
                kept.add(turned ? new ColumnPair(/* source= */ pair.target(), /* target= */ pair.source()) : pair);
            }
        }
        return kept;
    }

    private Columns withFirstFree() {
        Deque<Integer> free = new ArrayDeque<>();
        for (int column = 0; column < width; column++) {
            boolean passed =
                    !names.isEmpty() && width > 3 && column == 0 && names.get(0).isEmpty();
            if (column != source && column != target && column != weight && !passed) {
                free.add(column);
            }
        }
        return with(source == UNSET ? free.remove() : source, target == UNSET ? free.remove() : target, weight);
    }

    private BadInput ambiguity(List<ColumnPair> readings, List<ColumnProfile> profiles) {
        StringJoiner flags = new StringJoiner(", or ");
        for (ColumnPair pair : readings.subList(0, Math.min(READINGS_SHOWN, readings.size()))) {
            Columns reading = with(pair.source().index, pair.target().index, weight);
            List<Integer> weights = weight == UNSET ? reading.possibleWeights(profiles) : List.of(weight);
            flags.add("--source " + flag(reading.source) + " --target " + flag(reading.target) + " --weight "
                    + (weights.isEmpty() ? "none" : flag(weights.get(0))));
        }
        return new BadInput(0, "more than one pair of columns could be the ends; give " + flags);
    }

    /** Returns a column as a shell takes it. */
    private String flag(int column) {
        boolean plain = !names.isEmpty()
                && names.get(column).matches("[A-Za-z_][\\w.-]*")
                && names.indexOf(names.get(column)) == column;
        return plain ? names.get(column) : Integer.toString(column + 1);
    }

    private List<Integer> possibleWeights(List<ColumnProfile> profiles) {
        List<Integer> possible = new ArrayList<>();
        for (ColumnProfile column : profiles) {
            boolean counts = column.isCounter() && column.index < Math.max(source, target);
            if (column.index != source && column.index != target && column.isNumeric() && !counts) {
                possible.add(ColumnNames.isWeight(column.name) ? 0 : possible.size(), column.index);
            }
        }
        return possible;
    }

    private int findWeight(List<ColumnProfile> profiles, boolean fixed, EdgeCollector collector) {
        List<Integer> free = new ArrayList<>();
        for (ColumnProfile column : profiles) {
            boolean counts = column.isCounter()
                    && column.index < Math.max(source, target)
                    && !ColumnNames.isNamedAsWeight(column.name)
                    && !ColumnNames.isWeight(column.name);
            if (column.index == source || column.index == target) {
                continue;
            }
            if (!counts) {
                free.add(column.index);
            } else if (column.isNumeric()) {
                collector.note(describe(column.index) + " was taken to count the rows; give --weight "
                        + flag(column.index) + " if it is the weight");
            }
        }
        if (!names.isEmpty()) {
            return WeightChoice.among(names, free, column -> profiles.get(column).values);
        }
        if (free.stream()
                .allMatch(column -> profiles.get(column).distinct.stream().allMatch(String::isEmpty))) {
            return WeightChoice.NONE;
        }
        return weightWithoutHeader(profiles, fixed);
    }

    private int weightWithoutHeader(List<ColumnProfile> profiles, boolean fixed) {
        List<Integer> possible = possibleWeights(profiles);
        if (source + target == 1 && (fixed || !isDoubtful(profiles.get(2), possible, profiles))) {
            return 2;
        }
        if (possible.size() > 1 || (possible.isEmpty() && source + target == 1)) {
            throw new BadInput(
                    0,
                    "the weight could be "
                            + (possible.isEmpty()
                                    ? "column 3"
                                    : "in any of the columns "
                                            + possible.stream().map(this::flag).toList())
                            + "; choose it with --weight, or give --weight none");
        }
        return possible.isEmpty() ? WeightChoice.NONE : possible.get(0);
    }

    /** Returns whether the third column, which is the weight by custom, seems to be something else. */
    private static boolean isDoubtful(ColumnProfile third, List<Integer> possible, List<ColumnProfile> profiles) {
        boolean fractionsLater = possible.stream()
                .anyMatch(column -> column > 2 && profiles.get(column).kind == ColumnProfile.Kind.FRACTION);
        boolean id =
                third.kind == ColumnProfile.Kind.WHOLE && (third.isCounter() || (third.isIdLike() && fractionsLater));
        return third.kind == ColumnProfile.Kind.DATE || (possible.size() > 1 && id);
    }

    /** Of two columns with a header, the second may be a weight whose edge has lost an end. */
    private void refuseOneEnd(List<ColumnProfile> profiles) {
        if (names.size() == 2
                && source == UNSET
                && target == UNSET
                && (ColumnNames.isNamedAsWeight(names.get(1))
                        || (profiles.get(1).kind == ColumnProfile.Kind.FRACTION
                                && !profiles.get(0).isNumeric()))) {
            throw new BadInput(
                    0,
                    "the column " + Escapes.excerpt(names.get(1))
                            + " looks like a weight, which leaves one for the two ends; if it holds vertices,"
                            + " give --target 2");
        }
    }

    /** If any row has a weight, the rows that have none are missing theirs. */
    private static int widthOf(List<SampleRow> data) {
        int width = Math.max(2, TableSample.usualWidth(data));
        return width == 2 && data.stream().anyMatch(row -> row.filled() > 2) ? 3 : width;
    }

    /** Returns the column that an option names or numbers, or -1 if it was not given. */
    static int asked(String option, @Nullable String wanted, List<String> names, int width) {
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
}
