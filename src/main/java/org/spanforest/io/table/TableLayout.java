package org.spanforest.io.table;

import java.io.IOException;
import java.util.List;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.Row;

/**
 * All that is decided about a table of edges before its rows are read.
 *
 * @param hasDictionaries whether the third field holds attributes, as NetworkX writes them
 * @param hasGuards whether an apostrophe before a label that looks like a formula is a guard, and no part of it
 */
record TableLayout(
        TableSample sample,
        TableCounts counts,
        TableHead head,
        Columns columns,
        boolean hasDictionaries,
        boolean hasIntegerEnds,
        boolean hasGuards) {
    static TableLayout of(TableSample sample, Lines lines, EdgeCollector collector) throws IOException {
        ReadOptions options = collector.options;
        boolean guessing = options.format == null && options.source == null && options.target == null;

        if (guessing && !sample.hasEndNames(options)) {

            OtherLists.refuse(sample, lines);
        }
        TableCounts counts = new TableCounts(sample, lines, collector);
        List<SampleRow> rows =
                sample.rows().subList(counts.rows(), sample.rows().size());
        boolean countsAreHeader = counts.isKonect() || (counts.rows() > 0 && options.header != null);
        TableHead head = countsAreHeader ? new TableHead(0, List.of(), rows) : TableHead.find(sample, rows, collector);
        boolean dictionaries = head.names().isEmpty() && TableSample.mostly(head.data(), SampleRow::hasAttributes);
        // Formats that declare their counts put the ends first.
        boolean fixed = counts.isKonect() || counts.rows() > 0;
        Columns columns = dictionaries
                ? new Columns(List.of(), 0, 1, WeightChoice.NONE, 3)
                : Columns.choose(head, fixed, guessing, collector);
        boolean integerEnds = TableSample.mostly(
                head.data(), data -> data.isNumber(columns.source()) && data.isNumber(columns.target()));
        boolean guards = sample.separator() != Row.BLANKS
                && !options.literalIds
                && !"edges".equals(options.format)
                && !showsBareFormula(head, columns);
        return new TableLayout(sample, counts, head, columns, dictionaries, integerEnds, guards);
    }

    /** Returns the last line that is no edge, or 0. */
    long lastHeadLine() {
        return Math.max(
                head.lastLine(),
                counts.rows() == 0 ? 0 : sample.rows().get(counts.rows() - 1).line());
    }

    /** Such a file was written without guards, so its apostrophes belong to the labels. */
    private static boolean showsBareFormula(TableHead head, Columns columns) {
        for (SampleRow row : head.data()) {
            for (String label : List.of(row.get(columns.source()), row.get(columns.target()))) {
                if (!label.startsWith("'") && Escapes.isFormulaOrGuarded(label)) {
                    return true;
                }
            }
        }
        return false;
    }
}
