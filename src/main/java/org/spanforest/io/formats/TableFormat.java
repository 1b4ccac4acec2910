package org.spanforest.io.formats;

import java.io.IOException;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.table.TableReader;

/** Edge lists, CSV and TSV: what a text file is if it is nothing else. */
public final class TableFormat implements InputFormat {
    @Override
    public Choices choices() {
        return Choices.COLUMNS;
    }

    @Override
    public void read(Opening file, EdgeCollector collector) throws IOException {
        collector.useFormat(TableReader.read(file.lines(), collector));
    }
}
