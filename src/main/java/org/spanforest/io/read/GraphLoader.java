package org.spanforest.io.read;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.format.InputFormats;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.vertices.SimilarLabels;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.io.table.TableParts;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.memory.Heap;
import org.spanforest.memory.HeapShortage;

/** Reads files, one after another, into one vertex table and one edge store. */
public final class GraphLoader {
    private final ReadOptions options;
    private final EdgeStore store;
    private final VertexNumberer vertices = new VertexNumberer();

    private final List<FileReport> reports = new ArrayList<>();

    /** How many vertices had been named by the end of each file. */
    private final IntArrayList verticesAfter = new IntArrayList();

    private final VertexAttributes attributes = new VertexAttributes();
    private final TableParts parts = new TableParts();
    private @Nullable FileReport lastTable;
    private Content.@Nullable Items items;
    private String settings = "";

    public GraphLoader(ReadOptions options, EdgeStore store) {
        this.options = options;
        this.store = store;
        store.watchNames(vertices::nameBytes);
    }

    public FileReport read(ByteSource source) throws GraphReadException {
        return read(source, null);
    }

    /** Reads with this reader, or if that is null with the one of the source's own format. */
    public FileReport read(ByteSource source, @Nullable InputFormat reader) throws GraphReadException {
        return visit(source, (format, file, collector) -> {
            Content content = (reader == null ? InputFormats.readerOf(format) : reader).read(file, collector);
            collector.checkCount();
            return content;
        });
    }

    /** Reads a source again, only to copy some of its rows. */
    public void copyRows(ByteSource source, RowSelection selection) throws GraphReadException {
        visit(source, (format, file, collector) -> InputFormats.readerOf(format).copyRows(file, collector, selection));
    }

    /** Takes in how a file was read, here or on another machine, unless that is at odds with an earlier part. */
    public FileReport add(FileReport read) throws GraphReadException {
        return add(read, List.of());
    }

    private FileReport add(FileReport read, List<String> refusableGuesses) throws GraphReadException {
        FileReport report = read;
        List<String> refusable = new ArrayList<>(refusableGuesses);
        try {
            ColumnRoles roles = read.roles();
            if (roles != null && !roles.isEmpty()) {
                Optional<String> guess = parts.differentlyWeighted(roles)
                        .map(other -> "only one of it and " + other + " has weights; the other's edges weigh 1 each");
                guess.ifPresent(refusable::add);
                report = guess.map(read::withGuess).orElse(read);
                parts.add(read.name(), roles);
                lastTable = report;
            }
            if (!refusable.isEmpty()) {
                options.refusalOfGuess(String.join("; and ", refusable)).ifPresent(refusal -> {
                    throw new BadInput(0, refusal);
                });
            }
        } catch (BadInput fault) {
            throw fault.in(read.name(), 0, options, read.preview());
        }
        reports.add(report);
        verticesAfter.addInt(vertices.size());
        return report;
    }

    /** What is done with a file that is not empty. */
    private interface Pass {
        Content run(Format format, FileStart file, EdgeCollector collector) throws IOException;
    }

    private FileReport visit(ByteSource source, Pass pass) throws GraphReadException {
        ReadContext context = new ReadContext(options, new Findings(options), vertices);
        EdgeCollector collector = new EdgeCollector(context, store, attributes);
        String encoding = options.get(Option.ENCODING);
        try (DecodedInput input =
                new DecodedInput(source, encoding == null ? null : Charset.forName(encoding), options.progress())) {
            try {
                FileReport report = parse(input, context, collector, pass);
                return add(report, context.findings().refusableGuesses());
            } catch (BadInput fault) {
                input.checkIntact(fault);
                throw fault;
            }
        } catch (BadInput fault) {
            throw fault.in(
                    source.name(),
                    collector.line(),
                    options,
                    fault.isAmbiguous() || options.has(ReadOptions.Mode.INSPECTS)
                            ? context.findings().preview()
                            : List.of());
        } catch (OutOfMemoryError full) {
            boolean isPointsOrMatrix = context.findings().isPointsOrMatrix;
            HeapShortage shortage = new HeapShortage(Heap.usable() + Heap.usable() / 4, isPointsOrMatrix);
            throw IO_ACCESS.exception(
                    source.name(),
                    collector.line(),
                    (isPointsOrMatrix ? "for its numbers, " : "at " + vertices.size() + " vertices, ")
                            + shortage.getMessage(),
                    true,
                    isPointsOrMatrix ? shortage : full,
                    List.of());
        } catch (GraphReadException refused) {
            throw refused;
        } catch (IOException failure) {
            throw IO_ACCESS.exception(source.name(), collector.line(), describe(failure), false, failure, List.of());
        }
    }

    public List<FileReport> reports() {
        return List.copyOf(reports);
    }

    /** Returns the points or the matrix of the last file, if it held no edges. */
    public Content.@Nullable Items items() {
        return items;
    }

    /** Returns the options that say what was found in the last file, if it was inspected. */
    public String settings() {
        return settings;
    }

    public VertexAttributes attributes() {
        return attributes;
    }

    public VertexNumberer vertices() {
        return vertices;
    }

    /** Numbers the vertices, and refuses files that hold no graph at all. */
    public VertexNumberer.Numbering finish() throws GraphReadException {
        try {
            if (vertices.isEmpty()) {
                throw new BadInput("it is empty, or has no edges and no vertices");
            }
            SimilarLabels.findIn(vertices).ifPresent(this::warnOf);
            VertexNumberer.Numbering numbering = vertices.finish();
            Limits.checkVertices(numbering.labels().size());
            return numbering;
        } catch (BadInput fault) {
            throw fault.in(
                    reports.isEmpty()
                            ? "the input"
                            : reports.get(reports.size() - 1).name());
        }
    }

    /** The warning goes to the file that brought in the second label. */
    private void warnOf(SimilarLabels labels) {
        int file = (int) verticesAfter.stream()
                .takeWhile(count -> count <= labels.later())
                .count();
        reports.set(file, reports.get(file).withGuess(labels.warning()));
    }

    private FileReport parse(DecodedInput input, ReadContext context, EdgeCollector collector, Pass pass)
            throws IOException {
        Lines lines = new Lines(input);
        collector.follow(lines::number);
        FileStart file = new FileStart(input, lines, context, lastTable);
        Format format = InputFormats.of(file);
        if (input.isNumpy() && format != Format.NPY && format != Format.MATRIX) {
            throw new BadInput(0, "this is a binary NumPy array, not " + format);
        }
        Content content = input.isEmpty() ? new Content.Edges(null) : pass.run(format, file, collector);
        if (lines.usedLegacyEncoding() && !input.isTranscoded()) {
            context.findings()
                    .guessBetween(
                            "text that is not UTF-8 was read as Windows-1252",
                            Option.ENCODING.to("windows-1252"),
                            Message.of("another ", Option.ENCODING));
        }
        return report(input.name(), format, content, collector);
    }

    private FileReport report(String name, Format format, Content content, EdgeCollector collector) {
        Findings findings = collector.findings;
        boolean inspected = options.has(ReadOptions.Mode.INSPECTS);
        settings = inspected ? findings.settings() : "";
        List<String> preview = inspected || !findings.guesses().isEmpty() ? findings.preview() : List.of();
        if (content instanceof Content.Items read) {
            items = read;
            FileSummary summary = new FileSummary(
                    name,
                    read.format(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(read.weight()),
                    read.pairs(),
                    read.skipped(),
                    findings.notes());
            return new FileReport(summary, findings.guesses(), preview, null);
        }
        Content.EdgeTable table = content instanceof Content.EdgeTable edges ? edges : null;
        Optional<ColumnRoles> roles = Optional.ofNullable(table).map(Content.EdgeTable::roles);
        String weight = table == null ? ((Content.Edges) content).weight() : table.weight();
        FileSummary summary = new FileSummary(
                name,
                table == null ? format : table.format(),
                roles.map(columns -> ColumnNames.describe(columns.names(), columns.source())),
                roles.map(columns -> ColumnNames.describe(columns.names(), columns.target())),
                Optional.ofNullable(options.is(Option.WEIGHT, Option.NONE) ? null : weight),
                collector.edges(),
                collector.skipped(),
                findings.notes());
        return new FileReport(summary, findings.guesses(), preview, roles.orElse(null));
    }

    private static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof EOFException) {
            return "the gzip data is cut off";
        }
        if (failure instanceof CharacterCodingException) {
            return "the text is cut off, or not in the encoding that it declares or was given";
        }
        return (failure instanceof ZipException ? "the gzip data is damaged: " : "cannot read: ")
                + failure.getMessage();
    }
}
