package org.spanforest.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spanforest.io.Guess;
import org.spanforest.text.Escapes;

/**
 * A command's three streams. Results go to {@code out}, and everything else to {@code err}.
 *
 * @param showsProgress whether {@code err} is a terminal
 */
public record Console(InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
    /** Java cannot ask about standard error alone, so the launcher does. */
    public static boolean isTerminal() {
        String told = System.getenv("SPANFOREST_TERMINAL");
        int release = Runtime.version().feature();
        // From Java 22 to 24 there is a console even without a terminal.
        return told == null ? (release < 22 || release > 24) && hasConsole() : told.equals("1");
    }

    public void print(Object result) throws IOException {
        try {
            out.write((result + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException failure) {
            throw new IOException("cannot write to standard output: " + failure.getMessage(), failure);
        }
    }

    /** A summary goes to standard error if standard output has a result already. */
    public void summarise(String summary, boolean outIsTaken) throws IOException {
        if (outIsTaken) {
            showOnError(summary + "\n");
        } else {
            print(summary);
        }
    }

    public void note(String line) {
        showOnError(Escapes.oneLine(line) + "\n");
    }

    /** Shows each guess once, however many files it was made for, with the first rows of the first of them. */
    public void warn(List<Guess> guesses) {
        Set<String> shown = new HashSet<>();
        List<Guess> different =
                guesses.stream().filter(guess -> shown.add(guess.message())).toList();
        for (int index = 0; index < different.size(); index++) {
            Guess guess = different.get(index);
            note("warning: " + guess);
            if (index + 1 == different.size()
                    || !different.get(index + 1).source().equals(guess.source())) {
                preview(guess.preview());
            }
        }
    }

    public void preview(List<String> rows) {
        rows.forEach(row -> note("    " + row));
    }

    void showOnError(String text) {
        PrintStream stream = new PrintStream(err, false, UTF_8);
        stream.print(text);
        stream.flush();
    }

    @SuppressWarnings("SystemConsoleNull") // Only the releases in which null means no terminal are asked.
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
