package org.spanforest.io.table;

import java.io.IOException;
import java.util.Map;
import org.spanforest.io.format.Extensions;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.ForeignFormats;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.format.numpy.NpyReader;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.RowSelection;
import org.spanforest.io.table.infer.TableClassifier;
import org.spanforest.io.table.infer.TableKind;

/** Reads tables of edges, tables of points, and matrices. A text file of no other format is read as a table. */
public final class TableFormat implements InputFormat {
    public static final InputFormat ANY_TABLE = new TableFormat();

    /** A file that the user calls a matrix may also be a NumPy array. */
    public static final InputFormat MATRIX =
            (file, collector) -> (file.input().isNumpy() ? NpyReader.FORMAT : ANY_TABLE).read(file, collector);

    private TableFormat() {}

    @Override
    public Content read(FileStart file, EdgeCollector collector) throws IOException {
        try {
            return read(classify(file), file, collector);
        } catch (BadInput fault) {
            ForeignFormats.refuseArff(file);
            throw fault;
        }
    }

    private static Content read(TableKind kind, FileStart file, EdgeCollector collector) throws IOException {
        if (kind instanceof TableKind.Points points) {
            return PointReader.read(points, file.lines(), file.context(), Map.of());
        }
        if (kind instanceof TableKind.Matrix matrix) {
            return MatrixReader.read(matrix.head(), file.lines(), file.context());
        }
        return TableReader.read((TableKind.Edges) kind, file.lines(), collector);
    }

    @Override
    public Content copyRows(FileStart file, EdgeCollector collector, RowSelection selection) throws IOException {
        return RowCopier.copy((TableKind.Edges) classify(file), file.lines(), file.context(), selection);
    }

    private static TableKind classify(FileStart file) throws IOException {
        String extension = Extensions.of(file.input().name());
        TableKind kind = TableClassifier.classify(file.lines(), extension, file.context(), file.earlierTable());
        if (kind instanceof TableKind.Other other) {
            throw BadInput.ambiguous(other.line(), "this is " + other.name() + "; ", other.advice());
        }
        return kind;
    }
}
