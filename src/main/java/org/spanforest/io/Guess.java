package org.spanforest.io;

import java.util.ArrayList;
import java.util.List;
import org.spanforest.io.read.FileReport;
import org.spanforest.text.Escapes;

/**
 * A choice that a reader made where the file left room for doubt, or a warning that its values may not mean what they
 * were taken to mean. {@link GraphReader#withStrict} refuses the file in place of making a choice, but not for a
 * warning. Immutable.
 */
public final class Guess {
    private final FileReport report;
    private final String message;

    private Guess(FileReport report, String message) {
        this.report = report;
        this.message = message;
    }

    static List<Guess> in(List<FileReport> reports) {
        List<Guess> guesses = new ArrayList<>();
        for (FileReport report : reports) {
            report.guesses().forEach(message -> guesses.add(new Guess(report, message)));
        }
        return List.copyOf(guesses);
    }

    /** Returns the name of the file. */
    public String source() {
        return report.name();
    }

    /** Returns what was chosen, and how to confirm or correct it. */
    public String message() {
        return message;
    }

    /** Returns the first rows of a table under the roles that they were given, as lines to show; or else none. */
    public List<String> preview() {
        return report.preview();
    }

    @Override
    public String toString() {
        return Escapes.oneLine(source() + ": " + message);
    }
}
