package org.spanforest.io.formats;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.distances.DistancesTables;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.RowSelection;
import org.spanforest.io.table.OtherLists;
import org.spanforest.io.table.RowCopier;
import org.spanforest.io.table.Separators;
import org.spanforest.io.table.StrayRows;
import org.spanforest.io.table.TableReader;
import org.spanforest.io.table.TableSample;

/** Tables of edges or points, and matrices: what a text file is if it is nothing else. */
public final class TableFormat implements InputFormat {
    @Override
    public Set<Choice> choices() {
        return EnumSet.allOf(Choice.class);
    }

    @Override
    public void read(FileStart file, EdgeCollector collector) throws IOException {
        String extension = KnownFormat.extensionOf(file.input().name());
        if (file.options().format == null && file.options().source == null) {
            OtherLists.refuseExtension(extension);
        }
        TableSample sample = Separators.sample(file.lines(), file.options());
        collector.useFormat(sample.formatName());
        StrayRows.refuseMarkdown(sample.rows());
        if (DistancesTables.read(sample, file.lines(), collector)) {
            return;
        }
        if (file.options().label != null || file.options().zerosAreEdges != null) {
            throw new BadInput(
                    0,
                    (file.options().label != null ? "--label is for points, GraphML or GML" : "--zeros is for a matrix")
                            + ", but this is a list of edges");
        }
        TableReader.read(sample, file.lines(), collector);
    }

    @Override
    public void copyRows(FileStart file, EdgeCollector collector, RowSelection selection) throws IOException {
        RowCopier.copy(file.lines(), collector, selection);
    }
}
