package org.spanforest.io.format.graphml;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.RowSelection;
import org.spanforest.text.Escapes;

/** Writes a GraphML file again, without the edges that were not chosen. */
final class GraphmlCopier {
    private final XMLStreamReader xml;
    private final RowSelection selection;

    /** Blanks are held back, so that an edge that is left out takes its indentation along. */
    private final StringBuilder blanks = new StringBuilder();

    private final Deque<String> open = new ArrayDeque<>();

    private GraphmlCopier(XMLStreamReader xml, RowSelection selection) {
        this.xml = xml;
        this.selection = selection;
    }

    static void copy(Reader text, RowSelection selection) throws IOException {
        selection.begin(null);
        try {
            new GraphmlCopier(BoundedXml.over(text), selection).copyAll();
        } catch (XMLStreamException malformed) {
            throw BoundedXml.explain(malformed);
        }
    }

    private void copyAll() throws XMLStreamException {
        selection.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    if (isEdge() && !selection.takesNext()) {
                        skipElement();
                    } else {
                        writeStart();
                    }
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    open.pop();
                    write("</" + name(xml.getPrefix(), xml.getLocalName()) + ">");
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
                    writeText(xml.getText());
                case XMLStreamConstants.COMMENT -> write("<!--" + xml.getText() + "-->");
                default -> {}
            }
        }
        write("\n");
    }

    private boolean isEdge() {
        boolean edge = xml.getLocalName().equals("edge") && !open.contains("data") && !open.contains("key");
        if (edge && open.contains("edge")) {
            throw nested();
        }
        return edge;
    }

    private void skipElement() throws XMLStreamException {
        blanks.setLength(0);
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (event == XMLStreamConstants.START_ELEMENT
                    && depth == 2
                    && xml.getLocalName().equals("graph")) {
                throw nested();
            }
        }
    }

    private void writeStart() {
        open.push(xml.getLocalName());
        write("<" + name(xml.getPrefix(), xml.getLocalName()));
        for (int index = 0; index < xml.getNamespaceCount(); index++) {
            String prefix = xml.getNamespacePrefix(index);
            writeAttribute(
                    prefix == null || prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix,
                    Objects.toString(xml.getNamespaceURI(index), ""));
        }
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            // These count the edges, and would be wrong.
            if (!xml.getAttributeLocalName(index).startsWith("parse.")) {
                writeAttribute(
                        name(xml.getAttributePrefix(index), xml.getAttributeLocalName(index)),
                        xml.getAttributeValue(index));
            }
        }
        selection.write(">");
    }

    private void writeAttribute(String name, String value) {
        selection.write(" " + name + "=\"" + Escapes.xml(value) + '"');
    }

    private void writeText(String text) {
        if (xml.isWhiteSpace()) {
            blanks.append(text);
        } else {
            write(Escapes.xml(text));
        }
    }

    private void write(String markup) {
        selection.write(blanks + markup);
        blanks.setLength(0);
    }

    private static String name(@Nullable String prefix, String local) {
        return prefix == null || prefix.isEmpty() ? local : prefix + ":" + local;
    }

    private static BadInput nested() {
        return new BadInput(0, "an edge has a graph nested in it, so the edge cannot be copied or left out by itself");
    }
}
