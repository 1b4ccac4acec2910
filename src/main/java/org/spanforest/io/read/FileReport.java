package org.spanforest.io.read;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Guess;
import org.spanforest.io.table.infer.ColumnRoles;

/**
 * How one file was read: the summary that the API shows, and what only later files and the guesses need.
 *
 * @param guesses these are among the summary's notes too
 * @param preview the first rows under their roles, if there are guesses or the file is being inspected
 * @param roles the columns of a table of edges
 */
public record FileReport(
        FileSummary summary,
        List<String> guesses,
        List<String> preview,
        @Nullable ColumnRoles roles) {
    public static List<FileSummary> summariesOf(List<FileReport> reports) {
        return reports.stream().map(FileReport::summary).toList();
    }

    public static List<Guess> guessesOf(List<FileReport> reports) {
        return reports.stream()
                .flatMap(report ->
                        report.guesses.stream().map(guess -> IO_ACCESS.guess(report.name(), guess, report.preview)))
                .toList();
    }

    public String name() {
        return summary.name();
    }

    FileReport withGuess(String guess) {
        return new FileReport(
                new FileSummary(
                        summary.name(),
                        summary.format(),
                        summary.source(),
                        summary.target(),
                        summary.weight(),
                        summary.edges(),
                        summary.skipped(),
                        appended(summary.notes(), guess)),
                appended(guesses, guess),
                preview,
                roles);
    }

    private static List<String> appended(List<String> lines, String last) {
        return Stream.concat(lines.stream(), Stream.of(last)).toList();
    }
}
