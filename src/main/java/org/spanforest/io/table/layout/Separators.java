package org.spanforest.io.table.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.infer.ColumnNames;

/** Finds what separates a table's fields. */
public final class Separators {
    /** The separators to try. Of two that fit equally well the earlier wins, since it is rarer inside a field. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', ',', '|');

    /** How well a separator explains the rows, from worst to best. */
    private enum Fit {
        NONE,
        SPLITS,
        FINDS_WEIGHTS,
        FINDS_NAMES
    }

    private Separators() {}

    public static TableSample sample(Lines lines, ReadOptions options) throws IOException {
        if (options.is(Option.FORMAT, "tsv")) {
            return TableSample.take(lines, '\t');
        }
        TableSample blanks = TableSample.take(lines, Row.BLANKS);
        if (startsLikePhylip(blanks.rows())) {
            return blanks;
        }
        TableSample best = blanks;
        Fit bestFit = Fit.NONE;
        for (char separator : present(lines)) {
            TableSample sample = TableSample.take(lines, separator);
            if (holdsDistances(sample, options)) {
                return sample;
            }
            Fit fit = fit(sample, options);
            if (fit.compareTo(bestFit) > 0) {
                best = sample;
                bestFit = fit;
            }
        }
        if (bestFit == Fit.NONE
                || (!options.is(Option.FORMAT, "csv") && prefersBlanks(blanks, best, bestFit, options))) {
            return blanks;
        }
        return best;
    }

    /**
     * Returns whether blanks are the separator, and not the best of the others. They are in {@code 1 2 3,5}, but not in
     * {@code Gate 1,Gate 2}.
     */
    private static boolean prefersBlanks(TableSample blanks, TableSample rival, Fit rivalFit, ReadOptions options) {
        Fit fit = fit(blanks, options);
        if (fit == Fit.FINDS_NAMES) {
            return rivalFit != Fit.FINDS_NAMES;
        }
        if (rival.separator() == '\t') {
            // In a row such as "a<tab>b 3", only the weight is set off by a space.
            return fit.compareTo(rivalFit) > 0
                    && rival.rows().stream().noneMatch(row -> row.get(0).contains(" "));
        }
        return fit.compareTo(rivalFit) > 0
                && !blanks.mostly(row -> (row.get(0) + row.get(1)).indexOf(rival.separator()) >= 0);
    }

    private static List<Character> present(Lines lines) throws IOException {
        boolean[] seen = new boolean[256];
        Lines preview = lines.preview();
        for (int rows = 0; rows < TableSample.ROWS / 4 && preview.next(); ) {
            rows += preview.firstByte() < 0 || TableSample.startsWithCommentMark(preview) ? 0 : 1;
            for (int at = preview.start; at < preview.end; at++) {
                seen[preview.bytes[at] & 0xFF] = true;
            }
        }
        return CANDIDATES.stream().filter(candidate -> seen[candidate]).toList();
    }

    private static Fit fit(TableSample sample, ReadOptions options) {
        if (!sample.mostly(row -> row.filled() >= 2) || (sample.separator() != Row.BLANKS && cutsWrongly(sample))) {
            return Fit.NONE;
        }
        for (SampleRow row : sample.rows()
                .subList(0, Math.min(HeadFinder.MAX_TITLES, sample.rows().size()))) {
            if (ColumnNames.areRecognised(row.fields(), options)) {
                return Fit.FINDS_NAMES;
            }
        }
        if (!sample.commentedNames(options).isEmpty()) {
            return Fit.FINDS_NAMES;
        }
        boolean blanks = sample.separator() == Row.BLANKS;
        boolean weights =
                sample.mostly(row -> row.hasAttributes() || (blanks ? row.isNumber(2) : row.hasNumberFrom(2)));
        return weights ? Fit.FINDS_WEIGHTS : Fit.SPLITS;
    }

    /**
     * Returns whether this is not the separator after all, since it stands inside braces or parentheses, or is a tab
     * that only aligns the columns.
     */
    private static boolean cutsWrongly(TableSample sample) {
        if (sample.mostly(row -> row.get(0).contains(" {")
                || (row.get(0).startsWith("(") && !row.get(0).contains(")")))) {
            return true;
        }
        if (sample.separator() != '\t') {
            return false;
        }
        boolean padded =
                sample.rows().get(0).filled() > 2 && sample.rows().get(0).get(1).isEmpty();
        boolean afterCommas =
                sample.mostly(row -> row.get(0).endsWith(",") || row.get(0).endsWith(";"));
        return padded
                || afterCommas
                || sample.rows().stream().anyMatch(row -> areNumbers(row.get(0)) || areNumbers(row.get(1)));
    }

    private static boolean areNumbers(String field) {
        return field.indexOf(' ') > 0 && Arrays.stream(field.split(" +")).allMatch(WeightText::isNumber);
    }

    /**
     * Returns whether the rows are points or a matrix when they are split in this way. Points such as {@code 0,5;1,5}
     * would not fit as edges.
     */
    private static boolean holdsDistances(TableSample sample, ReadOptions options) {
        if (sample.isBroken()
                || sample.rows().isEmpty()
                || (!options.has(Option.POINTS) && sample.separator() != ';')) {
            return false;
        }
        int width = sample.rows().get(0).fields().size();
        return width > 1
                && sample.rows().stream().allMatch(row -> row.fields().size() == width)
                && !cutsWrongly(sample)
                && (options.has(Option.POINTS)
                        || sample.mostly(row -> row.fields().stream().allMatch(WeightText::isNumber)));
    }

    /** Returns whether a count comes first, and then a lone name. PHYLIP's writers mix tabs and spaces. */
    private static boolean startsLikePhylip(List<SampleRow> rows) {
        return rows.size() > 2
                && rows.get(0).filled() == 1
                && rows.get(0).isAllCounts()
                && rows.get(1).filled() == 1
                && !rows.get(1).isNumber(0)
                && CANDIDATES.stream().noneMatch(separator -> rows.get(1).get(0).indexOf(separator) >= 0);
    }
}
