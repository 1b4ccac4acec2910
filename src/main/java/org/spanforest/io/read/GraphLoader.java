package org.spanforest.io.read;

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
import org.spanforest.io.format.DistancesFormat;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.ForeignFormats;
import org.spanforest.io.format.KnownFormat;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.vertices.SimilarLabels;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.io.table.TableParts;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.memory.Heap;
import org.spanforest.memory.HeapShortage;

/** Reads files, one after another, into one vertex table and one edge store. */
public final class GraphLoader {
    private final ReadOptions options;
    private final EdgeStore store;
    private final VertexNumberer vertices = new VertexNumberer();
    private final List<KnownFormat> formats;
    private final List<FileReport> reports = new ArrayList<>();

    /** How many vertices had been named by the end of each file. */
    private final IntArrayList verticesAfter = new IntArrayList();

    private final TableParts parts = new TableParts();
    private @Nullable FileReport lastTable;
    private Content.@Nullable Items items;
    private String settings = "";

    /** The first of the formats is what a file is if it is none of the others. */
    public GraphLoader(List<KnownFormat> formats, ReadOptions options, EdgeStore store) {
        this.formats = formats;
        this.options = options;
        this.store = store;
        store.watchNames(vertices::nameBytes);
    }

    /** Reads one file, and throws {@link ReadFailure} if it cannot. */
    public FileReport read(ByteSource source) {
        return visit(source, null);
    }

    /** Reads a source again, only to copy some of its rows. */
    public void copyRows(ByteSource source, RowSelection selection) {
        visit(source, selection);
    }

    /** Takes in how a file was read, here or on another machine, unless that is at odds with an earlier part. */
    public FileReport add(FileReport read) {
        return add(read, List.of());
    }

    private FileReport add(FileReport read, List<String> refusableGuesses) {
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
            if (options.is(Option.STRICT, true) && !refusable.isEmpty()) {
                throw new BadInput(
                        0, "", Option.STRICT.to(true), " allows no guess, but " + String.join("; and ", refusable));
            }
        } catch (BadInput fault) {
            throw fault.in(read.name(), 0, options, read.preview());
        }
        reports.add(report);
        verticesAfter.addInt(vertices.size());
        return report;
    }

    private FileReport visit(ByteSource source, @Nullable RowSelection selection) {
        ReadContext context = new ReadContext(options, new Findings(options), vertices);
        EdgeCollector collector = new EdgeCollector(context, store);
        String encoding = options.get(Option.ENCODING);
        try (DecodedInput input =
                new DecodedInput(source, encoding == null ? null : Charset.forName(encoding), options.progress())) {
            try {
                FileReport report = parse(input, context, collector, selection);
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
            boolean ofDistances = context.findings().areOfDistances;
            HeapShortage shortage = new HeapShortage(Heap.usable() + Heap.usable() / 4, ofDistances);
            throw new ReadFailure(
                    source.name(),
                    collector.line(),
                    (ofDistances ? "for its numbers, " : "at " + vertices.size() + " vertices, ")
                            + shortage.getMessage(),
                    true,
                    ofDistances ? shortage : full,
                    List.of());
        } catch (IOException failure) {
            throw new ReadFailure(source.name(), collector.line(), describe(failure), false, failure, List.of());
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

    public VertexNumberer vertices() {
        return vertices;
    }

    /** Numbers the vertices, and refuses files that hold no graph at all. */
    public VertexNumberer.Numbering finish() {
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

    private FileReport parse(
            DecodedInput input, ReadContext context, EdgeCollector collector, @Nullable RowSelection selection)
            throws IOException {
        Lines lines = new Lines(input);
        collector.follow(lines::number);
        FileStart file = new FileStart(input, lines, context, lastTable);
        KnownFormat format = formatOf(file);
        if (input.isNumpy() && format.reader() != DistancesFormat.NPY && format.reader() != DistancesFormat.MATRIX) {
            throw new BadInput(0, "this is a binary NumPy array, not " + format.name());
        }
        Content content;
        if (input.isEmpty()) {
            content = new Content.Edges(null);
        } else if (selection == null) {
            content = format.reader().read(file, collector);
            collector.checkCount();
        } else {
            content = format.reader().copyRows(file, collector, selection);
        }
        if (lines.usedLegacyEncoding() && !input.isTranscoded()) {
            context.findings()
                    .guessBetween(
                            "text that is not UTF-8 was read as Windows-1252",
                            Option.ENCODING.to("windows-1252"),
                            Message.of("another ", Option.ENCODING));
        }
        return report(input.name(), format.name(), content, collector);
    }

    private FileReport report(String name, String knownFormat, Content content, EdgeCollector collector) {
        Findings findings = collector.findings;
        boolean inspected = options.has(ReadOptions.Mode.INSPECTS);
        settings = inspected ? findings.settings() : "";
        List<String> preview = inspected || !findings.guesses().isEmpty() ? findings.preview() : List.of();
        if (content instanceof Content.Items read) {
            items = read;
            return new FileReport(
                    name,
                    read.format(),
                    read.weight(),
                    read.pairs(),
                    read.skipped(),
                    findings.notes(),
                    findings.guesses(),
                    preview,
                    null);
        }
        Content.EdgeTable table = content instanceof Content.EdgeTable edges ? edges : null;
        String weight = table == null ? ((Content.Edges) content).weight() : table.weight();
        return new FileReport(
                name,
                table == null ? knownFormat : table.format(),
                options.is(Option.WEIGHT, Option.NONE) ? null : weight,
                collector.edges(),
                collector.skipped(),
                findings.notes(),
                findings.guesses(),
                preview,
                table == null ? null : table.roles());
    }

    /** The extension decides only where the content leaves the format open. */
    private KnownFormat formatOf(FileStart file) throws IOException {
        for (KnownFormat format : formats) {
            if (!options.has(Option.FORMAT)
                    ? format.reader().hasSignature(file)
                    : format.name().equals(options.get(Option.FORMAT))) {
                return format;
            }
        }
        ForeignFormats.refuse(file);
        String extension = KnownFormat.extensionOf(file.input().name());
        for (KnownFormat format : formats) {
            if (format.reader().isLikely(file, format.names().contains(extension))) {
                return format;
            }
        }
        return formats.get(0);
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
