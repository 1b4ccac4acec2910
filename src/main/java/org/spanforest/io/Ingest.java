package org.spanforest.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;

/** Reads files, one after another, into one vertex table and one edge store. */
public final class Ingest {
    private final GraphReader.Values options;
    private final EdgeStore store;
    private final VertexTable vertices = new VertexTable();
    private final List<FileSummary> files = new ArrayList<>();

    public Ingest(GraphReader reader, EdgeStore store) {
        options = reader.values();
        this.store = store;
    }

    public FileSummary read(GraphSource source) throws GraphReadException {
        Intake intake = new Intake(options, vertices, store);
        try (Input input = new Input(source, options.progress)) {
            try {
                return record(intake.summarize(source.name(), parse(input, intake)));
            } catch (BadInput fault) {
                input.checkIntact(fault);
                throw fault;
            }
        } catch (BadInput fault) {
            throw fault.in(source.name(), intake.line());
        } catch (IOException failure) {
            throw new GraphReadException(source.name(), intake.line(), describe(failure), false, failure);
        }
    }

    /** Notes a file that was read, here or elsewhere. */
    public FileSummary record(FileSummary file) {
        files.add(file);
        return file;
    }

    public List<FileSummary> files() {
        return List.copyOf(files);
    }

    public VertexTable vertices() {
        return vertices;
    }

    /** Numbers the vertices, and refuses files that hold no graph at all. */
    public VertexTable.Numbering finish() throws GraphReadException {
        String last =
                files.isEmpty() ? "the input" : files.get(files.size() - 1).name();
        try {
            if (vertices.isEmpty()) {
                throw new BadInput("it is empty, or has no edges and no vertices");
            }
            VertexTable.Numbering numbering = vertices.finish();
            Limits.checkVertices(numbering.labels().size());
            return numbering;
        } catch (BadInput fault) {
            throw fault.in(last, 0);
        }
    }

    private Format parse(Input input, Intake intake) throws IOException {
        if (options.format == Format.GRAPHML || (options.format == null && input.isXml())) {
            refuseColumns(Format.GRAPHML);
            new GraphmlReader(intake).read(input.asXml());
            return Format.GRAPHML;
        }
        Lines lines = new Lines(input);
        intake.follow(lines::number);
        Format format = options.format == null ? Detection.formatOf(lines, input.name(), options) : options.format;
        refuseColumns(format);
        switch (format) {
            case DIMACS -> new DimacsReader(lines, intake).read();
            case MATRIX_MARKET -> new MatrixMarketReader(lines, intake).read();
            case METIS -> new MetisReader(lines, intake).read();
            case PBBS -> PbbsReader.read(lines, intake);
            case PAJEK -> new PajekReader(lines, intake).read();
            case GML -> new GmlReader(lines, intake).read();
            default -> format = TableReader.read(lines, intake);
        }
        if (lines.usedLegacyEncoding() && !input.isTranscoded()) {
            intake.note("text that is not UTF-8 was read as Windows-1252");
        }
        return format;
    }

    /** An option that would be ignored is more likely a mistake than a wish. */
    private void refuseColumns(Format format) {
        if (format == Format.EDGE_LIST || format == Format.CSV || format == Format.TSV) {
            return;
        }
        if (options.source != null || options.target != null) {
            throw new BadInput(0, "--source and --target choose columns of a table, but the format is " + format);
        }
        boolean hasChoice = format == Format.GML || format == Format.GRAPHML || format == Format.DIMACS;
        if (options.weight != null && !hasChoice && !options.weight.equals(GraphReader.NO_WEIGHT)) {
            throw new BadInput(0, "the format is " + format + ", which leaves --weight no choice but 'none'");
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
            return "the text is cut off, or not in the encoding that it declares";
        }
        return (failure instanceof ZipException ? "the gzip data is damaged: " : "cannot read: ")
                + failure.getMessage();
    }
}
