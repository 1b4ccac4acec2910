package org.spanforest.cli.output;

import org.spanforest.graph.Forest;
import org.spanforest.io.Format;
import org.spanforest.io.SourceRows;

/** Writes a forest as the rows of its input. */
public final class RowsOutput {
    private final Output output;
    private final boolean bare;

    public RowsOutput(Output output, boolean bare) {
        this.output = output;
        this.bare = bare;
        if (output.hasExtension("svg", "geojson", "dot", "gv", "gr", "dimacs", "mtx")) {
            throw Exit.usage(
                    "--rows writes a table as a table, and GraphML as GraphML, so OUT cannot be " + output.name());
        }
    }

    public void write(SourceRows kept, Format read, Forest forest, Console console) {
        if (read == Format.GRAPHML ? output.hasExtension("csv", "tsv", "txt") : output.hasExtension("graphml")) {
            throw Exit.usage(
                    "--rows keeps the input's format, which is " + read + ", so OUT cannot be " + output.name());
        }
        SourceRows chosen = bare ? kept.bareLabels() : kept;
        output.write(console, out -> chosen.write(forest, out), file -> chosen.write(forest, file));
    }
}
