package org.spanforest.cli.output;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.flags.ForestFlags;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.graph.Forest;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.io.GraphWriter;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;

/** Where {@code solve} and {@code steiner} write their forest, and in what form. */
public final class ForestOutput {
    private final Output output;
    private final PictureFlags pictures;
    private final ReadFlags reading;
    private final Console console;

    /** This is null for a picture or a map. */
    private final @Nullable GraphWriter writer;

    private @Nullable Drawing drawing;

    public ForestOutput(
            Output output, ForestFlags flags, boolean bare, PictureFlags pictures, ReadFlags reading, Console console) {
        this.output = output;
        this.pictures = pictures;
        this.reading = reading;
        this.console = console;
        GraphWriter guarding =
                flags.draws(output) ? null : GraphWriter.of(output.format(flags.outputFormat, Format.CSV));
        writer = guarding != null && bare ? guarding.withBareLabels() : guarding;
    }

    /** Refuses, before the solve, what cannot be written for this input, whose first file is {@code source}. */
    public void prepare(LabeledInput input, GraphSource source) throws GraphReadException {
        drawing =
                writer == null ? new Drawing(output, pictures, reading, input.labels(), input, source, console) : null;
    }

    /** Refuses, before the solve, what cannot be written for edges that are not kept. */
    public void prepareForFold() {
        if (writer == null && !output.isSvg() && pictures.file == null) {
            throw Exit.usage("-o .geojson needs a latitude and a longitude for the vertices; give --vertices");
        }
    }

    /** {@code terminals} is null unless the forest is a Steiner tree. */
    public void write(Forest forest, Labels labels, @Nullable BitSet terminals) throws GraphReadException {
        GraphWriter table = writer;
        if (table != null) {
            output.write(console, out -> table.write(forest, labels, out));
        } else {
            (drawing != null ? drawing : new Drawing(output, pictures, reading, labels, null, null, console))
                    .writeForest(forest, terminals);
        }
    }
}
