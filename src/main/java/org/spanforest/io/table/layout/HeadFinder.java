package org.spanforest.io.table.layout;

import java.util.List;
import java.util.function.Predicate;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.infer.HeaderCandidate;
import org.spanforest.io.table.infer.MatrixSigns;

/**
 * Finds the titles and the header of any table. A row is the header if the user says so, or if {@link HeaderCandidate}
 * finds evidence: known names, words above numbers, or column numbers. If no row is, a comment with as many fields as
 * the rows may be.
 */
public final class HeadFinder {
    static final int MAX_TITLES = 20;

    private final TableSample sample;
    private final ReadOptions options;
    private final Findings findings;

    /** The sample's rows, without any counts at their start. */
    private final List<SampleRow> rows;

    private final long countsLine;

    private HeadFinder(TableSample sample, int countRows, ReadContext context) {
        this.sample = sample;
        options = context.options();
        findings = context.findings();
        rows = sample.rows().subList(countRows, sample.rows().size());
        countsLine = countRows == 0 ? 0 : sample.rows().get(countRows - 1).line();
    }

    /** Finds the head of rows that may be edges, or points with names for their coordinates. */
    public static TableHead ofRows(TableSample sample, TableCounts counts, ReadContext context) {
        HeadFinder finder = new HeadFinder(sample, counts.rows(), context);
        if (counts.isKonect() || (counts.rows() > 0 && context.options().has(Option.HEADER))) {
            return finder.head(0, -1, List.of());
        }
        return finder.find(
                finder.titles(row -> isProse(row, finder.rows)), first -> first.isHeaderOfEdges(counts.rows() > 0));
    }

    /** Finds the head of a table of points. {@code coordinates} has the columns that the user chose by number. */
    public static TableHead ofPoints(TableSample sample, List<Integer> coordinates, ReadContext context) {
        HeadFinder finder = new HeadFinder(sample, 0, context);
        boolean wide = coordinates.stream().anyMatch(column -> column > 0);
        return finder.find(
                finder.titles(row -> wide && row.filled() == 1), first -> first.isHeaderOfPoints(coordinates));
    }

    public static TableHead ofMatrix(TableSample sample, ReadContext context) {
        long count = MatrixSigns.count(sample.rows());
        HeadFinder finder = new HeadFinder(sample, count < 0 ? 0 : 1, context);
        return finder.find(count < 0 ? MatrixSigns.titles(finder.rows) : 0, first -> first.isHeaderOfMatrix(count));
    }

    private TableHead find(int lone, Predicate<HeaderCandidate> isHeader) {
        if (options.is(Option.HEADER, false)) {
            return head(0, -1, List.of());
        }
        List<String> commented = sample.commentedNames(options);
        int titles = commented.isEmpty() ? lone : 0;
        int header = namedHeader(commented.isEmpty() ? MAX_TITLES : 1);
        if (header < 0 && commented.isEmpty() && titles < rows.size()) {
            int candidate = options.has(Option.HEADER) ? titles : firstFullRowOfWords(titles);
            boolean heads = options.has(Option.HEADER) || isHeader.test(candidateAt(candidate));
            header = heads ? candidate : -1;
            commented = heads ? commented : otherComment();
        }
        return head(header < 0 ? titles : header, header, commented);
    }

    private TableHead head(int titles, int header, List<String> commented) {
        if (titles > 0) {
            findings.note("the text up to line " + rows.get(titles - 1).line() + " was taken as a title");
        }
        int first = header < 0 ? titles : header + 1;
        List<SampleRow> data = rows.subList(first, rows.size());
        List<String> names = header < 0 ? commented : candidateAt(header).names();
        return new TableHead(
                sample,
                first == 0 ? countsLine : rows.get(first - 1).line(),
                names,
                header < 0 && !names.isEmpty(),
                data);
    }

    private HeaderCandidate candidateAt(int index) {
        return new HeaderCandidate(rows.get(index), rows.subList(index + 1, rows.size()), options, findings);
    }

    private int titles(Predicate<SampleRow> isTitle) {
        int titles = 0;
        while (titles < Math.min(MAX_TITLES, rows.size() - 1) && isTitle.test(rows.get(titles))) {
            titles++;
        }
        return titles;
    }

    /** Returns whether a row is a title: it has no number for an end, and not the width of the table's rows. */
    private static boolean isProse(SampleRow row, List<SampleRow> rows) {
        boolean otherWidth = row.filled() != TableSample.usualWidth(rows)
                && row.fields().size() != TableSample.usualWidth(rows)
                && !row.isNumber(2);
        return !row.isNumber(0)
                && !row.isNumber(1)
                && (row.filled() == 1 || (otherWidth && TableSample.mostly(rows, SampleRow::hasIntegerEnds)));
    }

    /** Returns the first row with known names if nothing above it looks like data, and otherwise -1. */
    private int namedHeader(int within) {
        for (int index = 0; index < Math.min(within, rows.size()); index++) {
            SampleRow row = rows.get(index);
            if (candidateAt(index).hasKnownNames()) {
                return index;
            }
            boolean likeData =
                    row.filled() == TableSample.usualWidth(rows) && (row.filled() == 2 || row.hasNumberFrom(2));
            if (row.hasIntegerEnds()
                    || (likeData && (sample.separator() != Row.BLANKS || row.filled() == 2 || index > 0))) {
                break;
            }
        }
        return -1;
    }

    /**
     * Returns the index of the first row of words that is as wide as the table, if only narrower rows of words stand
     * above it. Otherwise it returns {@code start}.
     */
    private int firstFullRowOfWords(int start) {
        int width = TableSample.usualWidth(rows.subList(rows.size() / 2, rows.size()));
        for (int index = start;
                index < Math.min(MAX_TITLES, rows.size()) && candidateAt(index).isWordsThatDoNotRecur();
                index++) {
            if (rows.get(index).filled() == width
                    || candidateAt(index).names().size()
                            > rows.get(index).fields().size()) {
                return index;
            }
        }
        return start;
    }

    /**
     * Returns the words of a comment that could be the header, or an empty list. It must have as many fields as the
     * rows, and must not be a row whose label starts with {@code #}.
     */
    private List<String> otherComment() {
        for (List<String> names : sample.lastComments()) {
            HeaderCandidate comment = new HeaderCandidate(new SampleRow(0, names, false), rows, options, findings);
            if (names.size() == TableSample.usualWidth(rows) && comment.couldBeCommentedHeader()) {
                return names;
            }
        }
        return List.of();
    }
}
