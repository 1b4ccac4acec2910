package org.spanforest.io.format.gml;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.spanforest.io.format.AttributedEdges;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.format.NodeDeclarations;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.text.Escapes;

/** Reads GML: lists of keys and values, of which {@code graph} holds each {@code node} and {@code edge}. */
public final class GmlReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return file.shows("(?i)\\A(graph|creator|version|comment)\\b")
                    && file.shows("(?i)(\\A|\\s)graph\\s*\\[\\s*[\\w#\\]]");
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            InputKind.ATTRIBUTED_GRAPH.check(file.options());
            return new GmlReader(file.lines(), collector).read();
        }
    };

    private interface ListReader {
        void read(String key) throws IOException;
    }

    private final EdgeCollector collector;
    private final GmlTokens tokens;
    private final NodeDeclarations nodes;
    private final AttributedEdges edges;
    private int depth;
    private boolean sawGraph;

    GmlReader(Lines lines, EdgeCollector collector) {
        this.collector = collector;
        tokens = new GmlTokens(lines);
        nodes = new NodeDeclarations(collector);
        edges = new AttributedEdges(collector);
    }

    Content read() throws IOException {
        readPairs(key -> {
            if (!key.equalsIgnoreCase("graph")) {
                readList(this::skip);
            } else if (sawGraph) {
                throw new BadInput("a second graph starts here; give one at a time");
            } else {
                sawGraph = true;
                Map<String, String> graph = readList(this::readItem);
                collector.attributes.noteCoordinateSystem(graph.getOrDefault("crs", ""));
                if ("1".equals(graph.get("directed"))) {
                    collector.noteDirected();
                }
            }
        });
        if (!sawGraph) {
            throw new BadInput("there is no 'graph [' in this GML file");
        }
        edges.finish();
        nodes.finish();
        return new Content.Edges(edges.weight());
    }

    private void readItem(String key) throws IOException {
        // Gephi, yEd and Cytoscape put a node's place into a list of its own.
        Map<String, String> graphics = new HashMap<>();
        Map<String, String> values = readList(inner -> {
            Map<String, String> nested = readList(this::skip);
            graphics.putAll(inner.equalsIgnoreCase("graphics") ? nested : Map.of());
        });
        if (key.equalsIgnoreCase("node")) {
            String label =
                    values.getOrDefault(Objects.requireNonNullElse(collector.options.get(Option.LABEL), "label"), "");
            String id = take(values, "id", "a node");
            nodes.declare(id, label);
            Stream.of("x", "y")
                    .filter(graphics::containsKey)
                    .forEach(axis -> values.putIfAbsent(axis, graphics.get(axis)));
            nodes.describe(id, values);
        } else if (key.equalsIgnoreCase("edge")) {
            int source = nodes.vertex(take(values, "source", "an edge"));
            edges.add(source, nodes.vertex(take(values, "target", "an edge")), values);
        }
    }

    private static String take(Map<String, String> values, String key, String owner) {
        String value = values.remove(key);
        if (value == null) {
            throw new BadInput(owner + " has no " + key);
        }
        return value;
    }

    private void skip(String key) throws IOException {
        readList(this::skip);
    }

    /** Reads from just after an opening bracket. */
    private Map<String, String> readList(ListReader lists) throws IOException {
        Limits.checkNesting(++depth);
        Map<String, String> values = readPairs(lists);
        depth--;
        return values;
    }

    /** Returns the plain values up to the end of the current list, and hands on the lists among them. */
    private Map<String, String> readPairs(ListReader lists) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        GmlTokens.Kind closing = depth == 0 ? GmlTokens.Kind.END : GmlTokens.Kind.CLOSE;
        for (GmlTokens.Kind kind = tokens.next(); kind != closing; kind = tokens.next()) {
            if (kind != GmlTokens.Kind.WORD) {
                throw new BadInput(
                        kind == GmlTokens.Kind.END
                                ? "the file is cut off: a ']' is missing"
                                : "a key should come next");
            }
            String key = tokens.text();
            switch (tokens.next()) {
                case OPEN -> lists.read(key);
                case WORD, STRING -> values.put(key, tokens.text());
                default -> throw new BadInput(Escapes.excerpt(key) + " has no value");
            }
        }
        return values;
    }
}
