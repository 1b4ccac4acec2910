package org.spanforest.io.format.graphml;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;

/** An XML parser that reads no DTD, and refuses a tag or a comment that it would have to hold beyond the limit. */
final class BoundedXml extends StreamReaderDelegate {
    private static final String NO_LIMIT = "0";

    private long sinceEvent;

    private BoundedXml() {}

    static XMLStreamReader over(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Java 24 lowered these limits, and counts each &amp; against them. With no DTD, no entity can multiply.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", NO_LIMIT);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", NO_LIMIT);
        // The reader has a limit of its own on the depth, and the attributes keep the limit that Java 17 has.
        factory.setProperty("jdk.xml.maxElementDepth", NO_LIMIT);
        factory.setProperty("jdk.xml.elementAttributeLimit", "10000");
        BoundedXml xml = new BoundedXml();
        xml.setParent(factory.createXMLStreamReader(new FilterReader(text) {
            @Override
            public int read(char[] chars, int offset, int length) throws IOException {
                Limits.checkField(xml.sinceEvent, "an XML tag or comment");
                int count = in.read(chars, offset, length);
                xml.sinceEvent += count;
                return count;
            }
        }));
        return xml;
    }

    /** Returns the fault, unless it was one of reading, which is thrown. */
    static BadInput explain(XMLStreamException malformed) throws IOException {
        if (malformed.getNestedException() instanceof IOException failure) {
            throw failure;
        }
        return new BadInput("the XML is malformed: "
                + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*?Message: ", ""));
    }

    @Override
    public int next() throws XMLStreamException {
        sinceEvent = 0;
        return super.next();
    }
}
