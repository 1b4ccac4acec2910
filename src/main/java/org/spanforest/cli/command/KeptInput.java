package org.spanforest.cli.command;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.io.GraphSource;
import org.spanforest.io.SourceRows;

/** The files of a command that may be asked to write their rows again, for which standard input must be kept. */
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
}
