package org.spanforest.io;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.io.access.IoAccess;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.GraphLoader;
import org.spanforest.io.read.MemoryStore;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.io.table.PointTable;
import org.spanforest.text.Escapes;

/**
 * Reads graph files. The format, compression, encoding, separator and columns are told from the content unless they
 * are given. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * LabeledGraph roads = GraphReader.create().withWeight("minutes").read(Path.of("roads.csv"));
 * }</pre>
 */
public final class GraphReader {
    /** Given to {@link #withWeight}, this makes each edge weigh 1. */
    public static final String NO_WEIGHT = Option.NONE;

    @SuppressWarnings("UnusedVariable") // Accessors reads it by its name.
    private static final IoAccess ACCESSOR = new IoAccessor();

    private final ReadOptions options;

    GraphReader(ReadOptions options) {
        this.options = options;
    }

    /** Returns a reader with no options, which tells the format and the columns from the content. */
    public static GraphReader create() {
        return new GraphReader(ReadOptions.DEFAULTS);
    }

    /** Overrides the format that the content suggests. */
    public GraphReader withFormat(Format format) {
        if (!format.isReadable()) {
            throw new IllegalArgumentException(format + " can be written, but not read");
        }
        return with(Option.FORMAT, format);
    }

    /** Sets the column of each edge's first end: a name in any case, or a number from 1. */
    public GraphReader withSource(String column) {
        return with(Option.SOURCE, requireNonNull(column, "column"));
    }

    /** Sets the column of each edge's other end. */
    public GraphReader withTarget(String column) {
        return with(Option.TARGET, requireNonNull(column, "column"));
    }

    /** Sets the column or edge attribute of the weights, or {@link #NO_WEIGHT}. */
    public GraphReader withWeight(String column) {
        return with(Option.WEIGHT, requireNonNull(column, "column"));
    }

    /** Says whether a table's first row is a header, of names or of counts, where the content leaves that open. */
    public GraphReader withHeader(boolean header) {
        return with(Option.HEADER, header);
    }

    /**
     * Drops and counts the edges whose weight is missing or NaN, and the rows without a usable point, which are
     * otherwise refused.
     */
    public GraphReader withSkipMissing(boolean skipMissing) {
        return with(Option.SKIP_MISSING, skipMissing);
    }

    /**
     * Says what a zero in a matrix means. It is otherwise an edge in Matrix Market, PHYLIP and TSPLIB, and refused
     * elsewhere.
     */
    public GraphReader withZeros(Zeros zeros) {
        return with(Option.ZEROS, requireNonNull(zeros, "zeros").name().toLowerCase(Locale.ROOT));
    }

    /** Sets the encoding of text without a byte-order mark, which is otherwise UTF-8 or, failing that, Windows-1252. */
    public GraphReader withEncoding(Charset encoding) {
        return with(Option.ENCODING, requireNonNull(encoding, "encoding"));
    }

    /** Reads a table's rows as points. The columns are names, numbers from 1 and ranges: {@code x,y}, {@code 3-}. */
    public GraphReader withPoints(String columns) {
        return with(Option.POINTS, requireNonNull(columns, "columns"));
    }

    /**
     * Sets how points are measured. Otherwise it is haversine for a latitude and a longitude, and Euclidean for the
     * rest.
     */
    public GraphReader withMetric(Metric metric) {
        return with(Option.METRIC, requireNonNull(metric, "metric"));
    }

    /** Sets the column that names the points, or the attribute that names the nodes of GraphML or GML. */
    public GraphReader withLabel(String name) {
        return with(Option.LABEL, requireNonNull(name, "name"));
    }

    /**
     * Names the number that stands for no edge in a matrix or among weights, such as {@code -1} or {@code inf}. With
     * {@code none}, every number is a weight, even -1 in PHYLIP.
     *
     * @throws IllegalArgumentException if it is neither
     */
    public GraphReader withNoEdge(String marker) {
        if (!marker.equals(Option.NONE) && !WeightText.isNumber(marker)) {
            throw new IllegalArgumentException(
                    "the marker of no edge must be a number or none, not " + Escapes.excerpt(marker));
        }
        return with(Option.NO_EDGE, marker);
    }

    /** Says whether a table's two ends have separate ids, as users and films do. By default they have not. */
    public GraphReader withBipartite(boolean bipartite) {
        return with(Option.BIPARTITE, bipartite);
    }

    /**
     * Says whether a point or a comma is a table's decimal mark. The other then sets thousands apart.
     *
     * @throws IllegalArgumentException for any other character
     */
    public GraphReader withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("the decimal mark must be . or , and not " + Escapes.excerpt("" + mark));
        }
        return with(Option.DECIMAL_MARK, mark);
    }

    /** Says whether latitudes and longitudes are in radians. By default they are in degrees. */
    public GraphReader withRadians(boolean radians) {
        return with(Option.RADIANS, radians);
    }

    /**
     * Leaves out the allele profiles that have a call at less than this fraction of their loci. By default all are
     * kept, with a warning of those below 0.9.
     *
     * @throws IllegalArgumentException unless it is from 0 to 1
     */
    public GraphReader withMinCalled(double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) {
            throw new IllegalArgumentException(
                    "the fraction of called loci must be from 0 to 1, such as 0.9, not " + fraction);
        }
        return with(Option.MIN_CALLED, fraction);
    }

    /**
     * Names further cells that mean no call in an allele profile, with commas between them, such as {@code -1,FAIL}.
     * With {@code none}, every cell that is no known code is an allele, without a warning.
     */
    public GraphReader withNoCall(String markers) {
        return with(Option.NO_CALL, requireNonNull(markers, "markers"));
    }

    /** Says whether a matrix holds similarities of at most 1, so that each distance is one minus its entry. */
    public GraphReader withOneMinus(boolean oneMinus) {
        return with(Option.ONE_MINUS, oneMinus);
    }

    /** Says whether to refuse a file in place of choosing between its readings. A {@link Guess} may also only warn. */
    public GraphReader withStrict(boolean strict) {
        return with(Option.STRICT, strict);
    }

    /** Also reads the terminals of SteinLib and PACE files, for {@link LabeledGraph#terminals()}. */
    public GraphReader withTerminals() {
        return new GraphReader(options.with(ReadOptions.Mode.READS_TERMINALS));
    }

    /** Tells a listener, on the reading thread, of each further number of bytes that was read. */
    public GraphReader withProgress(LongConsumer listener) {
        return new GraphReader(
                new ReadOptions(options.values(), options.modes(), requireNonNull(listener, "listener")));
    }

    /** Reads files as one graph, with their edges in order. */
    public LabeledGraph read(Path... files) throws GraphReadException {
        return read(Arrays.stream(files).map(GraphSource::of).toList());
    }

    /** Reads sources as one graph, with their edges in order. Large ones are parsed on the common pool. */
    public LabeledGraph read(List<GraphSource> sources) throws GraphReadException {
        return (LabeledGraph) load(sources);
    }

    /** Reads as {@link #read(Path...)} does, but a single file may also hold points or a matrix. */
    public LabeledInput readInput(Path... files) throws GraphReadException {
        return readInput(Arrays.stream(files).map(GraphSource::of).toList());
    }

    /** Reads as {@link #read(List)} does, but a single source may also hold points or a matrix. */
    public LabeledInput readInput(List<GraphSource> sources) throws GraphReadException {
        return (sources.size() == 1 ? new GraphReader(options.with(ReadOptions.Mode.TAKES_DISTANCES)) : this)
                .load(sources);
    }

    /**
     * Reads further points in the way that some were read, so that their distances to those mean the same. This reader
     * must have the options that read the old ones. The columns of a table are matched by name, or by place if the old
     * one has no header.
     */
    public LabeledDistances readLike(LabeledDistances old, GraphSource source) throws GraphReadException {
        PointTable table = old.parsed().table();
        LabeledInput read = new GraphReader(options.with(ReadOptions.Mode.TAKES_DISTANCES))
                .load(List.of(source), table == null ? null : table.formatOfOthers());
        Format format = old.parsed().format();
        if (read instanceof LabeledDistances points
                && (table != null || points.parsed().format() == format)) {
            return points;
        }
        throw new BadInput(0, "the old points are in " + format + ", so the new ones must be too").in(source.name());
    }

    private LabeledInput load(List<GraphSource> sources) throws GraphReadException {
        return load(sources, null);
    }

    private LabeledInput load(List<GraphSource> sources, @Nullable InputFormat format) throws GraphReadException {
        MemoryStore store = new MemoryStore();
        GraphLoader loader = new GraphLoader(options, store);
        for (GraphSource source : sources) {
            loader.read(source.bytes(), format);
        }
        VertexNumberer.Numbering numbering = loader.finish();
        Labels labels = new Labels(numbering.labels());
        Content.Items parsed = loader.items();
        return parsed == null
                ? new LabeledGraph(store.toGraph(numbering), labels, loader.reports(), loader.attributes())
                : new LabeledDistances(parsed, labels, loader.reports());
    }

    /** Reads the edges that a file claims to be a forest of a graph, on that graph's vertices. It may have none. */
    public ClaimedForest readForest(GraphSource source, Labels labels) throws GraphReadException {
        MemoryStore store = new MemoryStore();
        GraphLoader loader = new GraphLoader(options.with(ReadOptions.Mode.LITERAL_IDS), store);
        FileSummary summary = loader.read(source.bytes()).summary();
        VertexNumberer.Numbering numbering = loader.vertices().finish();
        return ClaimedForest.resolve(store.toGraph(numbering), new Labels(numbering.labels()), summary, labels);
    }

    ReadOptions options() {
        return options;
    }

    private GraphReader with(Option option, Object value) {
        return new GraphReader(options.with(option, value));
    }
}
