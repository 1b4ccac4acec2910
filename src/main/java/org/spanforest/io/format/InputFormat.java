package org.spanforest.io.format;

import java.io.IOException;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.RowSelection;

/** Recognises and reads one format. {@link InputFormats} has one for each format. */
public interface InputFormat {
    /** Returns whether the content can be of no other format. */
    default boolean hasSignature(FileStart file) {
        return false;
    }

    /**
     * Returns whether the content looks like this format. It is asked only if no format's signature was found.
     *
     * @param named whether the file's extension is this format's
     */
    default boolean isLikely(FileStart file, boolean named) throws IOException {
        return false;
    }

    /** It first has its {@link org.spanforest.io.read.InputKind} check the options. */
    Content read(FileStart file, EdgeCollector collector) throws IOException;

    /** Writes some of the edges again, as they stand in the file. */
    default Content copyRows(FileStart file, EdgeCollector collector, RowSelection selection) throws IOException {
        throw new BadInput(
                0,
                "rows can be copied only from a table or GraphML; in this format ",
                new Message("-o alone", "GraphWriter"),
                " writes all that an edge has");
    }
}
