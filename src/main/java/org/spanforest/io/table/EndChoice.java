package org.spanforest.io.table;

import java.util.ArrayList;
import java.util.List;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.EndNames;

/**
 * The one rule for which columns are the ends. It returns the plausible readings, and more than one is a refusal.
 *
 * <ol>
 *   <li>Names decide where they can. Of several named pairs, the better known wins.
 *   <li>Otherwise the values decide. Fractions, dates and weights are no ends. Two columns that share names are.
 *   <li>Otherwise the ends are the first two that could be, unless one of those may be an id of the rows, or they are
 *       unalike, and another pair looks like one set of vertices.
 * </ol>
 */
final class EndChoice {
    /** Fewer rows of whole numbers agree by chance too often. */
    private static final int TELLING_ROWS = 8;

    private final List<ColumnProfile> columns;
    private final List<ColumnProfile> eligible = new ArrayList<>();

    /** {@code weight} is the column that the user chose as that, or -1. */
    EndChoice(List<ColumnProfile> columns, int weight) {
        this.columns = columns;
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
    }

    /** Returns the readings that the names allow, or none if they leave it open. */
    List<ColumnPair> byName(List<String> names, int weight) {
        for (EndNames.Certainty certainty : EndNames.Certainty.values()) {
            List<ColumnPair> named = new ArrayList<>();
            for (EndNames.Ends ends : EndNames.pairs(names, certainty)) {
                ColumnPair pair = new ColumnPair(columns.get(ends.source()), columns.get(ends.target()));
                if (ends.source() != weight && ends.target() != weight && isCredible(pair, certainty)) {
                    named.add(pair);
                }
            }
            if (!named.isEmpty()) {
                return narrow(named);
            }
        }
        return List.of();
    }

    /** Returns the readings that the values allow, or none if fewer than two columns could be ends. */
    List<ColumnPair> byValue() {
        if (eligible.size() < 2) {
            return List.of();
        }
        ColumnPair first = new ColumnPair(eligible.get(0), eligible.get(1));
        List<ColumnPair> pairs = pairs();
        List<ColumnPair> sharing =
                pairs.stream().filter(ColumnPair::sharesNames).toList();
        if (!sharing.isEmpty() && !first.isWhole()) {
            return sharing.contains(first) && !first.isTree() ? List.of(first) : narrow(sharing);
        }
        List<ColumnPair> rivals = pairs.stream()
                .filter(pair -> !pair.equals(first) && isRival(pair, first))
                .toList();
        if (rivals.isEmpty()) {
            return List.of(first);
        }
        List<ColumnPair> readings = new ArrayList<>(isRefuted(first, rivals) ? List.of() : List.of(first));
        readings.addAll(rivals);
        return readings;
    }

    /** A lesser name counts only if the values agree, or at least point nowhere else. */
    private boolean isCredible(ColumnPair pair, EndNames.Certainty certainty) {
        if (pair.rows() == 0) {
            return true;
        }
        boolean possible = pair.source().couldBeEnd() && pair.target().couldBeEnd();
        if (certainty == EndNames.Certainty.KNOWN) {
            return possible || pairs().stream().noneMatch(ColumnPair::isPlausible);
        }
        if (!possible || certainty == EndNames.Certainty.LIKELY) {
            return possible;
        }
        ColumnPair first = new ColumnPair(eligible.get(0), eligible.get(1));
        boolean elsewhere = pairs().stream().anyMatch(other -> other.sharesNames() && !other.isSameGraphAs(pair));
        return pair.equals(first)
                || (!elsewhere
                        && (pair.sharesNames()
                                || !first.isPlausible()
                                || first.source().isIdLike()));
    }

    private boolean isRival(ColumnPair pair, ColumnPair first) {
        if (pair.sharesNames()) {
            return true;
        }
        if (pair.source().isCounter() || pair.target().isCounter()) {
            return !first.isPlausible() && pair.isTree() && first.source().kind != first.target().kind;
        }
        if (!first.isWhole()) {
            return !first.isPlausible() && (pair.isPlausible() || (pair.isWhole() && isAfterId(first)));
        }
        if (!pair.isWhole()) {
            return pair.isPlausible() && !first.isPlausible();
        }
        return first.source().isRising() == first.target().isRising()
                ? agreesBetter(pair, first)
                : explainsAsId(pair, first);
    }

    private static boolean agreesBetter(ColumnPair pair, ColumnPair first) {
        boolean unalike = first.shared() == 0
                && !first.isPlausible()
                && (first.source().isIdLike() || first.target().isIdLike());
        return pair.rows() >= TELLING_ROWS
                && pair.loops() == 0
                && pair.overlap() >= 0.2
                && (unalike || pair.overlap() > 3 * first.overlap());
    }

    /** One of the first two rises from row to row, as an id does, but so does the child in a list of parents. */
    private boolean explainsAsId(ColumnPair pair, ColumnPair first) {
        ColumnProfile rising = first.source().isRising() ? first.source() : first.target();
        if (pair.source() == rising || pair.target() == rising) {
            return false;
        }
        // With a further number to be the weight, both readings are complete.
        boolean spare = columns.stream().filter(ColumnProfile::isNumeric).count() > 3
                || (ColumnNames.isSerial(rising.name) && !rising.name.isEmpty());
        if (spare) {
            return pair.isPlausible() || (rising.isCounter() && 2 * pair.loops() < pair.rows() && areNeighbours(pair));
        }
        return (first.loops() > 0 && rising.isCounter())
                ? pair.loops() == 0 || pair.isPlausible()
                : pair.isConvincing();
    }

    private boolean areNeighbours(ColumnPair pair) {
        return eligible.indexOf(pair.source()) == 1 && eligible.indexOf(pair.target()) == 2;
    }

    private boolean isAfterId(ColumnPair first) {
        return first.source().isRising()
                && eligible.size() > 2
                && first.source().kind == ColumnProfile.Kind.TEXT
                && columns.size() > 3;
    }

    /** Returns whether the first two are out of the question, beside these rivals. */
    private boolean isRefuted(ColumnPair first, List<ColumnPair> rivals) {
        ColumnProfile id = first.source();
        boolean headedAsId = id.isIdLike()
                && ColumnNames.isSerial(id.name)
                && columns.stream().anyMatch(column -> !column.name.isEmpty());
        boolean apart = first.shared() == 0
                && (id.isCounter() || first.target().isCounter())
                && rivals.get(0).overlap() >= 0.2;
        return apart || (headedAsId && (id.name.isEmpty() || !first.isTree()));
    }

    /** Keeps one reading of each graph, and only those that share values if some do. */
    private static List<ColumnPair> narrow(List<ColumnPair> pairs) {
        List<ColumnPair> different = new ArrayList<>();
        boolean someShare = pairs.stream().anyMatch(pair -> pair.shared() > 0);
        for (ColumnPair pair : pairs) {
            if ((!someShare || pair.shared() > 0) && different.stream().noneMatch(pair::isSameGraphAs)) {
                different.add(pair);
            }
        }
        return different;
    }

    /**
     * Returns the pairs in the columns' order. Ends lie among the first columns, and a wide table has too many pairs to
     * try.
     */
    private List<ColumnPair> pairs() {
        List<ColumnPair> pairs = new ArrayList<>();
        int count = Math.min(eligible.size(), 40);
        for (int source = 0; source < count; source++) {
            for (int target = source + 1; target < count; target++) {
                pairs.add(new ColumnPair(eligible.get(source), eligible.get(target)));
            }
        }
        return pairs;
    }
}
