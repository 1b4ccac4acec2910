package org.spanforest.io.format;

import java.util.List;
import org.spanforest.io.read.BadInput;

/** Recognises files that are not graphs in a known format, so that none is taken for an edge list. */
public final class ForeignFormats {
    /** Pairs of a pattern for a file's first lines and what it then is. */
    private static final List<String> TEXTS = List.of(
            "(?i)\\A(strict\\s+)?(di)?graph(\\s+(\\w+|\"[^\"]*\"))?\\s*\\{", "a DOT file",
            "\\A(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])", "JSON",
            "\\A(Weighted)?AdjacencyGraph\\s", "a PBBS adjacency graph",
            "\\Aversion https://git-lfs", "a Git LFS pointer, and not the file itself: fetch that with 'git lfs pull'",
            "\\ALEDA\\.GRAPH", "a LEDA file",
            "(?i)\\Adl[\\s,]+(n[rcm]?|format)\\s*=", "a UCINET DL file",
            "(?i)\\Anodedef>", "a GDF file");

    private ForeignFormats() {}

    /** With chosen columns, an ARFF file's head may pass as a title. So then it is named only if that fails. */
    public static void refuseArff(FileStart file) {
        if (file.shows("(?i)\\A@relation\\s")) {
            throw new BadInput(
                    0,
                    "this is Weka's ARFF, which Spanforest does not read; keep only the lines below @DATA,"
                            + " which are CSV");
        }
    }

    public static void refuse(FileStart file) {
        if (!file.options().asksForPoints()) {
            refuseArff(file);
        }
        for (int index = 0; index < TEXTS.size(); index += 2) {
            if (file.shows(TEXTS.get(index))) {
                throw new BadInput(
                        0,
                        "this is " + TEXTS.get(index + 1)
                                + (TEXTS.get(index + 1).contains(":") ? "" : ", which Spanforest does not read"));
            }
        }
    }
}
