package org.spanforest.io.table.infer;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.graph.Metric;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.AlleleCalls;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableSample;

/** A row that may be the header, with the tests that compare it with the rows below it. */
public record HeaderCandidate(SampleRow row, List<SampleRow> below, ReadOptions options, Findings findings) {
    /** Returns the row's fields as names. R leaves the column of its quoted row names out of the header. */
    public List<String> names() {
        int size = row.fields().size();
        boolean rowNames = !below.isEmpty()
                && below.stream()
                        .allMatch(other -> other.firstQuoted() && other.fields().size() == size + 1)
                && (below.get(0).count(0) >= 0 || !ColumnNames.areRecognised(row.fields(), ReadOptions.DEFAULTS));
        return rowNames ? Stream.concat(Stream.of(""), row.fields().stream()).toList() : row.fields();
    }

    /** Returns whether it has names that were asked for, or that only a header has. */
    public boolean hasKnownNames() {
        String points = options.get(Option.POINTS);
        if (points != null && ColumnList.hasNameOf(points, row.fields())) {
            return true;
        }
        if (!ColumnNames.areRecognised(row.fields(), options)) {
            return !CoordinateNames.in(row.fields()).isEmpty()
                    && (hasWordAboveNumbers() || below.isEmpty())
                    && !row.isNumber(2);
        }
        // The row "source target 5" is an edge of a flow network, unless the vertices below it are numbers.
        boolean weighted = row.filled() == 3 && (row.isNumber(2) || row.hasAttributes());
        return !(weighted && !TableSample.mostly(below, SampleRow::hasIntegerEnds))
                && (hasWordAboveNumbers() || !recursAsVertex());
    }

    /** Returns whether the row has no number, and neither of its first two cells occurs as a vertex below. */
    public boolean isWordsThatDoNotRecur() {
        return !row.hasNumberFrom(0) && !recursAsVertex();
    }

    public boolean couldBeCommentedHeader() {
        return isWordsThatDoNotRecur()
                ? hasWordAboveNumbers() || isNamedPair() || options.asksForPoints()
                : !row.isNumber(0) && isSeries(row, 1);
    }

    /**
     * Returns whether the row is the header of a list of edges. Below a line of counts, {@code 0 1 2} is an edge and
     * not pandas' column numbers, since pandas writes no counts.
     */
    public boolean isHeaderOfEdges(boolean isBelowCounts) {
        int width = TableSample.usualWidth(below);
        boolean fits = below.isEmpty() || (row.filled() <= width && names().size() >= width);
        if ((fits && isWordsThatDoNotRecur() && (hasWordAboveNumbers() || isNamedPair())) || isWrittenByPandas()) {
            return true;
        }
        return !below.isEmpty()
                && (isWordsThatDoNotRecur() || (!isBelowCounts && couldBeWrittenByPandas()))
                && guess(false, "an edge");
    }

    public boolean isHeaderOfPoints(List<Integer> coordinates) {
        boolean compared = options.is(Option.METRIC, Metric.HAMMING) || options.is(Option.METRIC, Metric.ALLELES);
        // Under hamming and alleles, cells may be words. A word then suggests a header only if the rest of its column
        // has none.
        Predicate<String> isWord = cell -> WeightText.isWord(cell) && !(compared && AlleleCalls.isCode(cell));
        List<Integer> worded = coordinates.stream()
                .filter(column -> isWord.test(row.get(column)))
                .toList();
        long words = worded.stream()
                .filter(column -> !compared || below.stream().noneMatch(other -> isWord.test(other.get(column))))
                .count();
        long numbers = coordinates.stream().filter(row::isNumber).count();
        if (words > 0) {
            return numbers == 0 || guess(!compared || words > numbers, "a point");
        }
        if (worded.size() < coordinates.size()) {
            return hasNumbersAsNames(Collections.min(coordinates));
        }
        return worded.stream()
                        .allMatch(column -> below.stream()
                                .noneMatch(other -> other.get(column).equals(row.get(column))))
                && guess(true, "a point");
    }

    /** Returns whether the numbers from {@code start} on name the coordinates, as years do. */
    private boolean hasNumbersAsNames(int start) {
        if (numbersColumns() && row.filled() > 1) {
            if (!row.get(0).isEmpty() && below.stream().anyMatch(SampleRow::isAllCounts)) {
                throw twoReadings("be a point, or number the columns");
            }
            return true;
        }
        return isSeries(row, start)
                && below.stream().noneMatch(other -> isSeries(other, start))
                && guess(isYear(row.count(start)) || (start > 0 && ColumnNames.isSerial(row.get(0))), "a point");
    }

    /**
     * Returns whether the row names the columns of a matrix. {@code count} is the size that an earlier line declares,
     * or -1.
     */
    public boolean isHeaderOfMatrix(long count) {
        if (below.isEmpty()) {
            return false;
        }
        int firstEntry =
                Math.min(1 + MatrixSigns.columnsOfWords(below), row.fields().size());
        List<String> cells = row.fields().subList(1, row.fields().size());
        if (count >= 0) {
            return row.filled() >= Math.max(3, count) && cells.stream().allMatch(WeightText::isWord);
        }
        SampleRow next = below.get(0);
        boolean corner = row.get(0).isEmpty();
        boolean oddCorner = WeightText.isWord(row.get(0)) != startsWithLabel(next);
        // A row such as {@code 0,1,2} could number the columns, or be the first row of distances. It is the latter if
        // the next row has a zero on the diagonal.
        boolean numbered = numbersColumns()
                && cells.size() > (corner ? 1 : 0)
                && (corner || !next.get(1).matches("0(\\.0*)?"));
        if (row.fields().stream().skip(firstEntry).anyMatch(WeightText::isWord) || oddCorner || numbered) {
            return true;
        }
        return corner ? isHeaderWithEmptyCorner(next) : isOneShort(next);
    }

    /**
     * Returns whether the next row starts with a label. A quoted number is one, as R writes it, unless the file quotes
     * every cell.
     */
    private boolean startsWithLabel(SampleRow next) {
        boolean allQuoted = row.firstQuoted()
                && row.isNumber(0)
                && row.fields().size() == next.fields().size();
        return WeightText.isWord(next.get(0)) || (next.firstQuoted() && !allQuoted);
    }

    private boolean isOneShort(SampleRow next) {
        return row.fields().size() + 1 == next.fields().size()
                && row.filled() > 2
                && below.get(below.size() - 1).fields().size() == next.fields().size();
    }

    /**
     * Returns whether a row that starts with an empty cell is a header. If the whole diagonal is empty, that cell may
     * instead be the diagonal's first.
     */
    private boolean isHeaderWithEmptyCorner(SampleRow next) {
        boolean blankDiagonal = IntStream.range(0, below.size())
                .allMatch(index -> below.get(index).get(index + 1).isEmpty());
        if (blankDiagonal
                && row.get(1).equals(next.get(0))
                && IntStream.range(1, row.filled()).allMatch(column -> row.count(column) >= 0)) {
            throw twoReadings("hold entries, or name the columns");
        }
        return !blankDiagonal;
    }

    private boolean isWrittenByPandas() {
        return isStacked()
                || (numbersColumns()
                        && (row.get(0).isEmpty()
                                || (!below.isEmpty() && below.stream().allMatch(HeaderCandidate::hasTextEnds))));
    }

    /**
     * Returns whether pandas could have written the row as a header. Both {@code 0,1,2} and {@code a,b,0} could also be
     * edges.
     */
    private boolean couldBeWrittenByPandas() {
        return row.filled() > 2
                && (numbersColumns()
                        || (row.filled() == 3 && row.get(2).equals("0") && !row.isNumber(0) && !recursAsVertex()));
    }

    private boolean guess(boolean header, String otherwise) {
        findings.guessBetween(
                "line " + row.line() + " was taken as "
                        + (header ? "a header, but could be " + otherwise : otherwise + ", but could be a header"),
                Option.HEADER.to(header),
                Option.HEADER.to(!header));
        return header;
    }

    private BadInput twoReadings(String either) {
        return BadInput.ambiguous(
                row.line(),
                "this row could " + either + "; give ",
                Option.HEADER.to(false),
                " or ",
                Option.HEADER.to(true));
    }

    private static boolean hasTextEnds(SampleRow other) {
        return other.count(0) < 0 && !other.get(0).startsWith("-") && other.count(1) < 0;
    }

    /** Returns whether the row has a word in a column that has numbers or dates below, or the name of a weight. */
    private boolean hasWordAboveNumbers() {
        for (int column = 0; column < row.filled(); column++) {
            int examined = column;
            boolean word = WeightText.isWord(row.get(column)) && !ColumnProfile.isDate(row.get(column));
            if (word
                    && TableSample.mostly(
                            below, other -> other.isNumber(examined) || ColumnProfile.isDate(other.get(examined)))) {
                return true;
            }
        }
        return row.filled() > 2
                && row.fields().stream().anyMatch(name -> name.length() > 2 && ColumnNames.isWeight(name));
    }

    private boolean recursAsVertex() {
        for (SampleRow other : below) {
            List<String> ends = List.of(other.get(0), other.get(1));
            boolean shared = (!row.get(0).isEmpty() && ends.contains(row.get(0))) || ends.contains(row.get(1));
            if (shared && !new HashSet<>(other.fields()).containsAll(row.fields())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether the row has a pair of names such as {@code node1 node2}. They are vertices, not names, if the
     * rows below go on with {@code node3}.
     */
    private boolean isNamedPair() {
        if (ColumnNames.isNodeId(row.get(0)) && row.fields().stream().anyMatch(ColumnNames::describesNode)) {
            return true;
        }
        for (EndNames.Certainty certainty : EndNames.Certainty.values()) {
            for (EndNames.Ends ends : EndNames.pairs(row.fields(), certainty)) {
                String name = row.get(ends.source());
                String stem = name.substring(0, Math.min(2, name.length()));
                // Short names such as {@code u v} or {@code A1 A2} are often vertices. They count as a header only if
                // the vertices below are longer.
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

    /**
     * Returns whether it is what pandas writes for a frame without names: {@code 0,1,2}, perhaps after an empty corner.
     */
    private boolean numbersColumns() {
        int start = row.get(0).isEmpty() ? 1 : 0;
        for (int column = start; column < row.filled(); column++) {
            if (row.count(column) != column - start) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns whether it is the header of a stacked pandas frame, such as {@code level_0,level_1,0}. The two levels'
     * names may be empty or equal.
     */
    private boolean isStacked() {
        int last = row.fields().size() - 1;
        if (last < 2 || !row.get(last).equals("0") || row.isNumber(last - 1) || row.isNumber(last - 2)) {
            return false;
        }
        String level = row.get(last - 1);
        return level.isEmpty()
                || level.equals("level_1")
                || row.get(last - 2).equals("level_0")
                || (level.equals(row.get(last - 2)) && !below.isEmpty() && !recursAsVertex());
    }

    /**
     * Returns whether a row's fields from {@code start} on are rising years, or three or more numbers in even steps.
     */
    private static boolean isSeries(SampleRow row, int start) {
        boolean years = row.filled() - start >= 2 && isYear(row.count(start));
        boolean even = row.filled() - start >= 3 && row.count(start) >= 0;
        for (int column = start + 1; column < row.filled(); column++) {
            long step = row.count(column) - row.count(column - 1);
            years &= step > 0 && isYear(row.count(column));
            even &= step > 0 && step == row.count(start + 1) - row.count(start);
        }
        return years || even;
    }

    private static boolean isYear(long number) {
        return number >= 1800 && number <= 2100;
    }
}
