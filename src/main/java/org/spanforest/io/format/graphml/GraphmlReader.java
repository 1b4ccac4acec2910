package org.spanforest.io.format.graphml;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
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
import org.spanforest.io.read.RowSelection;
import org.spanforest.text.Escapes;

/** Reads GraphML as a stream. Nested graphs are flattened. No DTD is read, and no entity but XML's own is expanded. */
public final class GraphmlReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return file.input().isXml();
        }

        @Override
        public Content copyRows(FileStart file, EdgeCollector collector, RowSelection selection) throws IOException {
            GraphmlCopier.copy(file.input().asXml(), selection);
            return new Content.Edges(null);
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            InputKind.ATTRIBUTED_GRAPH.check(file.options());
            return new GraphmlReader(collector).read(file.input().asXml());
        }
    };
    private final EdgeCollector collector;
    private final NodeDeclarations nodes;
    private final AttributedEdges edges;

    /** The name of each key that edges can have, by its id. */
    private final Map<String, String> keys = new HashMap<>();

    /** The name of each key that nodes or the graph can have. */
    private final Map<String, String> otherKeys = new HashMap<>();

    private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
    private final Set<String> labelKeys = new HashSet<>();
    private String defaultLabel = "";
    private int depth;
    private boolean sawGraph;

    GraphmlReader(EdgeCollector collector) {
        this.collector = collector;
        nodes = new NodeDeclarations(collector);
        edges = new AttributedEdges(collector);
    }

    Content read(Reader text) throws IOException {
        try {
            XMLStreamReader xml = BoundedXml.over(text);
            collector.follow(() -> Math.max(0, xml.getLocation().getLineNumber()));
            while (nextChild(xml)) {
                if (!xml.getLocalName().equals("graphml")) {
                    throw new BadInput("this XML is " + Escapes.excerpt(xml.getLocalName()) + ", not GraphML");
                }
                readChildren(xml);
            }
        } catch (XMLStreamException malformed) {
            throw BoundedXml.explain(malformed);
        }
        edges.finish();
        nodes.finish();
        return new Content.Edges(edges.weight());
    }

    private void readChildren(XMLStreamReader xml) throws XMLStreamException {
        Limits.checkNesting(++depth);
        while (nextChild(xml)) {
            switch (xml.getLocalName()) {
                case "key" -> readKey(xml);
                case "graph" -> readGraph(xml);
                case "node" -> readNode(xml);
                case "edge" -> readEdge(xml);
                case "hyperedge" -> throw new BadInput("a hyperedge is not an edge between two vertices");
                case "data" -> readGraphData(xml);
                default -> readText(xml);
            }
        }
        depth--;
    }

    private void readGraphData(XMLStreamReader xml) throws XMLStreamException {
        boolean isCrs = "crs".equals(otherKeys.get(xml.getAttributeValue(null, "key")));
        String text = readText(xml);
        if (isCrs) {
            collector.attributes.noteCoordinateSystem(text);
        }
    }

    private void readGraph(XMLStreamReader xml) throws XMLStreamException {
        if (depth == 1 && sawGraph) {
            throw new BadInput("a second graph starts here; give one at a time");
        }
        sawGraph = true;
        if ("directed".equals(xml.getAttributeValue(null, "edgedefault"))) {
            collector.noteDirected();
        }
        readChildren(xml);
    }

    private void readNode(XMLStreamReader xml) throws XMLStreamException {
        String id = attribute(xml, "id");
        String label = defaultLabel;
        Map<String, String> values = nodes.keepsAttributes() ? new LinkedHashMap<>(nodeDefaults) : null;
        boolean declared = false;
        Limits.checkNesting(++depth);
        while (nextChild(xml)) {
            if (xml.getLocalName().equals("graph")) {
                // A node is numbered before those inside it.
                if (!declared) {
                    nodes.declare(id, label);
                }
                declared = true;
                readGraph(xml);
            } else if (xml.getLocalName().equals("data") && labelKeys.contains(attribute(xml, "key"))) {
                label = readText(xml);
            } else if (values != null && otherKeys.containsKey(xml.getAttributeValue(null, "key"))) {
                values.put(otherKeys.get(xml.getAttributeValue(null, "key")), readText(xml));
            } else {
                readText(xml);
            }
        }
        depth--;
        if (values != null) {
            nodes.describe(id, values);
        }
        if (!declared) {
            nodes.declare(id, label);
        }
    }

    private void readKey(XMLStreamReader xml) throws XMLStreamException {
        String id = attribute(xml, "id");
        String name = Objects.requireNonNullElse(xml.getAttributeValue(null, "attr.name"), id);
        String domain = Objects.requireNonNullElse(xml.getAttributeValue(null, "for"), "all");
        boolean forEdges = domain.equals("edge") || domain.equals("all");
        boolean forNodes = domain.equals("node") || domain.equals("all");
        if (!domain.equals("edge")) {
            otherKeys.put(id, name);
        }
        if (forNodes) {
            considerAsLabel(id, name);
        }
        if (forEdges) {
            keys.put(id, name);
            edges.declare(name);
        }
        String value = readDefault(xml);
        if (value != null && forNodes) {
            defaultLabel = labelKeys.contains(id) ? value : defaultLabel;
            nodeDefaults.put(name, value);
        }
        if (value != null && forEdges) {
            edges.setDefault(name, value);
        }
    }

    private @Nullable String readDefault(XMLStreamReader xml) throws XMLStreamException {
        String value = null;
        while (nextChild(xml)) {
            boolean isDefault = xml.getLocalName().equals("default");
            String text = readText(xml);
            value = isDefault ? text : value;
        }
        return value;
    }

    private void considerAsLabel(String id, String name) {
        if (name.equalsIgnoreCase(collector.options.get(Option.LABEL))) {
            labelKeys.add(id);
        } else if (!collector.options.has(Option.LABEL)
                && (name.equalsIgnoreCase("name") || name.equalsIgnoreCase("label"))) {
            collector.findings.note(
                    "the vertices are named by their ids; ", Option.LABEL.to(name), " names them by that attribute");
        }
    }

    private void readEdge(XMLStreamReader xml) throws XMLStreamException {
        if ("true".equals(xml.getAttributeValue(null, "directed"))) {
            collector.noteDirected();
        }
        int source = nodes.vertex(attribute(xml, "source"));
        int target = nodes.vertex(attribute(xml, "target"));
        Map<String, String> values = new LinkedHashMap<>();
        // This attribute is not in the specification, but some programs write it.
        String inline = xml.getAttributeValue(null, "weight");
        if (inline != null) {
            values.put("weight", inline);
        }
        while (nextChild(xml)) {
            if (xml.getLocalName().equals("data")) {
                String key = attribute(xml, "key");
                values.put(keys.getOrDefault(key, key), readText(xml));
            } else if (xml.getLocalName().equals("graph")) {
                readChildren(xml);
            } else {
                readText(xml);
            }
        }
        edges.add(source, target, values);
    }

    /** Reads to the end of the current element, and returns its own text, without that of its children. */
    private String readText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int inside = 1; inside > 0; ) {
            int event = xml.next();
            inside += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            Limits.checkNesting(depth + inside);
            if (inside == 1 && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
                Limits.checkField(text.append(xml.getText()).length(), "an element's text");
            }
        }
        return text.toString().strip();
    }

    private static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        if (value == null) {
            throw new BadInput("<" + xml.getLocalName() + "> has no " + name);
        }
        return value;
    }
}
