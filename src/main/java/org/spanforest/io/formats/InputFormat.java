package org.spanforest.io.formats;

import java.io.IOException;
import java.util.Set;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.RowSelection;

/** Recognises and reads one format. To add one, implement this, and give it a constant in the API's {@code Format}. */
public interface InputFormat {
    /** The options that only some formats heed. */
    enum Choice {
        ENDS,
        WEIGHT,
        LABEL,
        ZEROS,
        POINTS
    }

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

    default Set<Choice> choices() {
        return Set.of();
    }

    void read(FileStart file, EdgeCollector collector) throws IOException;

    /** Writes some of the edges again, as they stand in the file. */
    default void copyRows(FileStart file, EdgeCollector collector, RowSelection selection) throws IOException {
        throw new BadInput(0, "--rows needs a table or GraphML; in this format -o alone writes all that an edge has");
    }
}
