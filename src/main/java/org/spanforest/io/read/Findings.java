package org.spanforest.io.read;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What was decided while one file was read, beyond what is certain. Not thread-safe. */
public final class Findings {
    private final ReadOptions options;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> guesses = new LinkedHashSet<>();
    private final Set<String> refusable = new LinkedHashSet<>();
    private final Set<Message> settings = new LinkedHashSet<>();
    private Supplier<List<String>> preview = List::of;

    /** Whether the file has turned out to hold points or a matrix. */
    public boolean isPointsOrMatrix;

    public Findings(ReadOptions options) {
        this.options = options;
    }

    /** Notes a fact that a user may want to know, in the parts of a {@link Message}. */
    public void note(Object... parts) {
        notes.add(options.say(Message.of(parts)));
    }

    /** Notes a choice that could be wrong, in the parts of a {@link Message}. A strict reader refuses the file. */
    public void guess(Object... parts) {
        warn(parts);
        refusable.add(options.say(Message.of(parts)));
    }

    /**
     * Warns that a file was read as written, but may not mean what the user thinks. The caller sees this among the
     * guesses. A strict reader accepts the file, since a file that is right can look the same.
     */
    public void warn(Object... parts) {
        note(parts);
        guesses.add(options.say(Message.of(parts)));
    }

    /** Notes a choice that one piece of advice confirms, and another corrects. */
    public void guessBetween(String choice, Message confirmation, Message correction) {
        settings.add(confirmation);
        guess(choice, "; give ", confirmation, " if that is right, or else ", correction);
    }

    /** Notes advice that says what was found. */
    public void settle(Message advice) {
        settings.add(advice);
    }

    /** Sets how to show the first rows. That is asked for only where it helps. */
    public void preview(Supplier<List<String>> rows) {
        preview = rows;
    }

    public List<String> preview() {
        return preview.get();
    }

    /** Returns the notes, among which the guesses are too. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the guesses for which a strict reader refuses the file. */
    public List<String> refusableGuesses() {
        return List.copyOf(refusable);
    }

    /** Returns the guesses, among which the warnings are too. */
    public List<String> guesses() {
        return List.copyOf(guesses);
    }

    /** Returns the options that leave nothing to a guess, as far as any can; they are empty if none is needed. */
    public String settings() {
        return settings.stream().reduce(Message::and).map(options::say).orElse("");
    }
}
