package org.spanforest.cli.flags;

import picocli.CommandLine.Option;

/** The options of every command that prints a summary, and can write the vertices' labels to a table. */
public final class ReportFlags {
    @Option(names = "--json", order = 9, description = "Print the summary as one JSON object.")
    public boolean json;

    @Option(
            names = "--bare-labels",
            order = 9,
            description = "For programs: no ' before labels that a spreadsheet would run.")
    public boolean bareLabels;
}
