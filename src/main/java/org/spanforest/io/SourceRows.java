package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.spanforest.graph.Forest;
import org.spanforest.io.read.GraphLoader;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.RowSelection;
import org.spanforest.io.read.SkippedEdges;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.table.PointRowCopier;
import org.spanforest.io.table.PointTable;
import org.spanforest.io.write.SafeFile;

/**
 * Gives a forest back as the very rows of its input, with all their columns and spellings; of GraphML, as the same
 * document without the other edges. It also gives a table of points back, with further columns. The input is read a
 * second time, and never held in memory. A source that cannot be read twice is copied to a temporary file, which {@link
 * #close} deletes.
 *
 * <pre>{@code
 * try (SourceRows rows = SourceRows.keep(reader, sources)) {
 *     Forest forest = solver.solve(reader.read(rows.sources()).graph());
 *     rows.write(forest, Path.of("chosen.csv"));
 * }
 * }</pre>
 */
public final class SourceRows implements Closeable {
    /**
     * A further column for a table of points.
     *
     * @param name its header, which gets {@code new_} before it if the table has that name
     * @param values the number for each point
     */
    public record Column(String name, IntFunction<Number> values) {}

    private final GraphReader reader;
    private final List<GraphSource> sources = new ArrayList<>();
    private final List<Path> copies = new ArrayList<>();
    private final List<String> stamps = new ArrayList<>();
    private boolean bare;

    private SourceRows(GraphReader reader) {
        this.reader = reader.withProgress(bytes -> {});
    }

    /** {@code reader} must have the options with which the graph will be read. */
    public static SourceRows keep(GraphReader reader, List<GraphSource> sources) throws IOException {
        SourceRows rows = new SourceRows(reader);
        try {
            for (GraphSource source : sources) {
                rows.add(source);
            }
        } catch (IOException failure) {
            rows.close();
            throw failure;
        }
        return rows;
    }

    /** Returns the sources to read or stream in place of those that were given. */
    public List<GraphSource> sources() {
        return List.copyOf(sources);
    }

    /** From now on no cell gets an apostrophe that keeps a spreadsheet from running it. Returns this. */
    public SourceRows bareLabels() {
        bare = true;
        return this;
    }

    /** Replaces the file in one step, as {@link GraphWriter} does. */
    public void write(Forest forest, Path file) throws IOException {
        SafeFile.write(file, out -> write(forest, out, guardFor(file)));
    }

    /** Writes UTF-8, flushes the stream, and leaves it open. */
    public void write(Forest forest, OutputStream out) throws IOException {
        write(forest, out, RowSelection.Guard.IN_CSV);
    }

    /**
     * Writes every row of the table that some points were read from, with these columns appended. A row that has no
     * point gets empty cells. The file is replaced in one step.
     *
     * @throws IllegalArgumentException if the points do not come from a table
     */
    public void write(LabeledDistances points, List<Column> columns, Path file) throws IOException {
        SafeFile.write(file, out -> write(points, columns, out, guardFor(file)));
    }

    /** Writes the same as UTF-8, flushes the stream, and leaves it open. */
    public void write(LabeledDistances points, List<Column> columns, OutputStream out) throws IOException {
        write(points, columns, out, RowSelection.Guard.IN_CSV);
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }

    private void add(GraphSource source) throws IOException {
        ByteSource bytes = source.bytes();
        Path path = bytes.path();
        // What does not exist, or is a folder, is left for the reader to refuse.
        if (path != null && (Files.isRegularFile(path) || Files.isDirectory(path) || !Files.exists(path))) {
            sources.add(source);
        } else {
            Path copy = Files.createTempFile("spanforest-", ".rows");
            copies.add(copy);
            try (InputStream in = bytes.open();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            sources.add(GraphSource.of(source.name(), copy));
        }
        stamps.add(stamp(sources.get(sources.size() - 1)));
    }

    private static RowSelection.Guard guardFor(Path file) {
        return Format.ofFileName(file.toString())
                        .filter(format -> format == Format.CSV || format == Format.TSV)
                        .isPresent()
                ? RowSelection.Guard.ALWAYS
                : RowSelection.Guard.IN_CSV;
    }

    private void write(Forest forest, OutputStream out, RowSelection.Guard guard) throws IOException {
        LongStream positions = IntStream.range(0, forest.edgeCount()).mapToLong(forest::position);
        copy(positions, skipped(), out, guard, (loader, selection) -> {
            for (GraphSource source : sources) {
                loader.copyRows(source.bytes(), selection);
            }
            return selection.edges() == GRAPH_ACCESS.parts(forest).inputEdges();
        });
    }

    private void write(LabeledDistances points, List<Column> columns, OutputStream out, RowSelection.Guard guard)
            throws IOException {
        PointTable table = points.parsed().table();
        if (table == null) {
            throw new IllegalArgumentException("only a table of points has rows that columns can be added to");
        }
        copy(LongStream.empty(), LongStream.empty(), out, guard, (loader, selection) -> {
            loader.read(
                    sources.get(0).bytes(),
                    (file, collector) -> new PointRowCopier(table, columns, selection).copy(file));
            return sources.get(0).name().equals(points.files().get(0).name());
        });
    }

    /** A second reading, which returns whether it has met the input that the result is of. */
    private interface Copying {
        boolean copy(GraphLoader loader, RowSelection selection) throws IOException;
    }

    private void copy(
            LongStream positions, LongStream skipped, OutputStream out, RowSelection.Guard guard, Copying copying)
            throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        try {
            RowSelection selection =
                    new RowSelection(positions, skipped, bare ? RowSelection.Guard.NEVER : guard, text);
            if (!copying.copy(new GraphLoader(reader.options(), new SkippedEdges()), selection)
                    || !stamps.equals(sources.stream().map(SourceRows::stamp).toList())) {
                throw new IOException(
                        "the input has changed since it was read, or the forest is not that of this input");
            }
        } catch (UncheckedIOException unwritten) {
            throw unwritten.getCause();
        }
        text.flush();
    }

    private LongStream skipped() throws GraphReadException {
        SkippedEdges skipped = new SkippedEdges();
        if (reader.options().is(Option.SKIP_MISSING, true) || reader.options().has(Option.NO_EDGE)) {
            GraphLoader loader = new GraphLoader(reader.options(), skipped);
            for (GraphSource source : sources) {
                loader.read(source.bytes());
            }
        }
        return skipped.ordinals();
    }

    private static String stamp(GraphSource source) {
        File file = requireNonNull(source.bytes().path()).toFile();
        return file.length() + " " + file.lastModified();
    }
}
