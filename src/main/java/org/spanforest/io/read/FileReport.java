package org.spanforest.io.read;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.table.infer.ColumnRoles;

/**
 * How one file was read, with its format by name. The API's {@code FileSummary} shows a part of this.
 *
 * @param notes the guesses too
 * @param preview the first rows under their roles, if there are guesses or the file is being inspected
 * @param roles the columns of a table of edges
 */
public record FileReport(
        String name,
        String format,
        @Nullable String weight,
        long edges,
        long skipped,
        List<String> notes,
        List<String> guesses,
        List<String> preview,
        @Nullable ColumnRoles roles) {
    public FileReport withGuess(String guess) {
        return new FileReport(
                name,
                format,
                weight,
                edges,
                skipped,
                Stream.concat(notes.stream(), Stream.of(guess)).toList(),
                Stream.concat(guesses.stream(), Stream.of(guess)).toList(),
                preview,
                roles);
    }
}
