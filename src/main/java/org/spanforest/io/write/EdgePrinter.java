package org.spanforest.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.spanforest.io.Format;
import org.spanforest.io.read.vertices.LabelComments;
import org.spanforest.io.read.vertices.VertexLabels;
import org.spanforest.text.Escapes;

/** Prints edges in one format. Any number of threads may print edges at once. */
public final class EdgePrinter {
    private final Format format;
    private final VertexLabels labels;
    private final boolean exact;
    private final boolean bare;
    private final boolean numbered;
    private final byte[][] around;

    /** {@code bare} leaves out the apostrophe that keeps a spreadsheet from running a label. */
    public EdgePrinter(Format format, VertexLabels labels, boolean exact, boolean bare) {
        this.format = format;
        this.labels = labels;
        this.exact = exact;
        this.bare = bare;
        numbered = format == Format.DIMACS || format == Format.MATRIX_MARKET;
        around = textAroundFields(format).stream()
                .map(text -> text.getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    /** Returns what stands before an edge's source, before its target, before its weight, and at its end. */
    private static List<String> textAroundFields(Format format) {
        return switch (format) {
            case EDGE_LIST, MATRIX_MARKET -> List.of("", " ", " ", "\n");
            case CSV -> List.of("", ",", ",", "\n");
            case TSV -> List.of("", "\t", "\t", "\n");
            case DIMACS -> List.of("a ", " ", " ", "\n");
            case GRAPHML ->
                List.of("    <edge source=\"", "\" target=\"", "\"><data key=\"weight\">", "</data></edge>\n");
            // Graphviz's own weight attribute steers the layout, and takes no negative value.
            case DOT -> List.of("  ", " -- ", " [label=\"", "\"];\n");
            default -> throw new IllegalArgumentException(format + " cannot be written");
        };
    }

    /** {@code ownLabels} is false if a format may number the vertices as it likes. */
    public void begin(long edges, boolean ownLabels, OutputStream out) throws IOException {
        int vertices = labels.size();
        switch (format) {
            case CSV -> write("source,target,weight\n", out);
            case TSV -> write("source\ttarget\tweight\n", out);
            case DIMACS -> {
                labelComments('c', ownLabels, out);
                write("p sp " + vertices + " " + edges + "\n", out);
            }
            case MATRIX_MARKET -> {
                write("%%MatrixMarket matrix coordinate " + (exact ? "integer" : "real") + " general\n", out);
                labelComments('%', ownLabels, out);
                write(vertices + " " + vertices + " " + edges + "\n", out);
            }
            case GRAPHML -> {
                write("""
                        <?xml version="1.0" encoding="UTF-8"?>
                        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                          <key id="weight" for="edge" attr.name="weight" attr.type="%s"/>
                          <graph edgedefault="undirected">
                        """.formatted(exact ? "long" : "double"), out);
                listVertices("    <node id=\"", "\"/>\n", out);
            }
            case DOT -> {
                write("graph {\n", out);
                listVertices("  ", ";\n", out);
            }
            default -> write("# source target weight\n", out);
        }
    }

    public void edge(TextBuffer text, int source, int target, long weight) {
        vertex(text.append(around[0], 0, around[0].length), source);
        vertex(text.append(around[1], 0, around[1].length), target);
        text.append(around[2], 0, around[2].length);
        if (exact) {
            text.append(weight);
        } else {
            text.append(Double.longBitsToDouble(weight));
        }
        text.append(around[3], 0, around[3].length);
    }

    public void end(OutputStream out) throws IOException {
        write(format == Format.GRAPHML ? "  </graph>\n</graphml>\n" : format == Format.DOT ? "}\n" : "", out);
        out.flush();
    }

    private void vertex(TextBuffer text, int vertex) {
        if (numbered) {
            text.append(vertex + 1L);
        } else if (format == Format.DOT || !labels.appendIfPlain(text, vertex)) {
            text.append(
                    switch (format) {
                        case CSV, TSV -> bare ? Escapes.field(labels.get(vertex)) : Escapes.cell(labels.get(vertex));
                        case GRAPHML -> xml(labels.unique(vertex));
                        case DOT -> Escapes.dot(labels.unique(vertex));
                        default -> Escapes.word(labels.get(vertex));
                    });
        }
    }

    private static String xml(String label) {
        if (!label.codePoints().allMatch(Escapes::fitsXml)) {
            throw new UncheckedIOException(
                    new IOException("XML cannot hold the control character in the label " + Escapes.excerpt(label)));
        }
        return Escapes.xml(label);
    }

    private void listVertices(String before, String after, OutputStream out) throws IOException {
        TextBuffer.writeRows(out, labels.size(), (text, vertex) -> {
            vertex(text.append(before), vertex);
            text.append(after);
        });
    }

    private void labelComments(char mark, boolean ownLabels, OutputStream out) throws IOException {
        if (ownLabels && !labels.countsFromOne()) {
            TextBuffer.writeRows(
                    out,
                    labels.size(),
                    (text, vertex) -> text.append(mark)
                            .append(LabelComments.write(vertex + 1, labels.unique(vertex)))
                            .append('\n'));
        }
    }

    private static void write(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
