package org.spanforest.io.formats;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.edges.AttributedEdges;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.text.Escapes;

/** Reads GraphML as a stream. Nested graphs are flattened. No DTD is read, and no entity but XML's own is expanded. */
public final class GraphmlReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(Opening file) {
            return file.input().isXml();
        }

        @Override
        public Choices choices() {
            return Choices.WEIGHT;
        }

        @Override
        public void read(Opening file, EdgeCollector collector) throws IOException {
            new GraphmlReader(collector).read(file.input().asXml());
        }
    };
    private final EdgeCollector collector;
    private final NodeDeclarations nodes;
    private final AttributedEdges edges;

    /** The name of each key that edges can have, by its id. */
    private final Map<String, String> keys = new HashMap<>();

    private final Map<String, String> defaults = new LinkedHashMap<>();
    private int depth;
    private boolean sawGraph;

    GraphmlReader(EdgeCollector collector) {
        this.collector = collector;
        nodes = new NodeDeclarations(collector);
        edges = new AttributedEdges(collector);
    }

    void read(Reader text) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            collector.follow(() -> Math.max(0, xml.getLocation().getLineNumber()));
            while (nextChild(xml)) {
                if (!xml.getLocalName().equals("graphml")) {
                    throw new BadInput("this XML is " + Escapes.excerpt(xml.getLocalName()) + ", not GraphML");
                }
                readChildren(xml);
            }
        } catch (XMLStreamException malformed) {
            if (malformed.getNestedException() instanceof IOException failure) {
                throw failure;
            }
            String message = String.valueOf(malformed.getMessage());
            throw new BadInput("the XML is malformed: "
                    + message.substring(message.indexOf("Message:") + 1).replace("essage: ", ""));
        }
        edges.finish();
        nodes.finish();
    }

    private void readChildren(XMLStreamReader xml) throws XMLStreamException {
        Limits.checkNesting(++depth);
        while (nextChild(xml)) {
            switch (xml.getLocalName()) {
                case "key" -> readKey(xml);
                case "graph" -> readGraph(xml);
                case "node" -> {
                    nodes.declare(attribute(xml, "id"), "");
                    readChildren(xml);
                }
                case "edge" -> readEdge(xml);
                case "hyperedge" -> throw new BadInput("a hyperedge is not an edge between two vertices");
                default -> readText(xml);
            }
        }
        depth--;
    }

    private void readGraph(XMLStreamReader xml) throws XMLStreamException {
        if (depth == 1 && sawGraph) {
            throw new BadInput("a second graph starts here; give one at a time");
        }
        sawGraph = true;
        readChildren(xml);
    }

    private void readKey(XMLStreamReader xml) throws XMLStreamException {
        String id = attribute(xml, "id");
        String name = Objects.requireNonNullElse(xml.getAttributeValue(null, "attr.name"), id);
        String domain = Objects.requireNonNullElse(xml.getAttributeValue(null, "for"), "all");
        boolean forEdges = domain.equals("edge") || domain.equals("all");
        if (forEdges) {
            keys.put(id, name);
            edges.declare(name);
        }
        while (nextChild(xml)) {
            boolean isDefault = xml.getLocalName().equals("default");
            String value = readText(xml);
            if (forEdges && isDefault) {
                defaults.put(name, value);
            }
        }
    }

    private void readEdge(XMLStreamReader xml) throws XMLStreamException {
        int source = nodes.vertex(attribute(xml, "source"));
        int target = nodes.vertex(attribute(xml, "target"));
        Map<String, String> values = new LinkedHashMap<>(defaults);
        // Not in the specification, but some programs write it.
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
                Limits.checkLine(text.append(xml.getText()).length());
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
