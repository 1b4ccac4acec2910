package org.spanforest.io.format.dimacs;

import java.io.IOException;
import java.util.Set;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.PlainRows;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.vertices.LabelComments;
import org.spanforest.io.table.infer.WeightChoice;
import org.spanforest.text.Escapes;

/** Reads the DIMACS challenges' graphs: {@code p sp n m}, then arcs {@code a u v w} or edges {@code e u v}. */
public final class DimacsReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return file.shows(
                    "\\Ap[ \\t]+[a-z][\\w-]*([ \\t]+[a-z]+)*[ \\t]+\\d+[ \\t]+\\d|\\A(a \\d+ \\d+ \\S+\\n){3}");
        }

        @Override
        public boolean isLikely(FileStart file, boolean named) {
            return named;
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            InputKind.DIMACS.check(file.options());
            return new DimacsReader(file.lines(), collector).read();
        }
    };
    private final Lines lines;
    private final EdgeCollector collector;
    private final Row row;
    private final LabelComments labels = new LabelComments();

    /** How many fields the first edge had, and which is the weight; all edges must agree. */
    private int width;

    private int weight = WeightChoice.NONE;

    private boolean undirected;

    DimacsReader(Lines lines, EdgeCollector collector) {
        this.lines = lines;
        this.collector = collector;
        row = new Row(lines, Row.BLANKS);
    }

    public static boolean isComment(Lines lines) {
        return lines.firstByte() == 'c'
                && (lines.bytes[lines.start] != 'c' || !Character.isLetterOrDigit(lines.bytes[lines.start + 1]));
    }

    Content read() throws IOException {
        readProblem();
        while (row.next("c#%")) {
            String kind = row.text(0);
            undirected |= kind.equals("e");
            if (kind.equals("a") || kind.equals("e")) {
                readEdge(1);
            } else if (Character.isDigit(lines.firstByte())) {
                // The PACE challenges leave the letter out.
                readEdge(0);
            } else if (!kind.equals("n") && !kind.equals("v")) {
                throw new BadInput(
                        kind.equals("p")
                                ? "there is a second problem line"
                                : Escapes.excerpt(kind) + " starts no DIMACS line");
            }
            collector.addPlainRows(lines);
        }
        if (undirected) {
            collector.allowDoubledCount();
        }
        return new Content.Edges(weight == WeightChoice.NONE ? null : "column " + (weight + 1));
    }

    private void readProblem() throws IOException {
        do {
            if (!lines.next()) {
                throw new BadInput(
                        lines.number() == 0 ? "the file is empty" : "the DIMACS problem line, 'p sp n m', is missing");
            }
            if (lines.firstByte() == 'c') {
                labels.offer(lines.text());
            }
        } while (lines.firstByte() < 0 || "c#%".indexOf(lines.firstByte()) >= 0);
        if (!row.split().text(0).equals("p")) {
            throw new BadInput(
                    "the DIMACS problem line, 'p sp n m', must come first; for a plain list give ",
                    Option.FORMAT.to("edges"));
        }
        if (Set.of("cnf", "wcnf", "aux", "geom").contains(row.text(1))) {
            throw new BadInput("a DIMACS '" + row.text(1) + "' file holds no edges");
        }
        row.requireAtMost(4, "a problem line");
        long vertices = row.count(2, "the number of vertices");
        collector.declareVertices(vertices, labels.labels());
        collector.declareEdges(vertices, row.count(3, "the number of edges"), lines, "on line " + lines.number());
    }

    private void readEdge(int first) throws IOException {
        boolean start = width == 0;
        if (start) {
            width = Math.max(2, row.size() - first);
            chooseWeight();
        }
        row.requireAtMost(first + width, "the first edge");
        int source = collector.source(row.integer(first, "the source"));
        int target = collector.target(row.integer(first + 1, "the target"));
        if (weight == WeightChoice.NONE) {
            collector.addUnweighted(source, target);
        } else {
            collector.add(source, target, row, first + weight);
        }
        if (start) {
            collector.startPlainRows(lines, PlainRows.spaced(first == 0 ? 0 : (char) lines.firstByte(), width, weight));
        }
    }

    private void chooseWeight() {
        String wanted = collector.options.get(Option.WEIGHT);
        // An arc always has a weight, so one without is missing it.
        width = lines.firstByte() == 'a' && !collector.options.has(Option.WEIGHT) && width == 2 ? 3 : width;
        if (wanted == null && width > 3) {
            throw new BadInput(
                    "the edge has several numbers; choose the weight with ",
                    Option.WEIGHT.to(3),
                    " to ",
                    Option.WEIGHT.to(width));
        }
        if (wanted == null || wanted.equals(Option.NONE)) {
            weight = wanted == null && width == 3 ? 2 : WeightChoice.NONE;
        } else {
            long column = IntegerIds.canonical(wanted).orElse(0);
            if (column < 3 || column > width) {
                throw new BadInput(
                        "", Option.WEIGHT, " must be a number from 3 to " + width + " here, the ends being 1 and 2");
            }
            weight = (int) column - 1;
        }
    }
}
