package org.spanforest.io.format.pajek;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.text.Escapes;

/** Reads a Pajek network: {@code *Vertices}, then any sections of edges or arcs, as pairs, lists or a matrix. */
public final class PajekReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return file.shows("(?im)\\A\\*(vertices|network)\\s|^\\*vertices[ \\t]+\\d+([ \\t]+\\d+)?$");
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            InputKind.OTHER_GRAPH.check(file.options());
            return new PajekReader(file.lines(), collector).read();
        }
    };
    /** What may follow an edge's ends in place of a weight. */
    private static final Set<String> DRAWING = Set.of(
            "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1", "a2",
            "k1", "k2");

    private final Lines lines;
    private final EdgeCollector collector;
    private final Row row;
    private final Map<Long, String> labels = new HashMap<>();
    private long vertices = -1;

    /** The first mode of a two-mode network has this many vertices. */
    private long firstMode;

    /** Whether the row holds a line. */
    private boolean more;

    private @Nullable String weightName;

    PajekReader(Lines lines, EdgeCollector collector) {
        this.lines = lines;
        this.collector = collector;
        row = new Row(lines, Row.BLANKS);
    }

    Content read() throws IOException {
        skipProse();
        while (more) {
            String section = row.text(0).toLowerCase(Locale.ROOT);
            if (vertices < 0 && section.matches("\\*(edges|arcs|matrix).*")) {
                throw new BadInput("a Pajek network starts with *Vertices");
            }
            if (section.startsWith("*arcs")) {
                collector.noteDirected();
            }
            switch (section) {
                case "*network", "*vertices" -> startNetwork(section);
                case "*edges", "*arcs" -> forEachRow(this::readPair);
                case "*edgeslist", "*arcslist" -> forEachRow(this::readList);
                case "*matrix" -> readMatrix();
                case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy" -> skipVertexData();
                case "*description", "*comment" -> skipProse();
                default -> throw new BadInput(Escapes.excerpt(row.text(0)) + " is no Pajek section");
            }
        }
        if (vertices < 0) {
            throw new BadInput("there is no network: a Pajek network starts with *Vertices");
        }
        return new Content.Edges(weightName);
    }

    private void startNetwork(String section) throws IOException {
        if (vertices >= 0) {
            throw new BadInput("a second network starts here; give one at a time");
        }
        if (section.equals("*network")) {
            advance();
            return;
        }
        vertices = Limits.checkVertices(row.count(1, "the number of vertices"));
        firstMode = row.size() > 2 ? Math.min(vertices, row.count(2, "the size of the first mode")) : 0;
        collector.ids().limit(1, vertices);
        forEachRow(() -> {
            long id = row.integer(0, "a vertex's number");
            collector.ids().check(id);
            labels.put(id, row.text(1));
        });
        boolean labelled = labels.size() == vertices;
        collector.declareVertices(
                vertices,
                labelled
                        ? LongStream.rangeClosed(1, vertices)
                                .mapToObj(id -> labels.getOrDefault(id, ""))
                                .toList()
                        : List.of());
    }

    private void readPair() {
        int first = firstAfterRelation();
        int source = collector.source(row.integer(first, "the source"));
        int target = collector.target(row.integer(first + 1, "the target"));
        String third = row.text(first + 2);
        if (third.isEmpty() || third.startsWith("[") || DRAWING.contains(third.toLowerCase(Locale.ROOT))) {
            collector.addUnweighted(source, target);
        } else {
            weightName = "value";
            collector.add(source, target, row, first + 2);
        }
    }

    private void readList() {
        int first = firstAfterRelation();
        // A minus sign only says which way the line runs.
        int source = collector.source(Math.abs(row.integer(first, "the source")));
        for (int field = first + 1; field < row.size(); field++) {
            collector.addUnweighted(source, collector.target(Math.abs(row.integer(field, "a neighbour"))));
        }
    }

    /** A line of a network with several relations may start with {@code 2:}. */
    private int firstAfterRelation() {
        return row.text(0).endsWith(":") ? 1 : 0;
    }

    /** Reads row by row, over any number of lines. Here a zero is the absence of an edge. */
    private void readMatrix() throws IOException {
        long columns = vertices - firstMode;
        long entries = (firstMode > 0 ? firstMode : vertices) * columns;
        weightName = "value";
        long entry = 0;
        for (advance(); inSection(); advance()) {
            for (int field = 0; field < row.size(); field++, entry++) {
                boolean zero = collector.weights.parse(row, field) && collector.weights.value() == 0;
                if (!zero && entry < entries) {
                    collector.add(
                            collector.source(entry / columns + 1),
                            collector.target(firstMode + entry % columns + 1),
                            row,
                            field);
                }
            }
        }
        if (entry != entries) {
            throw new BadInput("the matrix should have " + entries + " entries, but has " + entry);
        }
    }

    /** These sections of a project file have a {@code *Vertices} line of their own. */
    private void skipVertexData() throws IOException {
        skipProse();
        if (more && row.text(0).equalsIgnoreCase("*vertices")) {
            skipProse();
        }
    }

    /** Skips to the next section. The lines are not split, since their quotes need not pair. */
    private void skipProse() throws IOException {
        do {
            more = lines.next();
        } while (more && (lines.firstByte() != '*' || !lines.text().strip().matches("(?s)\\*\\p{Alpha}.*")));
        if (more) {
            row.split();
        }
    }

    private void forEachRow(Runnable action) throws IOException {
        for (advance(); inSection(); advance()) {
            action.run();
        }
    }

    private boolean inSection() {
        return more && lines.firstByte() != '*';
    }

    private void advance() throws IOException {
        more = row.next("%#");
    }
}
