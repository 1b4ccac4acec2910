package org.spanforest.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.GraphLoader;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.SkippedEdges;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.layout.HeadFinder;
import org.spanforest.io.table.layout.Separators;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/** Reads the files that go beside a graph, with its reader's rules for encodings, separators, quotes and comments. */
public final class CellTableReader {
    private CellTableReader() {}

    /** Returns the lines that are not blank, without their padding. Of the options, only the encoding counts. */
    public static List<String> lines(ByteSource source, ReadOptions options) throws GraphReadException {
        List<String> lines = new ArrayList<>();
        loader(options).read(source, (file, collector) -> {
            while (file.lines().next()) {
                lines.add(file.lines().text().strip());
            }
            return new Content.Edges(null);
        });
        return lines.stream().filter(line -> !line.isEmpty()).toList();
    }

    /** Reads a table whose first row is its header. Of the options, only the encoding counts. */
    public static CellTable table(ByteSource source, ReadOptions options) throws GraphReadException {
        List<String> names = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        FileReport report = loader(options).read(source, (file, collector) -> {
            TableSample sample = Separators.sample(file.lines(), file.options());
            TableHead head = HeadFinder.ofPoints(sample, List.of(), file.context());
            if (head.names().size() == 1) {
                // The cells of a single column may hold blanks.
                head = HeadFinder.ofPoints(TableSample.take(file.lines(), '\t'), List.of(), file.context());
            }
            names.addAll(head.names());
            readRows(head, new TableRows(file.lines(), head, head.width(), List.of(), false, file.context()), rows);
            return new Content.Edges(null);
        });
        return new CellTable(List.copyOf(names), rows, FileReport.guessesOf(List.of(report)));
    }

    /** Reads the cells of a table of points, with a row for each point. */
    public static CellTable ofPoints(ByteSource source, ReadOptions options, PointTable table)
            throws GraphReadException {
        TableHead head = table.kind().head();
        List<List<String>> rows = new ArrayList<>();
        FileReport report = loader(options).read(source, (file, collector) -> {
            TableRows cursor = PointTable.rows(table.kind(), file.lines(), file.context());
            cursor.skipHead();
            for (long filled = 1; rows.size() < table.rowNumbers().length && cursor.next(); filled++) {
                if (filled + cursor.emptyRows() == table.rowNumbers()[rows.size()]) {
                    rows.add(cellsOf(cursor.row, head.width()));
                }
            }
            return new Content.Edges(null);
        });
        return new CellTable(
                IntStream.range(0, head.width())
                        .mapToObj(column -> ColumnNames.describe(head.names(), column))
                        .toList(),
                rows,
                FileReport.guessesOf(List.of(report)));
    }

    private static void readRows(TableHead head, TableRows cursor, List<List<String>> rows) throws IOException {
        for (cursor.skipHead(); cursor.next(); ) {
            if (cursor.row.filledSize() > head.width()) {
                throw new BadInput("the row has " + cursor.row.filledSize() + " fields, but the header has "
                        + head.width() + "; put quotes around a field that holds the separator");
            }
            rows.add(cellsOf(cursor.row, head.width()));
        }
    }

    private static List<String> cellsOf(Row row, int width) {
        return IntStream.range(0, width).mapToObj(row::text).toList();
    }

    /** Naming a format keeps the loader from taking the first lines for another one. */
    private static GraphLoader loader(ReadOptions given) {
        ReadOptions options = ReadOptions.DEFAULTS
                .with(ReadOptions.Mode.NAMES_FLAGS)
                .with(Option.HEADER, true)
                .with(Option.FORMAT, Format.CSV);
        String encoding = given.get(Option.ENCODING);
        return new GraphLoader(
                encoding == null ? options : options.with(Option.ENCODING, encoding), new SkippedEdges());
    }
}
