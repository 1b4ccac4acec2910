package org.spanforest.io;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.text.Escapes;

/** A file could not be read as a graph. The message is one line that names the file, the line and the cause. */
public final class GraphReadException extends IOException {
    private static final long serialVersionUID = 1;

    private final String source;
    private final String preview;
    private final long line;
    private final boolean tooLarge;

    GraphReadException(
            String source,
            long line,
            String reason,
            boolean tooLarge,
            @Nullable Throwable cause,
            List<String> preview) {
        super(Escapes.oneLine(source + ": " + (line > 0 ? "line " + line + ": " : "") + reason), cause);
        this.source = source;
        this.preview = String.join("\n", preview);
        this.line = line;
        this.tooLarge = tooLarge;
    }

    /** Returns the name of the file. */
    public String source() {
        return source;
    }

    /** Returns the line, counted from 1, or 0 if the fault lies in no one line. */
    public long line() {
        return line;
    }

    /** Returns the first rows of a table that could be read in more than one way, as lines to show; or else none. */
    public List<String> preview() {
        return preview.lines().toList();
    }

    /** Returns whether the file may be sound, but does not fit in memory. */
    public boolean isTooLarge() {
        return tooLarge;
    }
}
