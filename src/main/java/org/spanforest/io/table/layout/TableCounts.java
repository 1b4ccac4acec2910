package org.spanforest.io.table.layout;

import java.io.IOException;
import java.util.List;
import org.spanforest.graph.Graph;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.vertices.DeclaredVertices;
import org.spanforest.io.read.vertices.IdRange;

/** The counts that a table may declare: {@code n m} in its first rows, or KONECT's {@code % m n1 n2}. */
public final class TableCounts {
    private static final long NONE = -1;

    private final TableSample sample;
    private final ReadContext context;
    private final ReadOptions options;
    private final int verticesBefore;
    private final boolean konect;
    private int rows;
    private long vertices = NONE;
    private long edges = NONE;

    public TableCounts(TableSample sample, Lines lines, ReadContext context) throws IOException {
        this.sample = sample;
        this.context = context;
        options = context.options();
        verticesBefore = context.vertices().size();
        konect = !sample.comments().isEmpty() && isKonect(sample.comments().get(0));
        if (!konect && !sample.rows().isEmpty() && !options.is(Option.HEADER, false)) {
            findCounts(lines);
        }
    }

    /** Tells the collector what to expect. */
    public void declare(EdgeCollector collector, Lines lines) {
        if (konect) {
            declareKonect(collector, lines);
        } else if (edges != NONE) {
            if (vertices > Graph.MAX_VERTICES) {
                throw new BadInput(firstRow().line(), Limits.tooManyVertices(vertices));
            }
            collector.ids().limitFromZeroOrOne(vertices);
            collector.declareEdges(
                    vertices,
                    edges,
                    lines,
                    "on line " + firstRow().line() + "; if that line is an edge, give ",
                    Option.HEADER.to(false));
        }
    }

    public boolean isKonect() {
        return konect;
    }

    private boolean isBipartite() {
        return konect && sample.comments().get(0).startsWith("bip");
    }

    /** Formats that declare their counts put the ends first and then the weight, unless a header says otherwise. */
    public boolean fixesColumns(TableHead head) {
        return (konect || rows > 0) && !head.hasHeaderRow();
    }

    /** Returns whether the first line is one number, and counts this many rows. */
    public boolean isLoneCountOf(long dataRows) {
        return edges == NONE && vertices == dataRows;
    }

    /** Returns whether the table declares how many vertices and how many edges it has, and so holds edges. */
    public boolean declaresAGraph() {
        return konect || edges != NONE;
    }

    /** Returns how many of the sample's rows hold counts. */
    public int rows() {
        return rows;
    }

    /** Declares the vertices, now that it is known whether their ids start at 0 or at 1. */
    public void finish(EdgeCollector collector) {
        if (vertices == NONE) {
            refuseOverlookedCounts(collector);
            return;
        }
        // A number alone on the first line may as well count the edges.
        if (edges == NONE && vertices == collector.seen()) {
            return;
        }
        IdRange ids = collector.ids();
        int named = collector.vertices.size() - verticesBefore;
        if (collector.vertices.hasText()) {
            if (named > vertices) {
                throw new BadInput("the file names " + named + " vertices, but its header declares " + vertices);
            }
            collector.vertices.declare(new DeclaredVertices(1, 0, 0, verticesBefore > 0 ? 0 : (int) vertices - named));
            return;
        }
        if (!ids.isUnused() && (ids.lowest() < 0 || ids.highest() - Math.min(1, ids.lowest()) >= vertices)) {
            throw new BadInput(
                    firstRow().line(),
                    "this line declares " + vertices + " vertices, but the ids run from " + ids.lowest() + " to "
                            + ids.highest());
        }
        collector.vertices.declare(
                new DeclaredVertices(ids.lowest() == 0 ? 0 : 1, Limits.checkVertices(vertices), 0, 0));
    }

    private static boolean isKonect(String comment) {
        return comment.equals("bip")
                || ((comment.contains("sym") || comment.startsWith("bip")) && comment.matches("(a?sym|bip)\\s+\\w+"));
    }

    private void declareKonect(EdgeCollector collector, Lines lines) {
        if (sample.comments().get(0).endsWith("dynamic") && !options.has(Option.FORMAT)) {
            throw new BadInput(
                    1,
                    "this is a KONECT dynamic network, whose third column adds and removes edges; to take every"
                            + " row as an edge, give ",
                    Option.FORMAT.to("edges").and(Option.WEIGHT.to(Option.NONE)));
        }
        IdRange right = isBipartite() ? collector.splitSides() : null;
        if (right != null) {
            context.findings().note("the graph is bipartite: its two columns have separate ids");
        }
        List<String> second = sample.comments().size() < 2
                ? List.of()
                : List.of(sample.comments().get(1).split("\\s+", -1));
        SampleRow counts = new SampleRow(2, second, false);
        if (counts.filled() != 3 || !counts.isAllCounts()) {
            return;
        }
        collector.declareVertices(
                right == null ? Math.max(counts.count(1), counts.count(2)) : counts.count(1), List.of());
        if (right != null) {
            right.limit(1, counts.count(2));
            collector.vertices.declare(new DeclaredVertices(1, 0, Limits.checkVertices(counts.count(2)), 0));
        }
        collector.declareEdges(counts.count(1), counts.count(0), lines, "in its header");
    }

    private void findCounts(Lines lines) throws IOException {
        List<SampleRow> all = sample.rows();
        SampleRow first = firstRow();
        if (isLoneCount(first) && all.size() > 1) {
            rows = isLoneCount(all.get(1)) ? 2 : 1;
            edges = rows == 2 ? all.get(1).count(0) : NONE;
        } else if (isPairOfCounts(first) && (options.is(Option.HEADER, true) || pairIsHeader(lines))) {
            rows = 1;
            edges = first.count(1);
        } else {
            return;
        }
        vertices = first.count(0);
        context.findings()
                .note("line " + first.line() + " was taken as "
                        + (edges == NONE ? "a count" : "the counts: " + vertices + " vertices, " + edges + " edges"));
    }

    /**
     * Returns whether a first line of two numbers holds the counts of vertices and edges. Above rows with weights, it
     * does if either count fits. Above rows of two fields it could be an edge, so both must fit.
     */
    private boolean pairIsHeader(Lines lines) throws IOException {
        List<SampleRow> below = sample.rows().subList(1, sample.rows().size());
        long vertexCount = firstRow().count(0);
        long edgeCount = firstRow().count(1);
        if (below.isEmpty() || vertexCount < 2) {
            return false;
        }
        boolean idsFit = true;
        for (SampleRow row : below) {
            idsFit &= row.hasIntegerEnds() && Math.max(row.count(0), row.count(1)) <= vertexCount;
        }
        boolean countFits = sample.isComplete() ? edgeCount == below.size() : couldHave(edgeCount, vertexCount, lines);
        boolean text = !TableSample.mostly(below, SampleRow::hasIntegerEnds);
        return TableSample.usualWidth(below) > 2 ? idsFit || countFits : countFits && (idsFit || text);
    }

    private boolean couldHave(long edgeCount, long vertexCount, Lines lines) throws IOException {
        long estimate = lines.estimatedLines();
        boolean near = estimate == 0 ? edgeCount >= vertexCount - 1 : Math.abs(edgeCount - estimate) < estimate / 4;
        return near && edgeCount >= sample.rows().size() - 1;
    }

    /**
     * Refuses a long list of pairs whose first line was read as an edge, but turns out to match the counts of the whole
     * file. The sample could not show that.
     */
    private void refuseOverlookedCounts(EdgeCollector collector) {
        if (konect
                || sample.isComplete()
                || options.has(Option.HEADER)
                || sample.rows().isEmpty()
                || !isPairOfCounts(firstRow())) {
            return;
        }
        long bound = Math.max(firstRow().count(0), firstRow().count(1));
        if (firstRow().count(1) == collector.seen() - 1
                && collector.ids().highest() <= bound
                && firstRow().count(0) > 1) {
            throw BadInput.ambiguous(
                    firstRow().line(),
                    "this line could be an edge or the counts of vertices and edges; give ",
                    Option.HEADER.to(true),
                    " or ",
                    Option.HEADER.to(false));
        }
    }

    private SampleRow firstRow() {
        return sample.rows().get(0);
    }

    private static boolean isLoneCount(SampleRow row) {
        return row.filled() == 1 && row.isAllCounts();
    }

    private static boolean isPairOfCounts(SampleRow row) {
        return row.fields().size() == 2 && row.filled() == 2 && row.isAllCounts();
    }
}
