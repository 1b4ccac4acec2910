package org.spanforest.cli.command;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.io.IOException;
import java.util.List;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.io.GraphReader;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.IncrementalReader;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.SkippedEdges;
import org.spanforest.text.Escapes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show how a file is read, without solving it.", sortOptions = false, abbreviateSynopsis = true)
public final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A graph, points or a matrix; - is standard input.")
    String file = "";

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Override
    public List<String> idleOptions() {
        return List.of("--maximum");
    }

    /** It reads the whole file, since a late row can be refused too, but keeps no edge. */
    @Override
    public void run(Console console) throws IOException {
        console.print(reading.readSources(ReadFlags.sources(List.of(file), console), console, (reader, sources) -> {
            GraphReader inspecting = IO_ACCESS.withMode(
                    IO_ACCESS.withMode(reader, ReadOptions.Mode.INSPECTS), ReadOptions.Mode.TAKES_DISTANCES);
            IncrementalReader read = new IncrementalReader(inspecting, new SkippedEdges());
            read.read(sources.get(0));
            int vertices = read.finish().labels().size();
            return describe(read.files(), vertices, read.settings());
        }));
    }

    private static String describe(List<FileReport> files, int vertices, String settings) {
        FileReport report = files.get(0);
        StringBuilder text = new StringBuilder(
                Solution.describe(FileReport.summariesOf(files), FileReport.guessesOf(files), report.roles() != null));
        text.append("graph    " + Solution.count(vertices, "vertex", "vertices") + ", "
                + Solution.count(report.summary().edges(), "edge", "edges") + "\n");
        report.guesses().forEach(guess -> text.append("guess    " + Escapes.oneLine(guess) + "\n"));
        text.append("flags    " + (settings.isEmpty() ? "none are needed" : Escapes.oneLine(settings)));
        return report.preview().isEmpty() ? text.toString() : text + "\n\n" + String.join("\n", report.preview());
    }
}
