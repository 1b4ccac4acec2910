package org.spanforest.io.edges;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.common.columns.EdgeBuffer;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.scan.Block;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.NameCell;
import org.spanforest.io.scan.PlainRows;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;
import org.spanforest.io.vertices.DeclaredVertices;
import org.spanforest.io.vertices.IdRange;
import org.spanforest.io.vertices.VertexNumberer;

/** Takes one file's vertices, edges and header counts from its format's reader, and checks that they agree. */
public final class EdgeCollector {
    private static final long UNDECLARED = -1;
    private static final int PREFETCHED_ROWS = 256;

    public final ReadOptions options;
    public final VertexNumberer vertices;
    public final WeightText weights = new WeightText();

    private final EdgeStore store;
    private final boolean ignoreWeights;
    private final List<String> notes = new ArrayList<>();
    private LongSupplier line = () -> 0;
    private IdRange sources = new IdRange();
    private IdRange targets = sources;
    private boolean bipartite;

    /** The vertex of each id from 1, if the file has a list of labels. */
    private int[] labelled = {};

    private long declaredEdges = UNDECLARED;
    private String declaration = "";
    private String format = "";
    private long edges;
    private long skipped;
    private long absent;
    private int[] blockSources = {};
    private int[] blockTargets = {};
    private @Nullable NameResolver names;
    private @Nullable String negativeNote;
    private Optional<String> sourceColumn = Optional.empty();
    private Optional<String> targetColumn = Optional.empty();
    private Optional<String> weightColumn = Optional.empty();

    private @Nullable ParsedDistances parsed;

    public EdgeCollector(ReadOptions options, VertexNumberer vertices, EdgeStore store) {
        this.options = options;
        this.vertices = vertices;
        this.store = store;
        ignoreWeights = ReadOptions.NO_WEIGHT.equals(options.weight);
    }

    public void follow(LongSupplier currentLine) {
        line = currentLine;
    }

    public long line() {
        return line.getAsLong();
    }

    public void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    public void noteDirected() {
        note("the file declares its edges directed; they were read as undirected");
    }

    /** Makes a note if some weight turns out to be negative. */
    public void noteIfNegative(String note) {
        negativeNote = note;
    }

    /** Allows the declared count to be of both ends of each edge, as some formats do. */
    public void allowDoubledCount() {
        if (declaredEdges > 0 && declaredEdges == 2 * seen()) {
            note("the header counts " + declaredEdges + " edges and the file has " + seen()
                    + ": it was taken to count each from both ends");
            declaredEdges = seen();
        }
    }

    /** Drops the declared counts, for a reading that does not hand its edges over. */
    public void forgetCounts() {
        declaredEdges = UNDECLARED;
    }

    /** Counts an entry of a matrix that stands for no edge. */
    public void passOver() {
        absent++;
    }

    public void useFormat(String name) {
        format = name;
    }

    public void useEnds(String source, String target) {
        sourceColumn = Optional.of(source);
        targetColumn = Optional.of(target);
    }

    public void useWeight(String column) {
        weightColumn = ignoreWeights ? Optional.empty() : Optional.of(column);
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
    public void declareEdges(long vertexCount, long count, Lines lines, String declaredBy) {
        declaredEdges = count;
        declaration = declaredBy;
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
        return vertices.rightSide(id);
    }

    /** Returns how many edges were taken or skipped, and how many entries were passed over, in all. */
    public long seen() {
        return edges + skipped + absent;
    }

    public void addUnweighted(int source, int target) {
        add(source, target, 1, true);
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
                    && labelled.length == 0
                    && block.lowest >= 0
                    && sources.tryUse(block.lowest, block.highest)) {
                addInBulk(buffer, block);
            } else {
                addOneByOne(buffer, block, lines);
            }
            for (int row = 0; negativeNote != null && row < block.rows; row++) {
                watchSign(block.weights[row]);
            }
            lines.skipped(block.rows);
            edges += block.rows;
        }
    }

    /** From the next line on, rows of this shape are parsed ahead, on other threads. */
    public void startPlainRows(Lines lines, PlainRows shape) throws IOException {
        long expected = lines.estimatedLines();
        store.expect(declaredEdges == UNDECLARED ? expected : Math.min(expected + expected / 8, declaredEdges));
        vertices.expect(expected);
        lines.parseAhead(shape);
    }

    /** Takes the points or the matrix of a file whose edges are never listed. */
    public void takeDistances(ParsedDistances read, long pairs, long skippedRows) {
        parsed = read;
        edges = pairs;
        skipped = skippedRows;
    }

    public @Nullable ParsedDistances parsed() {
        return parsed;
    }

    public FileReport summarize(String name) {
        if (declaredEdges != UNDECLARED && declaredEdges != seen()) {
            throw new BadInput(
                    "the file has " + seen() + " edges, not the " + declaredEdges + " declared " + declaration);
        }
        return new FileReport(name, format, sourceColumn, targetColumn, weightColumn, edges, skipped, notes);
    }

    private void addInBulk(EdgeBuffer buffer, Block block) {
        if (blockSources.length < block.rows) {
            blockSources = new int[block.sources.length];
            blockTargets = new int[block.sources.length];
        }
        vertices.integers(block, blockSources, blockTargets);
        buffer.addAll(blockSources, blockTargets, block.weights, block.exact, block.rows);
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
        int source = block.sources[row] < 0 ? named(block, block.sources[row]) : source(block.sources[row]);
        int target = block.targets[row] < 0 ? named(block, block.targets[row]) : target(block.targets[row]);
        buffer.add(source, target, ignoreWeights ? 1 : block.weights[row], ignoreWeights || block.exact[row]);
    }

    private void addParsed(int source, int target, boolean present) {
        if (ignoreWeights) {
            addUnweighted(source, target);
        } else if (present) {
            add(source, target, weights.value(), weights.isExact());
        } else if (options.skipMissing) {
            store.skipped();
            skipped++;
        } else {
            throw new BadInput("the weight is missing or NaN; --skip-missing drops such edges");
        }
    }

    private void add(int source, int target, long weight, boolean exact) {
        watchSign(weight);
        store.roomFor(1, vertices.size()).add(source, target, weight, exact);
        edges++;
    }

    private void watchSign(long weight) {
        if (weight < 0 && negativeNote != null) {
            note(negativeNote);
            negativeNote = null;
        }
    }

    private void prefetch(long[] cells, int from, int to) {
        if (cells[from] < 0) {
            requireNonNull(names).prefetch(cells, from, to);
        } else {
            vertices.prefetch(cells, from, to);
        }
    }

    private int named(Block block, long cell) {
        return requireNonNull(names)
                .vertex(block.bytes, NameCell.start(cell), NameCell.length(cell), NameCell.hash(cell));
    }
}
