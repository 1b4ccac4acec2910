package org.spanforest.io.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.text.Escapes;

/** A fault with its file and line, on its way to becoming the API's exception. */
public final class ReadFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final String source;
    public final long line;
    public final boolean tooLarge;
    public final String preview;

    public ReadFailure(
            String source,
            long line,
            String reason,
            boolean tooLarge,
            @Nullable Throwable cause,
            List<String> preview) {
        super(Escapes.oneLine(source + ": " + (line > 0 ? "line " + line + ": " : "") + reason), cause, false, false);
        this.source = source;
        this.line = line;
        this.preview = String.join("\n", preview);
        this.tooLarge = tooLarge;
    }
}
