package org.spanforest.cli.output;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Forest;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.SourceRows;
import org.spanforest.io.write.TextBuffer;
import org.spanforest.text.Escapes;

/** Writes each vertex's cluster: as a table, appended to the input's rows, as a picture, or as places. */
public final class AssignmentOutput {
    private final Output output;
    private final LabeledInput input;
    private final Labels labels;
    private final boolean bare;
    private final @Nullable SourceRows rows;

    /** This is null for a table. */
    private final @Nullable Drawing drawing;

    /**
     * Refuses, before the solve, what cannot be written for this input. {@code rows} is null unless they are wanted.
     */
    public AssignmentOutput(
            Output output, LabeledInput input, boolean bare, @Nullable SourceRows rows, @Nullable Drawing drawing) {
        this.drawing = drawing;
        this.output = output;
        this.input = input;
        this.bare = bare;
        this.rows = rows != null && bare ? rows.bareLabels() : rows;
        labels = input.labels();
        if (rows != null && IO_ACCESS.pointTable(input).isEmpty()) {
            throw Exit.usage(
                    "--rows needs a table with a point in each row; without it, -o writes each vertex's cluster");
        }
    }

    /** Refuses, before anything is read, an output that can be no table of clusters, or none of rows. */
    public static void checkName(@Nullable Output output, boolean rows) {
        if (rows && (output == null || Drawing.isWanted(output) || output.hasExtension("nwk", "newick", "tree"))) {
            throw Exit.usage("--rows goes with -o and a table");
        }
        if (!rows && output != null && !Drawing.isWanted(output)) {
            output.separator();
        }
    }

    /** The first column has the clusters, as integers, with a negative one for noise. New points have no forest. */
    public void write(Console console, String title, List<SourceRows.Column> columns, @Nullable Forest forest) {
        SourceRows source = rows;
        if (source != null) {
            LabeledDistances read = (LabeledDistances) input;
            output.write(console, out -> source.write(read, columns, out), file -> source.write(read, columns, file));
        } else if (drawing == null) {
            writeTable(console, columns);
        } else {
            drawing.writeClusters(title, columns, forest);
        }
    }

    /** Appends a vertex's label as a cell of a table. */
    public static void appendLabel(TextBuffer text, Labels labels, int vertex, boolean bare) {
        if (!IO_ACCESS.stored(labels).appendIfPlain(text, vertex)) {
            text.append(bare ? Escapes.field(labels.unique(vertex)) : Escapes.cell(labels.unique(vertex)));
        }
    }

    private void writeTable(Console console, List<SourceRows.Column> columns) {
        char separator = output.separator().charAt(0);
        String header = columns.stream().map(SourceRows.Column::name).collect(Collectors.joining(",", "vertex,", ""));
        output.writeRows(console, header, labels.size(), (text, vertex) -> {
            appendLabel(text, labels, vertex, bare);
            for (SourceRows.Column column : columns) {
                Number value = column.values().apply(vertex);
                if (value instanceof Integer) {
                    text.append(separator).append(value.longValue());
                } else {
                    text.append(separator).append(value.doubleValue());
                }
            }
            text.append('\n');
        });
    }
}
