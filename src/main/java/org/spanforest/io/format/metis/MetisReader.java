package org.spanforest.io.format.metis;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.MemoryStore;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.VertexAttributes;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableSample;

/**
 * Reads METIS: {@code n m fmt ncon}, then one line for each vertex, which is blank if it has no neighbour. Each edge is
 * listed at both ends, and is taken from the lower.
 */
public final class MetisReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean isLikely(FileStart file, boolean named) throws IOException {
            ReadOptions options = file.options();
            boolean tableOptions =
                    options.has(Option.SOURCE) || options.has(Option.TARGET) || options.has(Option.HEADER);
            return !tableOptions && startsLikeMetis(file.lines()) && (named || goesOnLikeMetis(file.lines()));
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            InputKind.OTHER_GRAPH.check(file.options());
            return new MetisReader(file.lines(), collector).read();
        }
    };
    private static final Message HINT = Message.of("; if the file is not METIS, give ", Option.FORMAT.to("edges"));

    private final Lines lines;
    private final EdgeCollector collector;
    private final Row row;

    /** How many fields of a vertex's line hold its size and weights. */
    private long leading;

    private boolean weighted;

    /** Each listing at the lower end adds a hash, and each at the higher end takes it away. */
    private long imbalance;

    private long loops;
    private @Nullable String weightName;

    MetisReader(Lines lines, EdgeCollector collector) {
        this.lines = lines;
        this.collector = collector;
        row = new Row(lines, Row.BLANKS);
    }

    Content read() throws IOException {
        if (!row.next("%")) {
            throw new BadInput("the file is empty");
        }
        long vertices = row.count(0, "the number of vertices");
        long edges = row.count(1, "the number of edges");
        readFormat();
        collector.declareVertices(vertices, List.of());
        long vertex = 0;
        while (lines.next()) {
            if (lines.firstByte() == '%' || (vertex >= vertices && lines.firstByte() < 0)) {
                continue;
            }
            if (++vertex > vertices) {
                throw new BadInput(
                        "there are more lines than the " + vertices + " vertices that the header declares", HINT);
            }
            readNeighbours(vertex);
        }
        // Editors drop blank lines at the end. If the edges add up, that is all that is missing.
        boolean countFits = edges == collector.seen() || edges == collector.seen() - (loops + 1) / 2;
        if (!countFits || (vertex < vertices && (leading > 0 || imbalance != 0))) {
            throw new BadInput(
                    "the header declares " + vertices + " vertices and " + edges + " edges, but the file has " + vertex
                            + " and " + collector.seen(),
                    HINT);
        }
        if (imbalance != 0) {
            throw new BadInput("some edge is not listed at both its ends with the same weight", HINT);
        }
        return new Content.Edges(weightName);
    }

    private void readFormat() {
        row.requireAtMost(4, "a METIS header");
        long format = row.size() > 2 ? row.count(2, "fmt") : 0;
        if (!Long.toString(format).matches("[01]{1,3}")) {
            throw new BadInput("fmt must be up to three digits that are 0 or 1, not " + row.text(2), HINT);
        }
        long constraints = row.size() > 3 ? row.count(3, "ncon") : 0;
        boolean vertexWeights = format / 10 % 10 == 1;
        if (constraints > 0 && !vertexWeights) {
            throw new BadInput("ncon is " + constraints + ", but fmt has no vertex weights", HINT);
        }
        leading = format / 100 + (vertexWeights ? Math.max(1, Math.min(constraints, Integer.MAX_VALUE)) : 0);
        weighted = format % 10 == 1;
        if (weighted) {
            weightName = "edge weight";
        }
    }

    private void readNeighbours(long vertex) throws IOException {
        int step = weighted ? 2 : 1;
        if (row.split().size() < leading || (row.size() - leading) % step != 0) {
            throw new BadInput("the line of vertex " + vertex + " lacks a weight", HINT);
        }
        for (int field = (int) leading; field < row.size(); field += step) {
            long neighbour = row.integer(field, "a neighbour");
            int target = collector.target(neighbour);
            long weight = weighted && collector.weights.parse(row, field + 1) ? collector.weights.value() : 0;
            imbalance += Long.signum(neighbour - vertex)
                    * hash(Math.min(vertex, neighbour) << 32 | Math.max(vertex, neighbour), weight);
            loops += neighbour == vertex ? 1 : 0;
            if (neighbour >= vertex && weighted) {
                collector.add(collector.source(vertex), target, row, field + 1);
            } else if (neighbour >= vertex) {
                collector.addUnweighted(collector.source(vertex), target);
            }
        }
    }

    private static long hash(long ends, long weight) {
        return new SplittableRandom(new SplittableRandom(ends).nextLong() + weight).nextLong();
    }

    /** METIS has no signature. A short file must be valid as a whole; a long one must have rows of many lengths. */
    private static boolean goesOnLikeMetis(Lines lines) throws IOException {
        TableSample sample = TableSample.take(lines, Row.BLANKS);
        if (!sample.isComplete()) {
            int usual = TableSample.usualWidth(sample.rows());
            return sample.rows().stream()
                                    .filter(row -> row.fields().size() != usual)
                                    .count()
                            > sample.rows().size() / 10
                    && sample.rows().stream().allMatch(SampleRow::isAllCounts);
        }
        try {
            EdgeCollector trial = new EdgeCollector(
                    new ReadContext(ReadOptions.DEFAULTS, new Findings(ReadOptions.DEFAULTS), new VertexNumberer()),
                    new MemoryStore(),
                    new VertexAttributes());
            new MetisReader(lines.preview(), trial).read();
            return trial.seen() > 0;
        } catch (BadInput notMetis) {
            return false;
        }
    }

    private static boolean startsLikeMetis(Lines lines) throws IOException {
        Lines preview = lines.preview();
        while (preview.next()) {
            if (preview.firstByte() >= 0 && preview.firstByte() != '%') {
                return preview.text().strip().matches("\\d+\\s+\\d+(\\s+[01]{1,3}(\\s+\\d+)?)?");
            }
        }
        return false;
    }
}
