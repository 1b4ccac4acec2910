package org.spanforest.io.format.matrixmarket;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.PlainRows;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.vertices.LabelComments;
import org.spanforest.text.Escapes;

/** Reads a square Matrix Market matrix. Each stored entry is an edge, also a zero, and a symmetric one counts once. */
public final class MatrixMarketReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return isBanner(file.start());
        }

        @Override
        public boolean isLikely(FileStart file, boolean named) {
            return named;
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            InputKind.MATRIX_MARKET.check(file.options());
            return new MatrixMarketReader(file.lines(), collector).read();
        }
    };
    private final Lines lines;
    private final EdgeCollector collector;
    private final Row row;
    private boolean array;
    private boolean pattern;
    private boolean symmetric;
    private @Nullable String weightName;

    MatrixMarketReader(Lines lines, EdgeCollector collector) {
        this.lines = lines;
        this.collector = collector;
        row = new Row(lines, Row.BLANKS);
    }

    /** The specification has two percent signs; a printf that was given two writes one. */
    public static boolean isBanner(String line) {
        return line.startsWith("%")
                && line.replace("%", "").stripLeading().toLowerCase(Locale.ROOT).startsWith("matrixmarket ");
    }

    Content read() throws IOException {
        readBanner();
        LabelComments labels = new LabelComments();
        do {
            if (!lines.next()) {
                throw new BadInput("the line with the matrix's size is missing");
            }
            labels.offer(lines.firstByte() == '%' ? lines.text() : "");
        } while (lines.firstByte() < 0 || lines.firstByte() == '%');
        long size = row.split().count(0, "the number of rows");
        if (row.count(1, "the number of columns") != size) {
            throw new BadInput(
                    "a graph's matrix is square, but this one is rectangular: " + size + " by " + row.text(1));
        }
        row.requireAtMost(array ? 2 : 3, "the size line");
        collector.declareVertices(size, labels.labels());
        long dense = symmetric ? size * (size + 1) / 2 : size * size;
        collector.declareEdges(
                size, array ? dense : row.count(2, "the number of entries"), lines, "on line " + lines.number());
        if (!pattern) {
            weightName = "value";
        }
        if (array) {
            readArray(size);
        } else {
            readCoordinates();
        }
        return new Content.Edges(weightName);
    }

    private void readBanner() throws IOException {
        if (!row.next("") || !isBanner(lines.text().strip().replace('\t', ' '))) {
            throw new BadInput(
                    "the %%MatrixMarket banner is missing; for a plain list give ", Option.FORMAT.to("edges"));
        }
        List<String> words = List.of(
                lines.text().replace("%", "").strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
        if (words.contains("complex")) {
            throw new BadInput("the matrix is complex, and complex weights have no order");
        }
        if (words.contains("skew-symmetric")) {
            throw new BadInput("the matrix is skew-symmetric, so each edge has two weights of opposite sign");
        }
        expect(words, 1, "matrix");
        array = expect(words, 2, "coordinate", "array").equals("array");
        pattern = expect(words, 3, "real", "integer", "pattern", "double", "unsigned-integer")
                .equals("pattern");
        symmetric = !expect(words, 4, "general", "symmetric", "hermitian").equals("general");
        if (array && pattern) {
            throw new BadInput("an array cannot be a pattern");
        }
    }

    private static String expect(List<String> words, int index, String... allowed) {
        String word = index < words.size() ? words.get(index) : "";
        if (!List.of(allowed).contains(word)) {
            throw new BadInput("word " + (index + 1) + " of the banner must be " + String.join(" or ", allowed)
                    + ", not " + Escapes.excerpt(word));
        }
        return word;
    }

    private void readCoordinates() throws IOException {
        if (!dropsZeros()) {
            collector.startPlainRows(lines, PlainRows.spaced((char) 0, pattern ? 2 : 3, 2));
        }
        for (collector.addPlainRows(lines); row.next("%"); collector.addPlainRows(lines)) {
            row.requireAtMost(pattern ? 2 : 3, "an entry of this matrix");
            int source = collector.source(row.integer(0, "the row"));
            int target = collector.target(row.integer(1, "the column"));
            if (pattern) {
                collector.addUnweighted(source, target);
            } else {
                addEntry(source, target, 2);
            }
        }
    }

    /** Reads column by column. A symmetric matrix has only the diagonal and what lies below it. */
    private void readArray(long size) throws IOException {
        long matrixRow = 1;
        long column = 1;
        long zeros = 0;
        while (row.next("%")) {
            row.requireAtMost(1, "an entry of an array");
            if (column > size) {
                throw new BadInput("there are more entries than a matrix of " + size + " by " + size + " has");
            }
            zeros += matrixRow != column && isZero(0) ? 1 : 0;
            addEntry(collector.source(matrixRow), collector.target(column), 0);
            if (++matrixRow > size) {
                column++;
                matrixRow = symmetric ? column : 1;
            }
        }
        if (zeros > 0 && !collector.options.has(Option.ZEROS)) {
            collector.findings.guessBetween(
                    "zeros off the diagonal (" + zeros + ") were taken as edges",
                    Option.ZEROS.to("edge"),
                    Option.ZEROS.to(Option.NONE));
        }
    }

    private void addEntry(int source, int target, int field) {
        if (dropsZeros() && isZero(field)) {
            collector.passOver();
        } else {
            collector.add(source, target, row, field);
        }
    }

    private boolean dropsZeros() {
        return collector.options.is(Option.ZEROS, Option.NONE);
    }

    private boolean isZero(int field) {
        return collector.weights.parse(row, field) && collector.weights.value() == 0;
    }
}
