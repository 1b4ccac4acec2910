package org.spanforest.io.table;

import java.util.List;
import java.util.Map;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.io.Format;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.format.InputFormats;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.infer.PointChoice;
import org.spanforest.io.table.infer.TableKind;
import org.spanforest.io.table.layout.Separators;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/**
 * How a table of points was read, so that its rows can be written again, or another table be read like it. Nobody
 * writes the array or the map.
 *
 * @param rowNumbers the row of each point, from 1, among all rows
 * @param labelColumn the column that names the points, or -1 if their row numbers do
 * @param codes the number that stands for each text, where cells are only compared
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record PointTable(
        TableKind.Points kind, long[] rowNumbers, int labelColumn, char decimalMark, Map<String, Double> codes) {
    /** Returns a cursor over the rows. */
    static TableRows rows(TableKind.Points kind, Lines lines, ReadContext context) {
        TableHead head = kind.head();
        return new TableRows(
                lines,
                head,
                head.width(),
                Measure.of(kind.metric()).comparesOnly() ? List.of() : kind.coordinates(),
                TableSample.mostly(head.data(), first -> first.isNumber(0)),
                context);
    }

    /** Returns a format that reads the same coordinates from another table, wherever they stand there. */
    public InputFormat formatOfOthers() {
        return (file, collector) -> {
            Format format = InputFormats.of(file);
            if (!InputFormats.readerOf(format).equals(TableFormat.ANY_TABLE)) {
                throw new BadInput(
                        0, "the old points are in a table, so the new ones must be too, and not in " + format);
            }
            TableKind.Points like =
                    PointChoice.like(kind, Separators.sample(file.lines(), file.options()), file.context());
            return PointReader.read(like, file.lines(), file.context(), codes);
        };
    }

    /** Says where the points' names come from. */
    public String describeLabels() {
        return labelColumn < 0
                ? "row numbers, counted from 1"
                : "from " + ColumnNames.describe(kind.head().names(), labelColumn);
    }
}
