package org.spanforest.io.table.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.layout.TableCounts;
import org.spanforest.io.table.layout.TableHead;

/**
 * Chooses the column of the weights, once the ends are known. The {@linkplain org.spanforest.io.table.infer package's
 * comment} lists its decisions in order.
 */
final class WeightColumn {
    private static final int THIRD = 2;

    private final TableHead head;
    private final List<ColumnProfile> columns;
    private final ColumnRoles roles;
    private final ColumnPair ends;
    private final List<ColumnProfile> free;

    /** The pairs of columns, such as {@code from_zone} and {@code to_zone}, that only describe the two ends. */
    private final Set<ColumnProfile> describingEnds;

    WeightColumn(TableHead head, List<ColumnProfile> columns, ColumnRoles roles) {
        this.head = head;
        this.columns = columns;
        this.roles = roles;
        ends = new ColumnPair(columns.get(roles.source()), columns.get(roles.target()));
        free = columns.stream().filter(column -> !ends.has(column)).toList();
        describingEnds = Arrays.stream(EndNames.Certainty.values())
                .flatMap(certainty -> EndNames.pairs(head.names(), certainty).stream())
                .map(pair -> new ColumnPair(columns.get(pair.source()), columns.get(pair.target())))
                .filter(pair -> !pair.overlaps(ends) && ends.determines(pair))
                .flatMap(pair -> Stream.of(pair.source(), pair.target()))
                .collect(Collectors.toSet());
    }

    /** Returns the columns that could be the weight, with those that are named as a quantity first. */
    List<Integer> candidates() {
        List<ColumnProfile> weights = free.stream()
                .filter(column -> ColumnNames.isWeight(column.name))
                .toList();
        List<ColumnProfile> possible = weights.isEmpty()
                ? free.stream()
                        .filter(column -> isNumber(column) && !isRuledOut(column))
                        .toList()
                : weights;
        List<ColumnProfile> likely =
                possible.stream().filter(column -> !isUnlikely(column)).toList();
        return (likely.isEmpty() ? possible : likely)
                .stream()
                        .sorted(Comparator.comparing(column -> !ColumnNames.isQuantity(column.name)))
                        .map(column -> column.index)
                        .toList();
    }

    /** Returns the weight's column, or {@link WeightChoice#NONE}. */
    int choose(TableCounts counts, ReadContext context) {
        List<Integer> candidates = candidates();
        if (usesThirdColumnByDefault(context.options()) && free.stream().anyMatch(column -> !column.isBlank())) {
            List<Integer> others =
                    candidates.stream().filter(column -> column != THIRD).toList();
            if (counts.fixesColumns(head)) {
                warnOfOthers(counts.isKonect() ? List.of() : others, context.findings());
                return THIRD;
            }
            if (takesThird(others, context.findings())) {
                return THIRD;
            }
            if (columns.get(THIRD).isNumeric() && !isRuledOut(columns.get(THIRD))) {
                candidates = Stream.concat(others.stream(), Stream.of(THIRD)).toList();
            }
        }
        return candidates.isEmpty() ? chooseWithoutCandidate(context) : chooseAmong(candidates, context.findings());
    }

    /**
     * Chooses among the candidates. In a table such as {@code from,to,corr}, a third column of fractions is the weight
     * without a warning. Whole numbers get one, since they could be a category or a year.
     */
    private int chooseAmong(List<Integer> candidates, Findings findings) {
        return free.size() == 1
                        && free.get(0).kind == ColumnProfile.Kind.FRACTION
                        && ColumnNames.areRecognised(head.names(), ReadOptions.DEFAULTS)
                ? candidates.get(0)
                : WeightChoice.only(head.names(), candidates, roles::weightAdvice, findings);
    }

    /**
     * Warns if a table with a count line has further columns of numbers. KONECT's header defines those columns, but a
     * count line does not.
     */
    private void warnOfOthers(List<Integer> others, Findings findings) {
        if (!others.isEmpty()) {
            findings.warn(
                    "the weight was taken to be column 3, but other fields hold numbers too; give ",
                    roles.weightAdvice(THIRD),
                    " if that is right, or else ",
                    roles.weightAdvice(others.get(0)));
        }
    }

    /**
     * Returns the column in which every weight is missing, if the user has asked to skip such edges. Without a name
     * that says so, only a shard has such a column: in a whole file it is more likely a separator at the end of each
     * row.
     */
    private int missingWeights(ReadContext context) {
        if (!context.options().is(Option.SKIP_MISSING, true)) {
            return WeightChoice.NONE;
        }
        List<ColumnProfile> named = free.stream()
                .filter(column -> column.isAllMissing() && ColumnNames.isQuantity(column.name))
                .toList();
        if (named.size() == 1) {
            return named.get(0).index;
        }
        if (free.size() != 1
                || !free.get(0).isAllMissing()
                || !context.options().has(ReadOptions.Mode.IS_SHARD)) {
            return WeightChoice.NONE;
        }
        context.findings()
                .warn(
                        "the weight was taken to be " + ColumnNames.describe(head.names(), free.get(0).index)
                                + ", though it is empty, so its rows were skipped; if the table has no weights, give ",
                        roles.weightAdvice(WeightChoice.NONE));
        return free.get(0).index;
    }

    private int chooseWithoutCandidate(ReadContext context) {
        int weight = missingWeights(context);
        if (weight == WeightChoice.NONE && !head.data().isEmpty()) {
            free.stream()
                    .filter(this::wasPassedOver)
                    .findFirst()
                    .ifPresent(column -> context.findings()
                            .guessBetween(
                                    "each edge weighs 1, since " + ColumnNames.describe(head.names(), column.index)
                                            + (column.isAllMissing()
                                                    ? " is empty"
                                                    : " seems to number the rows or to describe a vertex"),
                                    roles.weightAdvice(WeightChoice.NONE),
                                    roles.weightAdvice(column.index)));
        }
        return weight;
    }

    /**
     * Returns whether the third column of a table without a header is the weight. If it holds words and no other column
     * holds numbers, it is, so that the words are refused and not ignored.
     */
    private boolean takesThird(List<Integer> others, Findings findings) {
        ColumnProfile third = columns.get(THIRD);
        if (third.kind == ColumnProfile.Kind.DATE || isRuledOut(third)) {
            return false;
        }
        if (others.isEmpty()) {
            return third.isNumeric() || head.names().isEmpty();
        }
        boolean possible = third.isNumeric() && !(third.isCounter() && third.values.size() >= ColumnPair.MIN_ROWS);
        if (possible) {
            findings.guessBetween(
                    "the weight was taken to be column 3, but others hold numbers too",
                    roles.weightAdvice(THIRD),
                    roles.weightAdvice(others.get(0)));
        }
        return possible;
    }

    /**
     * Returns whether to tell the user that a column was not taken as the weight. R's column of row names, which has no
     * name, needs no mention.
     */
    private boolean wasPassedOver(ColumnProfile column) {
        return column.isAllMissing()
                ? ColumnNames.isQuantity(column.name)
                : isNumber(column)
                        && !column.isNamedAsId()
                        && (!column.name.isEmpty() || head.names().isEmpty());
    }

    /**
     * Returns the columns that have no number in the sample, but would have been chosen as the weight if they had. The
     * reader refuses the file if a later row has a number there.
     */
    Set<Integer> watched(int weight) {
        boolean certain = weight != WeightChoice.NONE
                && (head.names().isEmpty() || ColumnNames.isQuantity(columns.get(weight).name));
        return free.stream()
                .filter(column -> !certain
                        && (weight == WeightChoice.NONE ? !column.isNamedAsId() : ColumnNames.isQuantity(column.name)))
                .filter(column -> column.values.stream().noneMatch(WeightText::isNumber))
                .map(column -> column.index)
                .collect(Collectors.toSet());
    }

    /**
     * Returns whether the first two columns are the ends, and no header says what the others are. Names in a comment
     * count as a header only if they are well known, since a comment may be prose.
     */
    private boolean usesThirdColumnByDefault(ReadOptions options) {
        boolean told = head.hasHeaderRow()
                || ColumnNames.areRecognised(head.names(), options)
                || free.stream().anyMatch(column -> ColumnNames.isWeight(column.name));
        return !told && roles.source() + roles.target() == 1;
    }

    private boolean isNumber(ColumnProfile column) {
        return head.names().isEmpty() ? column.isNumeric() : WeightChoice.couldBeWeight(column.name, column.values);
    }

    /** Returns whether a column cannot be the weight, since it holds ids or an attribute of the ends. */
    private boolean isRuledOut(ColumnProfile column) {
        if (ColumnNames.isQuantity(column.name)) {
            return false;
        }
        return column.isNamedAsId()
                || describingEnds.contains(column)
                || (isBeforeAnEnd(column)
                        && column.kind == ColumnProfile.Kind.WHOLE
                        && (column.isCounter() || column.isRising()))
                || free.stream()
                        .limit(column.index < EndChoice.COLUMNS_TRIED ? EndChoice.COLUMNS_TRIED : 0)
                        .anyMatch(other ->
                                other != column && other.kind == column.kind && ends.isDescribedBy(column, other));
    }

    /**
     * Returns whether a column could be an id or describe one end, so that it is the weight only if no other can be.
     */
    private boolean isUnlikely(ColumnProfile column) {
        return !ColumnNames.isQuantity(column.name)
                && (column.isCounter()
                        || (isBeforeAnEnd(column) && column.kind == ColumnProfile.Kind.WHOLE && column.isIdLike())
                        || ends.isDescribedBy(column));
    }

    private boolean isBeforeAnEnd(ColumnProfile column) {
        return column.index < Math.max(roles.source(), roles.target());
    }
}
