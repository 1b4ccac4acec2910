package org.spanforest.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.vertices.LabelComments;
import org.spanforest.io.vertices.VertexLabels;
import org.spanforest.text.Escapes;

/** The syntax of each writable format. */
public final class EdgePrinter {
    private static final int FLUSH_AT = 1 << 15;

    private final Syntax syntax;
    private final int vertices;
    private final @Nullable VertexLabels labels;
    private final boolean exact;
    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();

    /** Without {@code labels}, vertices are written as numbers. */
    public EdgePrinter(Syntax syntax, int vertices, @Nullable VertexLabels labels, boolean exact, OutputStream out) {
        this.syntax = syntax;
        this.vertices = vertices;
        this.labels = labels;
        this.exact = exact;
        this.out = out;
    }

    public void begin(long edges) throws IOException {
        switch (syntax) {
            case CSV -> text.append("source,target,weight\n");
            case TSV -> text.append("source\ttarget\tweight\n");
            case DIMACS -> {
                labelComments('c');
                text.append("p sp " + vertices + " " + edges + "\n");
            }
            case MATRIX_MARKET -> {
                text.append("%%MatrixMarket matrix coordinate " + (exact ? "integer" : "real") + " general\n");
                labelComments('%');
                text.append(vertices + " " + vertices + " " + edges + "\n");
            }
            case GRAPHML -> {
                text.append("""
                        <?xml version="1.0" encoding="UTF-8"?>
                        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                          <key id="weight" for="edge" attr.name="weight" attr.type="%s"/>
                          <graph edgedefault="undirected">
                        """.formatted(exact ? "long" : "double"));
                listVertices("    <node id=\"", "\"/>\n");
            }
            case DOT -> {
                text.append("graph {\n");
                listVertices("  ", ";\n");
            }
            default -> text.append("# source target weight\n");
        }
    }

    public void edge(int source, int target, long weight) throws IOException {
        switch (syntax) {
            case CSV -> row("", source, ",", target, ",", weight, "\n");
            case TSV -> row("", source, "\t", target, "\t", weight, "\n");
            case DIMACS -> row("a ", source, " ", target, " ", weight, "\n");
            case GRAPHML ->
                row(
                        "    <edge source=\"",
                        source,
                        "\" target=\"",
                        target,
                        "\"><data key=\"weight\">",
                        weight,
                        "</data></edge>\n");
            // Graphviz's own weight attribute steers the layout, and takes no negative value.
            case DOT -> row("  ", source, " -- ", target, " [label=\"", weight, "\"];\n");
            default -> row("", source, " ", target, " ", weight, "\n");
        }
    }

    public void end() throws IOException {
        text.append(syntax == Syntax.GRAPHML ? "  </graph>\n</graphml>\n" : syntax == Syntax.DOT ? "}\n" : "");
        flushFrom(0);
        out.flush();
    }

    private void row(String start, int source, String between, int target, String before, long weight, String end)
            throws IOException {
        text.append(start);
        vertex(source).append(between);
        vertex(target).append(before);
        if (exact) {
            text.append(weight);
        } else {
            text.append(Double.longBitsToDouble(weight));
        }
        text.append(end);
        flushFrom(FLUSH_AT);
    }

    private StringBuilder vertex(int vertex) throws IOException {
        if (syntax == Syntax.DIMACS || syntax == Syntax.MATRIX_MARKET) {
            return text.append(vertex + 1);
        }
        if (labels == null) {
            return text.append(vertex);
        }
        return text.append(
                switch (syntax) {
                    case CSV, TSV -> Escapes.cell(labels.get(vertex));
                    case GRAPHML -> xml(labels.unique(vertex));
                    case DOT -> Escapes.dot(labels.unique(vertex));
                    default -> Escapes.word(labels.get(vertex));
                });
    }

    private static String xml(String label) throws IOException {
        if (!label.codePoints().allMatch(Escapes::fitsXml)) {
            throw new IOException("XML cannot hold the control character in the label " + Escapes.excerpt(label));
        }
        return Escapes.xml(label);
    }

    private void listVertices(String before, String after) throws IOException {
        for (int vertex = 0; vertex < vertices; vertex++) {
            text.append(before);
            vertex(vertex).append(after);
            flushFrom(FLUSH_AT);
        }
    }

    private void labelComments(char mark) throws IOException {
        if (labels == null || labels.countsFromOne()) {
            return;
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            text.append(mark)
                    .append(LabelComments.write(vertex + 1, labels.unique(vertex)))
                    .append('\n');
            flushFrom(FLUSH_AT);
        }
    }

    private void flushFrom(int length) throws IOException {
        if (text.length() >= length) {
            out.write(text.toString().getBytes(UTF_8));
            text.setLength(0);
        }
    }
}
