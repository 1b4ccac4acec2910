package org.spanforest.io;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.spanforest.common.access.Accessors;
import org.spanforest.graph.Metric;
import org.spanforest.io.bytes.ReadFailure;
import org.spanforest.io.edges.EdgeStore;
import org.spanforest.io.edges.MemoryStore;
import org.spanforest.io.edges.ParsedDistances;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.formats.GraphLoader;
import org.spanforest.io.vertices.VertexNumberer;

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
    public static final String NO_WEIGHT = ReadOptions.NO_WEIGHT;

    static {
        Accessors.register(GraphReader.class, new IoAccessor());
    }

    private final ReadOptions options;

    private GraphReader(ReadOptions options) {
        this.options = options;
    }

    public static GraphReader create() {
        return new GraphReader(new ReadOptions());
    }

    /** Overrides the format that the content suggests. */
    public GraphReader withFormat(Format format) {
        if (!format.isReadable()) {
            throw new IllegalArgumentException(format + " can be written, but not read");
        }
        return with(copy -> copy.format = format.toString());
    }

    /** Sets the column of each edge's first end: a name in any case, or a number from 1. */
    public GraphReader withSource(String column) {
        return with(copy -> copy.source = requireNonNull(column, "column"));
    }

    /** Sets the column of each edge's other end. */
    public GraphReader withTarget(String column) {
        return with(copy -> copy.target = requireNonNull(column, "column"));
    }

    /** Sets the column or edge attribute of the weights, or {@link #NO_WEIGHT}. */
    public GraphReader withWeight(String column) {
        return with(copy -> copy.weight = requireNonNull(column, "column"));
    }

    /** Says whether a table's first row is a header, of names or of counts, where the content leaves that open. */
    public GraphReader withHeader(boolean header) {
        return with(copy -> copy.header = header);
    }

    /**
     * Drops and counts the edges whose weight is missing or NaN, and the rows without a usable point, which are
     * otherwise refused.
     */
    public GraphReader withSkipMissing(boolean skipMissing) {
        return with(copy -> copy.skipMissing = skipMissing);
    }

    /**
     * Says what a zero in a matrix means. It is otherwise an edge in Matrix Market, PHYLIP and TSPLIB, and refused
     * elsewhere.
     */
    public GraphReader withZeros(Zeros zeros) {
        return with(copy -> copy.zerosAreEdges = requireNonNull(zeros, "zeros") == Zeros.EDGE);
    }

    /** Sets the encoding of text without a byte-order mark, which is otherwise UTF-8 or, failing that, Windows-1252. */
    public GraphReader withEncoding(Charset encoding) {
        return with(copy -> copy.encoding = requireNonNull(encoding, "encoding"));
    }

    /** Reads a table's rows as points. The columns are names, numbers from 1 and ranges: {@code x,y}, {@code 3-}. */
    public GraphReader withPoints(String columns) {
        return with(copy -> copy.points = requireNonNull(columns, "columns"));
    }

    /**
     * Sets how points are measured. Otherwise it is haversine for a latitude and a longitude, and Euclidean for the
     * rest.
     */
    public GraphReader withMetric(Metric metric) {
        return with(copy -> copy.metric = requireNonNull(metric, "metric"));
    }

    /** Sets the column that names the points, or the attribute that names the nodes of GraphML or GML. */
    public GraphReader withLabel(String name) {
        return with(copy -> copy.label = requireNonNull(name, "name"));
    }

    /** Tells a listener, on the reading thread, of each further number of bytes that was read. */
    public GraphReader withProgress(LongConsumer listener) {
        return with(copy -> copy.progress = requireNonNull(listener, "listener"));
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
        return with(copy -> copy.takesDistances = sources.size() == 1).load(sources);
    }

    private LabeledInput load(List<GraphSource> sources) throws GraphReadException {
        MemoryStore store = new MemoryStore();
        GraphLoader loader = loader(store);
        try {
            List<FileSummary> files = new ArrayList<>();
            for (GraphSource source : sources) {
                files.add(FileSummary.of(loader.read(source.bytes())));
            }
            VertexNumberer.Numbering numbering = loader.finish();
            Labels labels = new Labels(numbering.labels());
            ParsedDistances parsed = loader.parsed();
            return parsed == null
                    ? new LabeledGraph(store.toGraph(numbering), labels, files)
                    : new LabeledDistances(parsed, labels, files);
        } catch (ReadFailure failure) {
            throw new GraphReadException(failure);
        }
    }

    /** Reads the edges that a file claims to be a forest of a graph, on that graph's vertices. It may have none. */
    public ClaimedForest readForest(GraphSource source, Labels labels) throws GraphReadException {
        MemoryStore store = new MemoryStore();
        GraphLoader loader = with(copy -> copy.literalIds = true).loader(store);
        try {
            FileSummary summary = FileSummary.of(loader.read(source.bytes()));
            VertexNumberer.Numbering numbering = loader.vertices().finish();
            return ClaimedForest.resolve(store.toGraph(numbering), new Labels(numbering.labels()), summary, labels);
        } catch (ReadFailure failure) {
            throw new GraphReadException(failure);
        }
    }

    GraphLoader loader(EdgeStore store) {
        return new GraphLoader(Format.readable(), options, store);
    }

    ReadOptions options() {
        return options;
    }

    private GraphReader with(Consumer<ReadOptions> change) {
        ReadOptions copy = options.copy();
        change.accept(copy);
        return new GraphReader(copy);
    }
}
