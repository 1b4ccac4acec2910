package org.spanforest.cli.flags;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.table.CellTable;
import org.spanforest.io.table.CellTableReader;
import org.spanforest.text.Escapes;
import picocli.CommandLine.Option;

/** The options that name the vertices which a Steiner tree connects. */
public final class TerminalFlags {
    @Option(
            names = "--terminals",
            order = 0,
            paramLabel = "FILE",
            description = "A file with a vertex's name on each line. Default: those of a SteinLib or PACE file.")
    public @Nullable String file;

    @Option(
            names = "--terminal-column",
            order = 0,
            paramLabel = "C",
            description = "That file is a table with a header, and this column has the names.")
    @Nullable
    String column;

    @Option(names = "--terminal", order = 0, paramLabel = "NAME", description = "One terminal; repeat it for more.")
    List<String> names = new ArrayList<>();

    public boolean areGiven() {
        return file != null || !names.isEmpty();
    }

    /** Returns the vertices that the options name, or else those that the input does. */
    public int[] of(LabeledInput input, ReadFlags reading, Console console) throws GraphReadException {
        if (column != null && file == null) {
            throw Exit.usage("--terminal-column goes with --terminals");
        }
        IntStream.Builder terminals = IntStream.builder();
        names.forEach(name -> terminals.add(vertex(name, input.labels(), "--terminal ", "")));
        if (file != null) {
            GraphSource source = ReadFlags.source(file, console);
            ReadOptions options = IO_ACCESS.options(reading.reader());
            List<String> listed = column == null
                    ? CellTableReader.lines(IO_ACCESS.bytes(source), options)
                    : columnOf(CellTableReader.table(IO_ACCESS.bytes(source), options), column, console);
            listed.forEach(name -> terminals.add(vertex(
                    name,
                    input.labels(),
                    source.name() + ": the terminal ",
                    column == null && name.equals(listed.get(0))
                            ? "; if the file is a table with a header, give --terminal-column"
                            : "")));
        }
        int[] found = !areGiven() && input instanceof LabeledGraph graph
                ? graph.terminals()
                : terminals.build().toArray();
        if (found.length == 0) {
            throw Exit.usage(
                    file == null
                            ? "the input names no terminals; give --terminals FILE, or --terminal NAME for each"
                            : file + ": it names no terminal");
        }
        return found;
    }

    private static List<String> columnOf(CellTable table, String name, Console console) {
        console.warn(table.guesses());
        return table.cells(table.column(name)
                .orElseThrow(() -> Exit.usage("--terminal-column " + Escapes.excerpt(name) + " is not among "
                        + Escapes.excerpt(String.join(",", table.names())))));
    }

    private static int vertex(String name, Labels labels, String before, String after) {
        return CellTable.vertexOf(name, labels)
                .orElseThrow(
                        () -> Exit.usage(before + Escapes.excerpt(name) + " is not a vertex of the graph" + after));
    }
}
