package org.spanforest.io.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.spanforest.common.columns.Heap;
import org.spanforest.common.columns.HeapShortage;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.ByteSource;
import org.spanforest.io.bytes.DecodedInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.bytes.ReadFailure;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.EdgeStore;
import org.spanforest.io.edges.FileReport;
import org.spanforest.io.edges.ParsedDistances;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.edges.RowSelection;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.vertices.VertexNumberer;

/** Reads files, one after another, into one vertex table and one edge store. */
public final class GraphLoader {
    private final ReadOptions options;
    private final EdgeStore store;
    private final VertexNumberer vertices = new VertexNumberer();
    private final List<KnownFormat> formats;
    private String lastName = "the input";
    private @Nullable ParsedDistances parsed;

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

    private FileReport visit(ByteSource source, @Nullable RowSelection selection) {
        lastName = source.name();
        EdgeCollector collector = new EdgeCollector(options, vertices, store);
        try (DecodedInput input = new DecodedInput(source, options.encoding, options.progress)) {
            try {
                parse(input, collector, selection);
                parsed = collector.parsed();
                return collector.summarize(source.name());
            } catch (BadInput fault) {
                input.checkIntact(fault);
                throw fault;
            }
        } catch (BadInput fault) {
            throw fault.in(source.name(), collector.line());
        } catch (OutOfMemoryError full) {
            throw new ReadFailure(
                    source.name(),
                    collector.line(),
                    "at " + vertices.size() + " vertices, "
                            + new HeapShortage(Heap.usable() + Heap.usable() / 4).getMessage(),
                    true,
                    full);
        } catch (IOException failure) {
            throw new ReadFailure(source.name(), collector.line(), describe(failure), false, failure);
        }
    }

    /** Returns the points or the matrix of the last file, if it held no edges. */
    public @Nullable ParsedDistances parsed() {
        return parsed;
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
            VertexNumberer.Numbering numbering = vertices.finish();
            Limits.checkVertices(numbering.labels().size());
            return numbering;
        } catch (BadInput fault) {
            throw fault.in(lastName, 0);
        }
    }

    private void parse(DecodedInput input, EdgeCollector collector, @Nullable RowSelection selection)
            throws IOException {
        Lines lines = new Lines(input);
        collector.follow(lines::number);
        FileStart file = new FileStart(input, lines, options);
        KnownFormat format = formatOf(file);
        if (input.isNumpy() && format.reader() != DistancesFormat.NPY && format.reader() != DistancesFormat.MATRIX) {
            throw new BadInput(0, "this is a binary NumPy array, not " + format.name());
        }
        refuseIdleOptions(format);
        collector.useFormat(format.name());
        if (selection == null) {
            format.reader().read(file, collector);
        } else {
            format.reader().copyRows(file, collector, selection);
            collector.forgetCounts();
        }
        if (file.lines().usedLegacyEncoding() && !input.isTranscoded()) {
            collector.note("text that is not UTF-8 was read as Windows-1252; give --encoding if it is something else");
        }
    }

    /** The extension decides only where the content leaves the format open. */
    private KnownFormat formatOf(FileStart file) throws IOException {
        for (KnownFormat format : formats) {
            if (options.format == null
                    ? format.reader().hasSignature(file)
                    : format.name().equals(options.format)) {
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

    /** An option that would be ignored is more likely a mistake than a wish. */
    private void refuseIdleOptions(KnownFormat known) {
        Set<InputFormat.Choice> choices = known.reader().choices();
        String format = known.name();
        if ((options.source != null || options.target != null) && !choices.contains(InputFormat.Choice.ENDS)) {
            throw new BadInput(0, "--source and --target choose columns of a table, but the format is " + format);
        }
        if (options.weight != null
                && !choices.contains(InputFormat.Choice.WEIGHT)
                && !options.weight.equals(ReadOptions.NO_WEIGHT)) {
            throw new BadInput(0, "the format is " + format + ", which leaves --weight no choice but 'none'");
        }
        if (options.label != null && !choices.contains(InputFormat.Choice.LABEL)) {
            throw new BadInput(0, "--label is for points, GraphML or GML, but the format is " + format);
        }
        if ((options.points != null || options.metric != null) && !choices.contains(InputFormat.Choice.POINTS)) {
            throw new BadInput(
                    0, "--points and --metric are for a table or a NumPy array, but the format is " + format);
        }
        if (options.zerosAreEdges != null && !choices.contains(InputFormat.Choice.ZEROS)) {
            throw new BadInput(0, "--zeros is for a matrix, but the format is " + format);
        }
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
