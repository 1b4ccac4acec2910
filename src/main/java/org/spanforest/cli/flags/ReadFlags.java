package org.spanforest.cli.flags;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Progress;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Zeros;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.text.Escapes;
import picocli.CommandLine.Option;

/** The options that say how to read a graph. */
public final class ReadFlags {
    public static final String STANDARD_STREAM = "-";

    /** Reads with a reader that reports to the progress bar. */
    public interface ReadAction<T> {
        T read(GraphReader reader, List<GraphSource> sources) throws GraphReadException;
    }

    @Option(
            names = "--format",
            order = 20,
            paramLabel = "F",
            description = "edges, csv, tsv, dimacs, mtx, metis, pbbs, pajek, gml, graphml, steinlib, matrix,"
                    + " tsplib, npy or geojson. Default: by content.")
    @Nullable
    String format;

    @Option(
            names = "--source",
            order = 21,
            paramLabel = "C",
            description = "The column of each edge's first end: a name, or a number from 1.")
    @Nullable
    String source;

    @Option(names = "--target", order = 22, paramLabel = "C", description = "The column of the other end.")
    @Nullable
    String target;

    @Option(
            names = "--weight",
            order = 23,
            paramLabel = "C",
            description = "The column or attribute of the weights, or 'none'.")
    @Nullable
    String weight;

    @Option(
            names = "--header",
            order = 24,
            negatable = true,
            description = "Whether a table's first row is a header. Default: by content.")
    @Nullable
    Boolean header;

    @Option(
            names = "--skip-missing",
            order = 25,
            description = "Drop and count the edges with no weight, or the rows with no usable point.")
    boolean skipMissing;

    @Option(names = "--zeros", order = 26, paramLabel = "edge|none", description = "What a zero in a matrix means.")
    @Nullable
    Zeros zeros;

    @Option(
            names = "--encoding",
            order = 27,
            paramLabel = "NAME",
            description = "Such as windows-1251. Default: UTF-8, or else Windows-1252.")
    @Nullable
    String encoding;

    @Option(
            names = "--label",
            order = 28,
            paramLabel = "NAME",
            description = "The column that names the points, or the attribute that names GraphML or GML nodes.")
    @Nullable
    String label;

    @Option(
            names = "--points",
            order = 18,
            paramLabel = "COLUMNS",
            description = "Each row is a point with these coordinates: x,y or 1-4 or 3- or e0-e63.")
    @Nullable
    String points;

    @Option(
            names = "--metric",
            order = 19,
            paramLabel = "M",
            description = "euclidean, manhattan, cosine, haversine (from degrees, in km), hamming or alleles. Default:"
                    + " haversine for a latitude and a longitude, else euclidean.")
    @Nullable
    Metric metric;

    @Option(
            names = "--radians",
            order = 19,
            negatable = true,
            description = "Whether latitudes and longitudes are in radians. Default: degrees.")
    @Nullable
    Boolean radians;

    @Option(
            names = "--min-called",
            order = 19,
            paramLabel = "FRACTION",
            description = "With alleles: leave out the profiles with less than this fraction of their loci called.")
    @Nullable
    Double minCalled;

    @Option(
            names = "--no-call",
            order = 19,
            paramLabel = "MARKERS",
            description = "With alleles: further cells that mean no call, such as -1,FAIL; or 'none'.")
    @Nullable
    String noCall;

    @Option(
            names = "--one-minus",
            order = 26,
            negatable = true,
            description = "Whether a matrix holds similarities, such as correlations, so that"
                    + " each distance is one minus its entry. Default: no.")
    @Nullable
    Boolean oneMinus;

    @Option(
            names = "--no-edge",
            order = 26,
            paramLabel = "VALUE",
            description = "The number that means no edge, such as -1 or inf; or 'none'.")
    @Nullable
    String noEdge;

    @Option(
            names = "--bipartite",
            order = 24,
            negatable = true,
            description = "Whether a table's two ends have separate ids. Default: no.")
    @Nullable
    Boolean bipartite;

    @Option(
            names = "--decimal-mark",
            order = 27,
            paramLabel = ".|,",
            description = "The other then sets thousands apart. Default: by content.")
    @Nullable
    Character decimalMark;

    @Option(names = "--strict", order = 29, description = "Refuse a file in place of warning of a guess.")
    boolean strict;

    @Option(names = "--maximum", order = 10, description = "The maximum spanning forest, not the minimum.")
    public boolean maximum;

    /** A command sets this if it will draw the graph, and so wants what its nodes say of themselves. */
    public boolean readsNodes;

    public Objective objective() {
        return maximum ? Objective.MAXIMUM : Objective.MINIMUM;
    }

    public void refuseForPoints(boolean given, String option) {
        if (given && (points != null || metric != null)) {
            throw Exit.usage(option + " is for lists of edges, so it cannot apply to points");
        }
    }

    /** Returns a reader without options, whose messages name flags. */
    public static GraphReader plainReader() {
        return IO_ACCESS.withMode(GraphReader.create(), ReadOptions.Mode.NAMES_FLAGS);
    }

    public GraphReader reader() {
        GraphReader reader = plainReader().withSkipMissing(skipMissing).withStrict(strict);
        reader = readsNodes ? IO_ACCESS.withMode(reader, ReadOptions.Mode.READS_NODES) : reader;
        reader = maximum ? IO_ACCESS.withMode(reader, ReadOptions.Mode.MAXIMISES) : reader;
        reader = ifGiven(
                reader, format, (plain, name) -> plain.withFormat(formatNamed("--format", name, Format::isReadable)));
        reader = ifGiven(reader, encoding, (plain, name) -> plain.withEncoding(charset(name)));
        reader = ifGiven(reader, header, GraphReader::withHeader);
        reader = ifGiven(reader, source, GraphReader::withSource);
        reader = ifGiven(reader, target, GraphReader::withTarget);
        reader = ifGiven(reader, weight, GraphReader::withWeight);
        reader = ifGiven(reader, bipartite, GraphReader::withBipartite);
        reader = ifGiven(reader, points, GraphReader::withPoints);
        reader = ifGiven(reader, metric, GraphReader::withMetric);
        reader = ifGiven(reader, label, GraphReader::withLabel);
        reader = ifGiven(reader, radians, GraphReader::withRadians);
        reader = ifGiven(reader, minCalled, GraphReader::withMinCalled);
        reader = ifGiven(reader, noCall, GraphReader::withNoCall);
        reader = ifGiven(reader, zeros, GraphReader::withZeros);
        reader = ifGiven(reader, oneMinus, GraphReader::withOneMinus);
        reader = ifGiven(reader, noEdge, GraphReader::withNoEdge);
        return ifGiven(reader, decimalMark, GraphReader::withDecimalMark);
    }

    public LabeledDistances readDistances(List<GraphSource> sources, Console console) throws GraphReadException {
        return (LabeledDistances) readAndWarn(
                sources,
                console,
                (reader, all) -> IO_ACCESS
                        .withMode(reader, ReadOptions.Mode.NEEDS_DISTANCES)
                        .readInput(all));
    }

    public LabeledInput read(List<String> files, Console console) throws GraphReadException {
        return readAndWarn(sources(files, console), console, GraphReader::readInput);
    }

    public <T extends LabeledInput> T readAndWarn(List<GraphSource> sources, Console console, ReadAction<T> reading)
            throws GraphReadException {
        T input = readSources(sources, console, reading);
        console.warn(input.guesses());
        return input;
    }

    public <T> T readSources(List<GraphSource> sources, Console console, ReadAction<T> reading)
            throws GraphReadException {
        long size = 0;
        for (GraphSource source : sources) {
            size += new File(source.name()).length();
        }
        long total = size == 0 ? Progress.UNKNOWN : size;
        try (Progress progress = new Progress(console, "reading", true)) {
            return reading.read(reader().withProgress(bytes -> progress.advance(bytes, total)), sources);
        }
    }

    public static List<GraphSource> sources(List<String> files, Console console) {
        refuseRepeatedStandardInput(files);
        List<GraphSource> sources = new ArrayList<>();
        for (String file : files) {
            sources.add(source(file, console));
        }
        return sources;
    }

    static void refuseRepeatedStandardInput(List<String> files) {
        if (Collections.frequency(files, STANDARD_STREAM) > 1) {
            throw Exit.usage("standard input can be read only once");
        }
    }

    public static GraphSource source(String file, Console console) {
        return file.equals(STANDARD_STREAM)
                ? GraphSource.of("standard input", console.in())
                : GraphSource.of(Path.of(file));
    }

    public static Format formatNamed(String option, String name, Predicate<Format> allowed) {
        return Format.named(name)
                .filter(allowed)
                .orElseThrow(() -> Exit.usage(option + " must be one of "
                        + Arrays.stream(Format.values()).filter(allowed).toList() + ", not " + Escapes.excerpt(name)));
    }

    private static <T> GraphReader ifGiven(
            GraphReader reader, @Nullable T value, BiFunction<GraphReader, T, GraphReader> setter) {
        return value == null ? reader : setter.apply(reader, value);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw Exit.usage("--encoding " + Escapes.excerpt(name)
                    + " is unknown; try a name such as windows-1251 or Shift_JIS");
        }
    }
}
