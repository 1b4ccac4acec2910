package org.spanforest.io.formats;

import java.io.IOException;
import org.spanforest.io.edges.EdgeCollector;

/** Recognises and reads one format. To add one, implement this, and give it a constant in the API's {@code Format}. */
public interface InputFormat {
    /** Which of the options that choose columns and attributes mean something. */
    enum Choices {
        NONE,
        WEIGHT,
        COLUMNS
    }

    /** Whether the content can be of no other format. */
    default boolean hasSignature(Opening file) {
        return false;
    }

    /**
     * Asked only if no format's signature was found.
     *
     * @param named whether the file's extension is this format's
     */
    default boolean isLikely(Opening file, boolean named) throws IOException {
        return false;
    }

    default Choices choices() {
        return Choices.NONE;
    }

    void read(Opening file, EdgeCollector collector) throws IOException;
}
