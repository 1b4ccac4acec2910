package org.spanforest.io.format.steinlib;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.text.Escapes;

/** Reads the graph and the terminals of SteinLib's STP format, which the PACE challenge of 2018 used too. */
public final class SteinLibReader implements InputFormat {
    @Override
    public boolean hasSignature(FileStart file) {
        return file.shows("(?i)\\A(33D32945|SECTION\\s+(Graph|Comments?)\\n)");
    }

    @Override
    public Content read(FileStart file, EdgeCollector collector) throws IOException {
        InputKind.OTHER_GRAPH.check(file.options());
        Lines lines = file.lines();
        do {
            if (!lines.next()) {
                throw new BadInput("there is no 'SECTION Graph'");
            }
        } while (!lines.text().strip().matches("(?i)SECTION\\s+Graph"));
        Row row = new Row(lines, Row.BLANKS);
        if (!row.next("#") || !row.text(0).equalsIgnoreCase("nodes")) {
            throw new BadInput("the graph section must start with 'Nodes n'");
        }
        long vertices = row.count(1, "the number of nodes");
        collector.declareVertices(vertices, List.of());
        long declared = 0;
        while (row.next("#")) {
            switch (row.text(0).toLowerCase(Locale.ROOT)) {
                case "edges", "arcs" -> {
                    declared += row.count(1, "the number of edges");
                    collector.declareEdges(vertices, declared, lines, "on line " + lines.number());
                }
                case "e", "a" -> readEdge(row, collector);
                case "end" -> {
                    if (file.options().has(ReadOptions.Mode.READS_TERMINALS)) {
                        readLaterSections(row, vertices, collector);
                    } else {
                        collector.findings.note("the sections about terminals were not read");
                    }
                    return new Content.Edges(collector.seen() > 0 ? "column 3" : null);
                }
                default -> throw new BadInput(Escapes.excerpt(row.text(0)) + " is not a keyword of the graph section");
            }
        }
        throw new BadInput("the file is cut off: the graph section has no END");
    }

    private static void readEdge(Row row, EdgeCollector collector) {
        row.requireAtMost(4, "an edge");
        if (row.text(0).equalsIgnoreCase("a")) {
            collector.noteDirected();
        }
        int source = collector.source(row.integer(1, "the source"));
        int target = collector.target(row.integer(2, "the target"));
        collector.add(source, target, row, 3);
    }

    private static void readLaterSections(Row row, long vertices, EdgeCollector collector) throws IOException {
        while (row.next("#")) {
            String section =
                    row.text(0).equalsIgnoreCase("section") ? row.text(1).toLowerCase(Locale.ROOT) : "";
            if (section.equals("terminals")) {
                readTerminals(row, vertices, collector);
            } else if (!List.of("", "comment", "comments", "coordinates", "tree")
                    .contains(section)) {
                collector.findings.warn(
                        "the section " + Escapes.excerpt(row.text(1)) + " was not read, and may change the problem");
            }
        }
    }

    private static void readTerminals(Row row, long vertices, EdgeCollector collector) throws IOException {
        if (!row.next("#") || !row.text(0).equalsIgnoreCase("terminals")) {
            throw new BadInput("the section of terminals must start with 'Terminals k'");
        }
        long declared = row.count(1, "the number of terminals");
        long found = 0;
        while (row.next("#")) {
            String keyword = row.text(0).toLowerCase(Locale.ROOT);
            if (keyword.equals("end")) {
                if (found != declared) {
                    throw new BadInput("the file has " + found + " terminals, not the " + declared + " declared");
                }
                return;
            }
            if (!keyword.equals("t") && !keyword.equals("root")) {
                throw new BadInput(Escapes.excerpt(row.text(0))
                        + " is no plain terminal; prizes and other variants of the problem are not solved");
            }
            row.requireAtMost(2, "a terminal");
            long terminal = row.integer(1, "the terminal");
            if (terminal < 1 || terminal > vertices) {
                throw new BadInput("the terminal " + terminal + " is not among the nodes 1 to " + vertices);
            }
            collector.attributes.terminals.add(Long.toString(terminal));
            found += keyword.equals("t") ? 1 : 0;
        }
        throw new BadInput("the file is cut off: the section of terminals has no END");
    }
}
