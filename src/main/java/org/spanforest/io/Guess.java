package org.spanforest.io;

import java.util.List;
import org.spanforest.text.Escapes;

/**
 * A choice that a reader made where the file left room for doubt, or a warning that its values may not mean what they
 * were taken to mean. {@link GraphReader#withStrict} refuses the file in place of making a choice, but not for a
 * warning. Immutable.
 */
public final class Guess {
    private final String source;
    private final String message;
    private final List<String> preview;

    Guess(String source, String message, List<String> preview) {
        this.source = source;
        this.message = message;
        this.preview = List.copyOf(preview);
    }

    /** Returns the name of the file. */
    public String source() {
        return source;
    }

    /** Returns what was chosen, and how to confirm or correct it. */
    public String message() {
        return message;
    }

    /** Returns the first rows of a table under the roles that they were given, as lines to show; or else none. */
    public List<String> preview() {
        return preview;
    }

    @Override
    public String toString() {
        return Escapes.oneLine(source() + ": " + message);
    }
}
