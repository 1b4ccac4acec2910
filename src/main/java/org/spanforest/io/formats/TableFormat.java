package org.spanforest.io.formats;

import java.io.IOException;
import java.util.Set;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.RowSelection;
import org.spanforest.io.table.OtherLists;
import org.spanforest.io.table.RowCopier;
import org.spanforest.io.table.TableReader;

/** Edge lists, CSV and TSV: what a text file is if it is nothing else. */
public final class TableFormat implements InputFormat {
    @Override
    public Set<Choice> choices() {
        return Set.of(Choice.ENDS, Choice.WEIGHT);
    }

    @Override
    public void read(Opening file, EdgeCollector collector) throws IOException {
        String extension = KnownFormat.extensionOf(file.input().name());
        if (file.options().format == null && file.options().source == null) {
            OtherLists.refuseExtension(extension);
        }
        TableReader.read(file.lines(), collector);
    }

    @Override
    public void copyRows(Opening file, EdgeCollector collector, RowSelection selection) throws IOException {
        RowCopier.copy(file.lines(), collector, selection);
    }
}
