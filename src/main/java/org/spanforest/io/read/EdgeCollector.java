package org.spanforest.io.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.io.read.scan.Block;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.NameCell;
import org.spanforest.io.read.scan.PlainRows;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.read.vertices.DeclaredVertices;
import org.spanforest.io.read.vertices.IdRange;
import org.spanforest.io.read.vertices.VertexNumberer;

/** Takes one file's vertices, edges and header counts from its format's reader, and checks that they agree. */
public final class EdgeCollector {
    private static final long UNDECLARED = -1;
    private static final int PREFETCHED_ROWS = 256;

    public final ReadOptions options;
    public final Findings findings;
    public final VertexNumberer vertices;
    public final WeightText weights;

    public final VertexAttributes attributes;

    private final EdgeStore store;
    private final boolean ignoreWeights;
    private final @Nullable NoEdge noEdge;
    private LongSupplier line = () -> 0;
    private IdRange sources = new IdRange();
    private IdRange targets = sources;
    private boolean bipartite;

    /** The vertex of each id from 1, if the file has a list of labels. */
    private int[] labelled = {};

    private long declaredEdges = UNDECLARED;
    private Message declaration = Message.of();
    private long edges;
    private long skipped;
    private long absent;
    private int[] blockSources = {};
    private int[] blockTargets = {};
    private @Nullable NameResolver names;
    private @Nullable Runnable onNegative;

    public EdgeCollector(ReadContext context, EdgeStore store, VertexAttributes attributes) {
        this.attributes = attributes;
        options = context.options();
        findings = context.findings();
        vertices = context.vertices();
        this.store = store;
        weights = new WeightText(options.get(Option.DECIMAL_MARK));
        ignoreWeights = options.is(Option.WEIGHT, Option.NONE);
        noEdge = NoEdge.of(options.get(Option.NO_EDGE));
    }

    public void follow(LongSupplier currentLine) {
        line = currentLine;
    }

    public long line() {
        return line.getAsLong();
    }

    public void noteDirected() {
        findings.note("the file declares its edges directed; they were read as undirected");
    }

    /** Runs an action at the first negative weight. */
    public void ifNegative(Runnable action) {
        onNegative = action;
    }

    /** Allows the declared count to be of both ends of each edge, as some formats do. */
    public void allowDoubledCount() {
        if (declaredEdges > 0 && declaredEdges == 2 * seen()) {
            findings.note("the header counts " + declaredEdges + " edges and the file has " + seen()
                    + ": the count was taken to include each edge once for each of its ends");
            declaredEdges = seen();
        }
    }

    /** Counts an entry of a matrix that stands for no edge. */
    public void passOver() {
        absent++;
    }

    public IdRange ids() {
        return sources;
    }

    /** Gives the targets ids of their own. */
    public IdRange splitSides() {
        bipartite = true;
        targets = new IdRange();
        return targets;
    }

    /** Declares the ids 1 to {@code count}. If there is a label for each, and no two are alike, those name them. */
    public void declareVertices(long count, List<String> labels) {
        int size = Limits.checkVertices(count);
        sources.limit(1, size);
        if (size > 0 && labels.size() == size && new HashSet<>(labels).size() == size && !labels.contains("")) {
            labelled = labels.stream().mapToInt(vertices::literal).toArray();
        } else {
            vertices.declare(new DeclaredVertices(1, size, 0, 0));
        }
    }

    /** A count that cannot be true of a file of this size is left for the end, which will say so. */
    public void declareEdges(long vertexCount, long count, Lines lines, Object... declaredBy) {
        declaredEdges = count;
        declaration = Message.of(declaredBy);
        store.checkDeclared(vertexCount, count <= lines.sizeLimit() ? count : 0);
    }

    public int source(long id) {
        sources.check(id);
        return labelled.length == 0 ? vertices.integer(id) : labelled[(int) id - 1];
    }

    public int target(long id) {
        if (!bipartite) {
            return source(id);
        }
        targets.check(id);
        return vertices.rightSide(Long.toString(id));
    }

    /** Returns how many edges were taken or skipped, and how many entries were passed over, in all. */
    public long seen() {
        return edges + skipped + absent;
    }

    public void addUnweighted(int source, int target) {
        add(store.roomFor(1, vertices.size()), source, target, 1, true);
    }

    /** Adds an edge whose weight is a field of a row. A field that the row lacks is a missing weight. */
    public void add(int source, int target, Row row, int field) {
        addParsed(source, target, ignoreWeights || (field < row.size() && weights.parse(row, field)));
    }

    public void add(int source, int target, @Nullable String weight) {
        addParsed(source, target, ignoreWeights || (weight != null && weights.parse(weight)));
    }

    /** Sets who finds the vertices of plain rows that have names. */
    public void resolveNamesWith(NameResolver resolver) {
        names = resolver;
    }

    /** Takes the plain rows that were parsed ahead, as far as they reach from the current line. */
    public void addPlainRows(Lines lines) throws IOException {
        for (Block block = lines.takeParsed(); block != null; block = lines.takeParsed()) {
            EdgeBuffer buffer = store.roomFor(block.rows, vertices.size());
            if (!ignoreWeights
                    && !bipartite
                    && noEdge == null
                    && labelled.length == 0
                    && block.lowest >= 0
                    && sources.tryUse(block.lowest, block.highest)) {
                addInBulk(buffer, block);
            } else {
                addOneByOne(buffer, block, lines);
            }
            lines.skipped(block.rows);
        }
    }

    /** From the next line on, rows of this shape are parsed ahead, on other threads. */
    public void startPlainRows(Lines lines, PlainRows shape) throws IOException {
        long expected = lines.estimatedLines();
        store.expect(declaredEdges == UNDECLARED ? expected : Math.min(expected + expected / 8, declaredEdges));
        vertices.expect(expected);
        lines.parseAhead(shape);
    }

    public long edges() {
        return edges;
    }

    /** Returns how many edges had no weight, or the marker of no edge. */
    public long skipped() {
        return skipped;
    }

    public void checkCount() {
        if (declaredEdges != UNDECLARED && declaredEdges != seen()) {
            throw new BadInput(
                    "the file has " + seen() + " edges, not the " + declaredEdges + " declared ", declaration);
        }
    }

    private void addInBulk(EdgeBuffer buffer, Block block) {
        if (blockSources.length < block.rows) {
            blockSources = new int[block.sources.length];
            blockTargets = new int[block.sources.length];
        }
        vertices.integers(block.sources, block.rows, blockSources);
        vertices.integers(block.targets, block.rows, blockTargets);
        buffer.addAll(blockSources, blockTargets, block.weights, block.exact, block.rows);
        edges += block.rows;
        for (int row = 0; onNegative != null && row < block.rows; row++) {
            watchSign(block.weights[row]);
        }
    }

    private void addOneByOne(EdgeBuffer buffer, Block block, Lines lines) {
        int row = 0;
        try {
            while (row < block.rows) {
                int end = Math.min(block.rows, row + PREFETCHED_ROWS);
                prefetch(block.sources, row, end);
                prefetch(block.targets, row, end);
                for (; row < end; row++) {
                    addPlainRow(buffer, block, row);
                }
            }
        } catch (BadInput fault) {
            lines.skipped(row + 1);
            throw fault;
        }
    }

    private void addPlainRow(EdgeBuffer buffer, Block block, int row) {
        int source = block.sources[row] < 0 ? named(block, block.sources[row], false) : source(block.sources[row]);
        int target = block.targets[row] < 0 ? named(block, block.targets[row], true) : target(block.targets[row]);
        add(buffer, source, target, ignoreWeights ? 1 : block.weights[row], ignoreWeights || block.exact[row]);
    }

    private void addParsed(int source, int target, boolean present) {
        if (ignoreWeights) {
            addUnweighted(source, target);
        } else if (present) {
            add(store.roomFor(1, vertices.size()), source, target, weights.value(), weights.isExact());
        } else if (options.is(Option.SKIP_MISSING, true)) {
            skip();
        } else {
            throw new BadInput("the weight is missing or NaN; ", Option.SKIP_MISSING.to(true), " drops such edges");
        }
    }

    private void add(EdgeBuffer buffer, int source, int target, long weight, boolean exact) {
        if (noEdge != null && !ignoreWeights && noEdge.matches(weight, exact)) {
            skip();
        } else {
            watchSign(weight);
            buffer.add(source, target, weight, exact);
            edges++;
        }
    }

    private void skip() {
        store.skipped();
        skipped++;
    }

    private void watchSign(long weight) {
        if (weight < 0 && onNegative != null) {
            onNegative.run();
            onNegative = null;
        }
    }

    private void prefetch(long[] cells, int from, int to) {
        if (cells[from] < 0) {
            requireNonNull(names).prefetch(cells, from, to);
        } else {
            vertices.prefetch(cells, from, to);
        }
    }

    private int named(Block block, long cell, boolean isTarget) {
        return requireNonNull(names)
                .vertex(block.bytes, NameCell.start(cell), NameCell.length(cell), NameCell.hash(cell), isTarget);
    }
}
