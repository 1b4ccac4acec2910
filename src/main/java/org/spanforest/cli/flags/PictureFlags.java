package org.spanforest.cli.flags;

import org.jspecify.annotations.Nullable;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Output;
import picocli.CommandLine.Option;

/** The options that say where the vertices lie, and how they are coloured. */
public final class PictureFlags {
    @Option(
            names = "--vertices",
            order = 8,
            paramLabel = "FILE",
            description =
                    "With -o x.svg or x.geojson: a table with a row for each vertex, and perhaps its coordinates.")
    public @Nullable String file;

    @Option(
            names = "--vertex-column",
            order = 8,
            paramLabel = "C",
            description = "Its column of names. Default: the one that matches most vertices.")
    public @Nullable String nameColumn;

    @Option(
            names = "--lat-lon",
            order = 8,
            paramLabel = "C,C",
            description = "The latitude and the longitude of the vertices, if their names do not say so.")
    public @Nullable String latLon;

    @Option(
            names = "--color",
            order = 8,
            paramLabel = "C",
            description = "Colour the vertices by a column of that table, of the points' own, or by a node attribute.")
    public @Nullable String colour;

    /** Refuses, before anything is read, options that the output has no use for. */
    public void check(@Nullable Output output, boolean isDrawn) {
        if (nameColumn != null && file == null) {
            throw Exit.usage("--vertex-column goes with --vertices");
        }
        if (colour != null && !(isDrawn && output != null && output.isSvg())) {
            throw Exit.usage("--color goes with -o and .svg");
        }
        if ((file != null || latLon != null) && !isDrawn) {
            throw Exit.usage((file != null ? "--vertices" : "--lat-lon") + " goes with -o and .svg or .geojson");
        }
    }
}
