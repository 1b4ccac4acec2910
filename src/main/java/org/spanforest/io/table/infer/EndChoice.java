package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the two columns that hold the ends of the edges, by the header's names or else by the sampled values. The
 * {@linkplain org.spanforest.io.table.infer package's comment} lists its decisions in order.
 *
 * <p>A column is <i>eligible</i> if it holds text or whole numbers, and is not the weight, the row names or an edge id.
 * The <i>first pair</i> is the first two eligible columns. A <i>rival</i> is another pair that could be the ends.
 */
final class EndChoice {
    /**
     * The pairs that could be the ends. With two or more, the table is refused. One that is not certain is reported as
     * a guess.
     */
    record Readings(List<ColumnPair> pairs, boolean isCertain) {
        static Readings of(ColumnPair pair, boolean isCertain) {
            return new Readings(List.of(pair), isCertain);
        }
    }

    /**
     * Only this many columns are tried. The ends are nearly always among the first, and the pairs grow quadratically.
     */
    static final int COLUMNS_TRIED = 40;

    private final List<ColumnProfile> columns;
    private final List<ColumnProfile> eligible = new ArrayList<>();
    private final int weight;

    /** {@code weight} is the column that the user chose as the weight, or -1. */
    EndChoice(List<ColumnProfile> columns, int weight) {
        this.columns = columns;
        this.weight = weight;
        for (ColumnProfile column : columns) {
            // pandas and R leave the column of their row numbers without a name.
            boolean rowNames = column.index == 0
                    && columns.size() > 3
                    && column.name.isEmpty()
                    && !columns.get(1).name.isEmpty();
            if (column.index != weight && !rowNames && (column.couldBeEnd() || column.values.isEmpty())) {
                eligible.add(column);
            }
        }
        if (eligible.size() > 2 && isEdgeId(eligible.get(0))) {
            eligible.remove(0);
        }
    }

    /** Returns the pairs that the names allow, or none if they leave it open. */
    Readings byName(List<String> names, boolean sawAllRows) {
        List<ColumnPair> all = new ArrayList<>();
        List<ColumnPair> surest = List.of();
        for (EndNames.Certainty certainty : EndNames.Certainty.values()) {
            List<ColumnPair> named = EndNames.pairs(names, certainty).stream()
                    .filter(ends -> ends.source() != weight && ends.target() != weight)
                    .limit(COLUMNS_TRIED)
                    .map(ends -> new ColumnPair(columns.get(ends.source()), columns.get(ends.target())))
                    .toList();
            all.addAll(named);
            surest = surest.isEmpty()
                    ? named.stream().filter(pair -> isCredible(pair, certainty)).toList()
                    : surest;
        }
        List<ColumnPair> finest = finest(surest);
        List<ColumnPair> chosen = finest.stream()
                .map(pair -> idsFor(pair, all, sawAllRows))
                .distinct()
                .toList();
        // If ids were chosen in place of names, and an id has two different names, the ids may be those of something
        // else. The choice is then a guess.
        return new Readings(chosen, chosen.size() != 1 || finest.stream().anyMatch(chosen.get(0)::determines));
    }

    /**
     * Returns the pair of id columns that belongs to a pair of name columns, or the names if there is none. Ids are
     * preferred, since two vertices may have one name, and a name may be misspelled.
     */
    private static ColumnPair idsFor(ColumnPair pair, List<ColumnPair> named, boolean sawAllRows) {
        for (ColumnPair ids : pair.isNamedAsIds() ? List.<ColumnPair>of() : named) {
            boolean fits = (ids.determines(pair) && pair.determines(ids))
                    ? !sawAllRows
                    : ids.shared() > 0 && ids.loops() <= pair.loops() && !ids.isMuchCoarserThan(pair);
            if (ids.isNamedAsIds() && fits) {
                return ids;
            }
        }
        return pair;
    }

    /** Returns what the values allow, which is nothing if fewer than two columns could be ends. */
    Readings byValue() {
        if (eligible.size() < 2) {
            return new Readings(List.of(), true);
        }
        ColumnPair first = new ColumnPair(eligible.get(0), eligible.get(1));
        List<ColumnPair> finer = finest(pairs().stream().filter(first::groups).toList());
        if (!finer.isEmpty() && first.shared() > 0) {
            return new Readings(finer, false);
        }
        List<ColumnPair> others = pairs().stream()
                .filter(pair -> !pair.equals(first) && !first.outranks(pair))
                .toList();
        List<ColumnPair> sharing =
                others.stream().filter(ColumnPair::sharesNames).toList();
        if (first.sharesNames()) {
            return first.isTree()
                    ? new Readings(
                            finest(Stream.concat(Stream.of(first), sharing.stream())
                                    .toList()),
                            true)
                    : Readings.of(first, true);
        }
        if (!sharing.isEmpty() && !first.isWhole()) {
            List<ColumnPair> finest = finest(sharing);
            return new Readings(finest, passedOver(finest.get(0)).allMatch(ColumnProfile::isIdLike));
        }
        return Stream.concat(
                        sharing.stream(),
                        others.stream()
                                .filter(pair -> isRival(pair, first))
                                .sorted(Comparator.comparing(pair -> rowIdOf(first, pair) == null)))
                .findFirst()
                .map(rival -> between(first, rival))
                .orElse(Readings.of(
                        first,
                        first.looksLikeOneVertexSet()
                                || others.stream().noneMatch(pair -> pair.isText() && pair.looksLikeOneVertexSet())));
    }

    /**
     * Returns whether a column such as {@code edge_id} identifies the edges. In {@code id,parent,km} it does not:
     * there, {@code id} is one end.
     */
    private boolean isEdgeId(ColumnProfile column) {
        boolean child = ColumnNames.isNodeId(column.name)
                && columns.size() == 3
                && new ColumnPair(column, eligible.get(1)).isTree();
        return !column.name.isEmpty()
                && ColumnNames.isSerial(column.name)
                && !ColumnNames.describesNode(column.name)
                && column.isIdLike()
                && eligible.get(1).kind == eligible.get(2).kind
                && !child;
    }

    /**
     * Returns whether the values allow a pair that the names suggest. The less certain the names are, the more the
     * values must support it.
     */
    private boolean isCredible(ColumnPair pair, EndNames.Certainty certainty) {
        boolean possible =
                pair.rows() == 0 || (pair.source().couldBeEnd() && pair.target().couldBeEnd());
        if (certainty == EndNames.Certainty.KNOWN) {
            return possible || pairs().stream().noneMatch(ColumnPair::looksLikeOneVertexSet);
        }
        if (!possible || certainty == EndNames.Certainty.LIKELY || pair.rows() == 0) {
            return possible;
        }
        ColumnPair first = new ColumnPair(eligible.get(0), eligible.get(1));
        boolean elsewhere = pairs().stream()
                .anyMatch(other -> (other.sharesNames() || other.outranks(pair)) && !pair.determines(other));
        return pair.equals(first)
                || (!elsewhere
                        && (pair.sharesNames()
                                || !first.looksLikeOneVertexSet()
                                || first.source().isIdLike()));
    }

    /**
     * Returns whether a later pair looks like one set of vertices, and there is a reason to pass over the earlier
     * columns.
     */
    private boolean isRival(ColumnPair pair, ColumnPair first) {
        if (!pair.looksLikeOneVertexSet()
                || (pair.isWhole()
                        && (pair.source().isCounter() || pair.target().isCounter())
                        && first.isWhole())) {
            return false;
        }
        if (pair.overlaps(first)) {
            return !first.looksLikeOneVertexSet() || rowIdOf(first, pair) != null;
        }
        return !first.looksLikeOneVertexSet()
                && passedOver(pair).allMatch(column -> column.isIdLike() || column.kind != pair.source().kind);
    }

    private Readings between(ColumnPair first, ColumnPair rival) {
        ColumnProfile id = rowIdOf(first, rival);
        // The rival needs a further column of numbers to be its weight, unless its values alone are convincing.
        boolean complete = rival.sharesMostNumbers()
                || columns.stream().anyMatch(column -> column.isNumeric() && !rival.has(column) && !first.has(column));
        if (id != null && id.isNamedAsId() && !first.isTree()) {
            return Readings.of(rival, rival.sharesNumbers());
        }
        if (complete && isRefuted(first, rival, id != null)) {
            return Readings.of(rival, false);
        }
        if (isEquallyLikely(rival, first, id != null, complete)) {
            return new Readings(List.of(first, rival), false);
        }
        return Readings.of(first, id != null ? !complete : first.isWhole() && !rival.sharesNumbersInManyRows());
    }

    /**
     * Returns whether the first pair is clearly not the ends: its columns share no value, one of them numbers the rows,
     * and the rival's columns share values.
     */
    private static boolean isRefuted(ColumnPair first, ColumnPair rival, boolean hasId) {
        boolean labelled =
                first.source().kind != first.target().kind && first.target().isCounter();
        return (hasId || labelled)
                && first.shared() == 0
                && rival.sharesNumbers()
                && (rival.overlaps(first) || rival.rows() >= ColumnPair.MIN_ROWS);
    }

    private boolean isEquallyLikely(ColumnPair rival, ColumnPair first, boolean hasId, boolean complete) {
        if (rival.sharesNames() || first.source().kind != first.target().kind) {
            return complete || hasId || !rival.isWhole();
        }
        if (first.isText()) {
            // Without a header, a third column of text could not be the weight.
            return rival.sharesMostNumbers()
                    || (rival.isText() && rival.target().name.isEmpty() && rival.target().index == 2);
        }
        return hasId
                ? mayStartWithRowId(first, rival)
                : first.shared() == 0 && rival.sharesNumbersInManyRows() && rival.sharesMostNumbers();
    }

    /**
     * Returns whether a table of numbers such as {@code 1 4 5} may as well be "row id, source, target" as "source,
     * target, weight".
     *
     * <p>That is so if the first two columns are equal in half of the rows. Real edges are rarely loops, but a row id
     * often equals a sorted source. It is also so if the rival's columns share most of their values, and either the
     * first pair has a loop, or a fourth column of numbers gives the rival a weight too.
     */
    private boolean mayStartWithRowId(ColumnPair first, ColumnPair rival) {
        boolean fourth = columns.stream().filter(ColumnProfile::isNumeric).count() > 3;
        return 2 * first.loops() >= first.rows() || (rival.sharesMostNumbers() && (fourth || first.loops() > 0));
    }

    /**
     * Returns the column of the first pair that numbers the rows and is not in the rival, or null. Two rising columns
     * of the same vertices, as in a path, number nothing.
     */
    private static @Nullable ColumnProfile rowIdOf(ColumnPair first, ColumnPair rival) {
        for (ColumnProfile column : List.of(first.source(), first.target())) {
            ColumnProfile other = column == first.source() ? first.target() : first.source();
            boolean numbers = (column.isRising() || column.isCounter() || (column.isIdLike() && column.isNamedAsId()))
                    && !(other.isRising() && first.looksLikeOneVertexSet() && first.loops() == 0);
            if (numbers && !rival.has(column)) {
                return column;
            }
        }
        return null;
    }

    private Stream<ColumnProfile> passedOver(ColumnPair pair) {
        return eligible.stream().filter(column -> column.index < pair.target().index && !pair.has(column));
    }

    /**
     * Returns the pairs that hold vertices, and not attributes of vertices. If some pairs share values, the others are
     * dropped. So is each pair that another determines; of two that determine each other, the earlier stays.
     */
    private static List<ColumnPair> finest(List<ColumnPair> pairs) {
        boolean someShare = pairs.stream().anyMatch(pair -> pair.shared() > 0);
        List<ColumnPair> kept = new ArrayList<>();
        for (ColumnPair pair : pairs) {
            if ((!someShare || pair.shared() > 0) && kept.stream().noneMatch(earlier -> earlier.determines(pair))) {
                kept.removeIf(pair::determines);
                kept.add(pair);
            }
        }
        return kept;
    }

    /** Returns the pairs in the columns' order. */
    private List<ColumnPair> pairs() {
        List<ColumnPair> pairs = new ArrayList<>();
        int count = Math.min(eligible.size(), COLUMNS_TRIED);
        for (int source = 0; source < count; source++) {
            for (int target = source + 1; target < count; target++) {
                pairs.add(new ColumnPair(eligible.get(source), eligible.get(target)));
            }
        }
        return pairs;
    }
}
