package org.spanforest.io.table;

import java.util.List;
import java.util.stream.Stream;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.EndNames;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/**
 * What stands above a table's edges: titles, and a row of column names.
 *
 * @param lastLine the last line that is no edge, or 0
 * @param names empty if there is no header
 * @param data the sample's edges
 */
record TableHead(long lastLine, List<String> names, List<SampleRow> data) {
    static final int MAX_TITLES = 20;

    /** {@code rows} are the sample's, without any counts at their start. */
    static TableHead find(TableSample sample, List<SampleRow> rows, EdgeCollector collector) {
        if (Boolean.FALSE.equals(collector.options.header)) {
            return new TableHead(0, List.of(), rows);
        }
        List<String> commented = sample.commentedNames(collector.options);
        int titles = 0;
        while (commented.isEmpty()
                && titles < Math.min(MAX_TITLES, rows.size() - 1)
                && isTitle(rows.get(titles), rows)) {
            titles++;
        }
        int header = namedHeader(sample, rows, collector.options, commented.isEmpty());
        if (header < 0 && commented.isEmpty()) {
            header = otherHeader(rows, titles, collector);
        }
        int skipped = header < 0 ? titles : header;
        if (skipped > 0) {
            collector.note("the text up to line " + rows.get(skipped - 1).line() + " was taken as a title");
        }
        int first = header < 0 ? titles : header + 1;
        if (header < 0 && commented.isEmpty() && first < rows.size()) {
            noteLoneWords(rows.get(first), rows.subList(first + 1, rows.size()), collector);
        }
        List<SampleRow> data = rows.subList(first, rows.size());
        List<String> names =
                header < 0 ? commented : withRowNames(rows.get(header).fields(), data);
        return new TableHead(first == 0 ? 0 : rows.get(first - 1).line(), names, data);
    }

    /** A first row whose words never come again may be a header that nothing else gives away. */
    private static void noteLoneWords(SampleRow row, List<SampleRow> below, EdgeCollector collector) {
        boolean words =
                !row.hasNumberFrom(0) || (row.filled() == 3 && row.get(2).equals("0") && !row.isNumber(0));
        if (words && !below.isEmpty() && !namesVertices(row, below)) {
            collector.note("line " + row.line()
                    + " was taken as an edge, though its words do not come again soon; give --header if"
                    + " it names the columns");
        }
    }

    /** Returns whether a row is prose that could not be an edge of this table. */
    private static boolean isTitle(SampleRow row, List<SampleRow> rows) {
        boolean words = !row.isNumber(0) && !row.isNumber(1);
        boolean otherWidth = row.filled() != TableSample.usualWidth(rows) && !row.isNumber(2);
        return words && (row.filled() == 1 || (otherWidth && TableSample.mostly(rows, SampleRow::hasIntegerEnds)));
    }

    /** Returns the first row with known names if nothing above it looks like an edge, and otherwise -1. */
    private static int namedHeader(TableSample sample, List<SampleRow> rows, ReadOptions options, boolean first) {
        for (int index = 0; index < Math.min(first ? MAX_TITLES : 1, rows.size()); index++) {
            SampleRow row = rows.get(index);
            List<SampleRow> below = rows.subList(index + 1, rows.size());
            if (ColumnNames.areRecognised(row.fields(), options) && !couldBeEdge(row, below)) {
                return index;
            }
            boolean edgeLike =
                    row.filled() == TableSample.usualWidth(rows) && (row.filled() == 2 || row.hasNumberFrom(2));
            if (row.hasIntegerEnds()
                    || (edgeLike && (sample.separator() != Row.BLANKS || row.filled() == 2 || index > 0))) {
                break;
            }
        }
        return -1;
    }

    /** Returns whether a row of known names could be an edge, as {@code source target 5} is in a flow network. */
    private static boolean couldBeEdge(SampleRow row, List<SampleRow> below) {
        boolean weighted = row.filled() == 3 && (row.isNumber(2) || row.hasAttributes());
        return (weighted && !TableSample.mostly(below, SampleRow::hasIntegerEnds))
                || (!headsNumbers(row, below) && namesVertices(row, below));
    }

    /** Returns the row of a header of unknown words, at or after the titles, or -1 if there is none. */
    private static int otherHeader(List<SampleRow> rows, int titles, EdgeCollector collector) {
        if (titles >= rows.size()) {
            return -1;
        }
        if (Boolean.TRUE.equals(collector.options.header)) {
            return titles;
        }
        int width = TableSample.usualWidth(rows.subList(rows.size() / 2, rows.size()));
        for (int index = titles;
                index < Math.min(MAX_TITLES, rows.size()) && !rows.get(index).hasNumberFrom(2);
                index++) {
            SampleRow row = rows.get(index);
            List<SampleRow> below = rows.subList(index + 1, rows.size());
            if (row.hasNumberFrom(0) || namesVertices(row, below)) {
                break;
            }
            if (row.filled() == width
                    || withRowNames(row.fields(), below).size() > row.fields().size()) {
                return headsNumbers(row, below) || isNamedPair(row, below) ? index : -1;
            }
        }
        return isPandasHeader(rows, titles, collector) ? titles : -1;
    }

    /** Returns whether the row has a word in a column that has numbers below. */
    private static boolean headsNumbers(SampleRow row, List<SampleRow> below) {
        for (int column = 0; column < row.filled(); column++) {
            int examined = column;
            boolean word = !WeightText.isMissing(row.get(column))
                    && !row.isNumber(column)
                    && !ColumnProfile.isDate(row.get(column));
            if (word
                    && TableSample.mostly(
                            below, other -> other.isNumber(examined) || ColumnProfile.isDate(other.get(examined)))) {
                return true;
            }
        }
        return row.filled() > 2
                && row.fields().stream().anyMatch(name -> name.length() > 2 && ColumnNames.isWeight(name));
    }

    private static boolean namesVertices(SampleRow row, List<SampleRow> below) {
        for (SampleRow other : below) {
            boolean shared = !row.get(0).isEmpty()
                    && (row.get(0).equals(other.get(0)) || row.get(0).equals(other.get(1)));
            if ((shared || row.get(1).equals(other.get(0)) || row.get(1).equals(other.get(1)))
                    && !other.fields().equals(row.fields())) {
                return true;
            }
        }
        return false;
    }

    /** {@code node1 node2} is a header, unless {@code node3} follows. */
    private static boolean isNamedPair(SampleRow row, List<SampleRow> below) {
        if (ColumnNames.isNodeId(row.get(0)) && row.fields().stream().anyMatch(ColumnNames::describesNode)) {
            return true;
        }
        for (EndNames.Certainty certainty : EndNames.Certainty.values()) {
            for (EndNames.Ends ends : EndNames.pairs(row.fields(), certainty)) {
                String name = row.get(ends.source());
                String stem = name.substring(0, Math.min(2, name.length()));
                // Single letters are the vertices of many a small example, and codes such as A1 of many a large one.
                boolean telling = name.length() > 2
                        || (certainty == EndNames.Certainty.LIKELY
                                && !below.isEmpty()
                                && below.stream()
                                        .allMatch(other ->
                                                other.get(ends.source()).length() > 2));
                if (telling
                        && !TableSample.mostly(
                                below,
                                other -> other.get(ends.source()).startsWith(stem)
                                        || (certainty == EndNames.Certainty.POSSIBLE
                                                && other.get(ends.source()).matches(".*\\d.*")))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For a frame without names pandas writes {@code 0,1,2}, which is also a fine edge. */
    private static boolean isPandasHeader(List<SampleRow> rows, int index, EdgeCollector collector) {
        List<String> fields = rows.get(index).fields();
        if (isStackedHeader(rows.get(index), rows.subList(index + 1, rows.size()))) {
            return true;
        }
        int start = fields.get(0).isEmpty() ? 1 : 0;
        for (int column = start; column < fields.size(); column++) {
            if (!fields.get(column).equals(Integer.toString(column - start))) {
                return false;
            }
        }
        List<SampleRow> below = rows.subList(index + 1, rows.size());
        if (start == 1
                || (!below.isEmpty()
                        && below.stream()
                                .allMatch(
                                        row -> row.count(0) < 0 && !row.get(0).startsWith("-") && row.count(1) < 0))) {
            return true;
        }
        if (fields.size() > 2) {
            collector.note("line " + rows.get(index).line()
                    + " was taken as an edge; give --header if it numbers the columns");
        }
        return false;
    }

    /**
     * Returns whether a row is what pandas writes above a stacked frame: the names of two levels, which may be empty or
     * equal, and 0.
     */
    private static boolean isStackedHeader(SampleRow row, List<SampleRow> below) {
        int last = row.fields().size() - 1;
        if (last < 2 || !row.get(last).equals("0") || row.isNumber(last - 1) || row.isNumber(last - 2)) {
            return false;
        }
        String level = row.get(last - 1);
        return level.isEmpty()
                || level.equals("level_1")
                || row.get(last - 2).equals("level_0")
                || (level.equals(row.get(last - 2)) && !below.isEmpty() && !namesVertices(row, below));
    }

    /** R leaves the column of its quoted row names out of the header. */
    private static List<String> withRowNames(List<String> names, List<SampleRow> data) {
        if (data.isEmpty()
                || !data.get(0).firstQuoted()
                || data.get(0).count(0) < 0
                || data.get(0).filled() != names.size() + 1) {
            return names;
        }
        return Stream.concat(Stream.of(""), names.stream()).toList();
    }
}
