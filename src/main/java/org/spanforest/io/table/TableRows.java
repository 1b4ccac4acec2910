package org.spanforest.io.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/**
 * A cursor over the data rows of a table. It skips empty lines, comments and repeated headers. If a line that it skips
 * could be a row, as {@code #12,b,3} could, it warns or refuses.
 */
public final class TableRows {
    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!");

    public final Row row;

    private final Lines lines;
    private final TableHead head;
    private final int width;
    private final List<Integer> numbers;
    private final boolean startsWithNumber;
    private final ReadContext context;
    private boolean hasNotedComment;
    private boolean hasWarnedOfComment;
    private long emptyRows;
    private long firstEmptyLine;

    /**
     * Creates a cursor. A line that starts like a comment could be a row if it has {@code width} fields, with numbers
     * in the columns that {@code numbers} lists.
     *
     * @param startsWithNumber whether the rows' first field is a number, so that no row can start with a comment's mark
     */
    public TableRows(
            Lines lines,
            TableHead head,
            int width,
            List<Integer> numbers,
            boolean startsWithNumber,
            ReadContext context) {
        this.lines = lines;
        this.head = head;
        this.width = width;
        this.numbers = numbers;
        this.startsWithNumber = startsWithNumber;
        this.context = context;
        row = new Row(lines, head.sample().separator(), Limits.FIELDS);
    }

    public static boolean isSpreadsheetError(String cell) {
        return SPREADSHEET_ERRORS.contains(cell);
    }

    /** Leaves the header, if it is a row, in {@link #row}. */
    public void skipHead() throws IOException {
        while (lines.number() < head.lastLine() && lines.next()) {
            // The line is split even though it is skipped, since a quoted name may go on over several lines.
            if (!TableSample.startsWithCommentMark(lines)) {
                row.split();
            }
        }
    }

    public boolean next() throws IOException {
        while (lines.next()) {
            boolean filled =
                    TableSample.startsWithCommentMark(lines) ? isRowThatStartsLikeComment() : splitsAsFilledRow();
            if (filled && !repeatsHeader()) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many rows of separators alone have been passed. An empty line is no row. */
    public long emptyRows() {
        return emptyRows;
    }

    public long firstEmptyLine() {
        return firstEmptyLine;
    }

    private boolean splitsAsFilledRow() throws IOException {
        if (row.split().isBlank() && row.size() > 0 && emptyRows++ == 0) {
            firstEmptyLine = lines.number();
        }
        return !row.isBlank();
    }

    /** Returns whether the row is the header again, as in files that were joined. */
    private boolean repeatsHeader() {
        List<String> names = head.names();
        if (!head.hasHeaderRow() || row.size() != names.size() || !names.contains(row.text(0))) {
            return false;
        }
        List<String> cells = row.texts();
        if (!new HashSet<>(cells).containsAll(names) || names.stream().noneMatch(WeightText::isWord)) {
            return false;
        }
        if (!cells.equals(names)) {
            throw new BadInput("the header comes again here, with its columns in another order;"
                    + " give the tables as files of their own");
        }
        context.findings().note("the header comes again below, and was skipped there");
        return true;
    }

    /**
     * Returns whether a line that starts with {@code #}, {@code %} or {@code //} is a row. A label may start so, as a
     * hashtag or a house number does.
     */
    private boolean isRowThatStartsLikeComment() throws IOException {
        String text = lines.text().stripLeading();
        String mark = text.startsWith("//") ? "//" : text.substring(0, 1);
        // A doubled mark always starts a comment.
        if (text.startsWith(mark + mark.charAt(0)) || !hasPairedQuotes(text)) {
            return false;
        }
        row.split();
        if (isSpreadsheetError(row.text(0))) {
            throw new BadInput("the row starts with " + row.text(0) + ", a spreadsheet's error; mend or delete it");
        }
        if (!fitsColumns()
                || head.sample().split(TableSample.withoutMark(text)).equals(head.names())
                || ColumnNames.areRecognised(row.texts(), context.options())) {
            return false;
        }
        if (startsWithNumber || !startsAWord(text)) {
            reportComment(mark, startsAWord(text));
            return false;
        }
        boolean marksLabels = row.text(1).startsWith(mark)
                || head.data().stream().anyMatch(data -> data.get(1).startsWith(mark));
        if (!hasNamedColumns() && !(marksLabels && !head.data().isEmpty())) {
            throw new BadInput("the line could be a comment or a row; put a space after " + mark
                    + " for a comment, or quotes around the label");
        }
        context.findings().note("lines that start with " + mark + " and fit the columns were taken as rows");
        return true;
    }

    /**
     * Returns whether there is a header, and a separator other than blanks. With blanks, any comment with the right
     * number of words would fit the columns.
     */
    private boolean hasNamedColumns() {
        return head.hasHeaderRow() && head.sample().separator() != Row.BLANKS;
    }

    /** Returns whether a letter, a digit or the separator follows a mark of one character, as in {@code #12}. */
    private boolean startsAWord(String text) {
        char separator = head.sample().separator();
        return text.length() > 1
                && (Character.isLetterOrDigit(text.charAt(1))
                        || (text.charAt(1) == separator && !Character.isWhitespace(separator)));
    }

    /** Returns whether a line can be split by itself. Prose may leave a quote open, which would take in later lines. */
    private boolean hasPairedQuotes(String text) {
        char separator = head.sample().separator();
        return !text.contains("\"")
                || (separator != Row.BLANKS
                        && text.matches("[^\"]*+(?:(?<=\\Q" + separator + "\\E)(?:\"[^\"]*+\")++(?:\\Q" + separator
                                + "\\E[^\"]*+|$))*+"));
    }

    private boolean fitsColumns() {
        if (numbers.isEmpty()) {
            return row.filledSize() == width && !looksLikeHeader();
        }
        if (row.size() != width) {
            return false;
        }
        List<String> cells = numbers.stream()
                .map(column -> column == 0 ? firstCellWithoutMark() : row.text(column))
                .toList();
        return cells.stream().noneMatch(WeightText::isWord) && cells.stream().anyMatch(WeightText::isNumber);
    }

    private String firstCellWithoutMark() {
        return TableSample.withoutMark(row.text(0));
    }

    /**
     * Reports the first comment that fits the columns. It says nothing of {@code # 1,2,5} in a table of numbers, which
     * is clearly a row that was commented out.
     */
    private void reportComment(String mark, boolean startsAWord) {
        boolean isNumber = startsWithNumber && WeightText.isNumber(firstCellWithoutMark());
        String report =
                "line " + lines.number() + " and any like it were taken as comments, though they fit the columns; ";
        if (isNumber && startsAWord && !hasNotedComment) {
            hasNotedComment = true;
            context.findings().guess(report + "put a space after " + mark + " if that is right");
        } else if (!isNumber
                && hasNamedColumns()
                && !hasWarnedOfComment
                && !StrayRows.isTotal(firstCellWithoutMark())) {
            hasWarnedOfComment = true;
            context.findings()
                    .warn(report + "put quotes around the first cell of a row, or start a comment with " + mark
                            + mark.charAt(0));
        }
    }

    /**
     * Returns whether the row is all words while the other rows end in numbers. It is then a header in a comment, and
     * no profile.
     */
    private boolean looksLikeHeader() {
        return width > 3
                && row.texts().stream().allMatch(WeightText::isWord)
                && TableSample.mostly(head.data(), data -> data.isNumber(width - 1) && data.isNumber(width - 2));
    }
}
