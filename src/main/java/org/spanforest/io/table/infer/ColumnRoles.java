package org.spanforest.io.table.infer;

import java.util.List;
import java.util.stream.IntStream;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;

/**
 * Which columns of a table of edges hold what.
 *
 * @param names empty if there is no header
 * @param kinds a letter for each column: {@code n} for numbers, {@code t} for text, and {@code -} for an empty one
 * @param weight {@link WeightChoice#NONE} if no column is the weight
 */
public record ColumnRoles(char separator, List<String> names, String kinds, int source, int target, int weight) {
    public int width() {
        return kinds.length();
    }

    ColumnRoles with(int newSource, int newTarget, int newWeight) {
        return new ColumnRoles(separator, names, kinds, newSource, newTarget, newWeight);
    }

    public String roleOf(int column) {
        return column == source ? "source" : column == target ? "target" : column == weight ? "weight" : "";
    }

    /** Returns whether the table has no rows, and so says nothing about its columns. */
    public boolean isEmpty() {
        return kinds.indexOf('n') < 0 && kinds.indexOf('t') < 0;
    }

    /** Returns the options that choose these columns. */
    public Message advice() {
        return endsAdvice().and(weightAdvice(weight));
    }

    /** Returns the same options with numbers for the columns, which also apply to a file without a header. */
    public Message adviceByNumber() {
        return new ColumnRoles(separator, List.of(), kinds, source, target, weight).advice();
    }

    Message endsAdvice() {
        return Option.SOURCE
                .to(ColumnNames.choose(names, source))
                .and(Option.TARGET.to(ColumnNames.choose(names, target)));
    }

    public Message weightAdvice(int column) {
        return Option.WEIGHT.to(column == WeightChoice.NONE ? Option.NONE : ColumnNames.choose(names, column));
    }

    /**
     * Returns whether two tables could be parts of one. They must have the same header; or, if one has no header, the
     * same kinds of values in each column.
     */
    public boolean couldContinue(ColumnRoles other) {
        if (separator != other.separator || width() != other.width()) {
            return false;
        }
        if (!names.isEmpty() && !other.names.isEmpty()) {
            return names.equals(other.names);
        }
        for (int column = 0; column < width(); column++) {
            char own = kinds.charAt(column);
            if (own != other.kinds.charAt(column) && own != '-' && other.kinds.charAt(column) != '-') {
                return false;
            }
        }
        return true;
    }

    public boolean choosesAs(ColumnRoles other) {
        return source == other.source && target == other.target && weight == other.weight;
    }

    /**
     * Returns whether this table has numbers in a column that is empty in the other. The other's roles were then chosen
     * without seeing a possible weight.
     */
    public boolean fillsColumnLeftEmptyBy(ColumnRoles other) {
        return IntStream.range(0, width())
                .anyMatch(column -> kinds.charAt(column) == 'n' && other.kinds.charAt(column) == '-');
    }
}
