package org.spanforest.cli.flags;

import org.jspecify.annotations.Nullable;
import org.spanforest.cli.output.Drawing;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Output;
import picocli.CommandLine.Option;

/** The options of the commands that write a forest. */
public final class ForestFlags {
    @Option(
            names = {"-o", "--output"},
            order = 2,
            paramLabel = "OUT",
            description = "Write the forest: .csv, .tsv, .txt, .gr, .mtx, .graphml, .dot, .svg, .geojson, or -"
                    + " for standard output.")
    public @Nullable String outputName;

    @Option(names = "--output-format", order = 3, paramLabel = "F", description = "Overrides the extension of OUT.")
    public @Nullable String outputFormat;

    @Option(
            names = "--rows",
            order = 4,
            description = "With -o: write the input's own header and rows, or its GraphML, for the forest's edges.")
    public boolean rows;

    public void check() {
        if (rows && (outputName == null || outputFormat != null)) {
            throw Exit.usage("--rows goes with -o, and not with --output-format");
        }
        if (outputFormat != null && outputName == null) {
            throw Exit.usage("--output-format goes with -o");
        }
    }

    /** Returns whether the output is a picture or GeoJSON. */
    public boolean draws(@Nullable Output output) {
        return outputFormat == null && Drawing.isWanted(output);
    }
}
