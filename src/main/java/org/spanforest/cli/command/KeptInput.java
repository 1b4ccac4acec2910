package org.spanforest.cli.command;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Drawing;
import org.spanforest.cli.output.Output;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.SourceRows;

/**
 * The files of a command that may be asked to read them again, for their rows or for a column, for which standard input
 * must be kept.
 */
final class KeptInput implements Closeable {
    final List<GraphSource> sources;

    /** This is null unless the rows are wanted. */
    final @Nullable SourceRows rows;

    KeptInput(List<String> files, boolean keepsRows, ReadFlags reading, Console console) throws IOException {
        List<GraphSource> given = ReadFlags.sources(files, console);
        rows = keepsRows ? SourceRows.keep(reading.reader(), given) : null;
        sources = rows == null ? given : rows.sources();
    }

    @Override
    public void close() throws IOException {
        if (rows != null) {
            rows.close();
        }
    }

    /** Returns null unless the output is a picture or GeoJSON. */
    @Nullable
    Drawing drawing(Output output, PictureFlags pictures, ReadFlags reading, LabeledInput read, Console console)
            throws GraphReadException {
        return Drawing.isWanted(output)
                ? new Drawing(output, pictures, reading, read.labels(), read, sources.get(0), console)
                : null;
    }
}
