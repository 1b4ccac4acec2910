package org.spanforest.io.format.pbbs;

import java.io.IOException;
import org.spanforest.graph.Graph;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.PlainRows;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.vertices.DeclaredVertices;

/** Reads the PBBS {@code WeightedEdgeArray} and {@code EdgeArray}: a word, then numbers apart by any white space. */
public final class PbbsReader implements InputFormat {
    @Override
    public boolean hasSignature(FileStart file) {
        return file.shows("\\A(Weighted)?EdgeArray\\n");
    }

    @Override
    public Content read(FileStart file, EdgeCollector collector) throws IOException {
        InputKind.OTHER_GRAPH.check(file.options());
        Lines lines = file.lines();
        Row row = new Row(lines, Row.BLANKS);
        if (!row.next("#%") || !row.text(0).matches("(Weighted)?EdgeArray")) {
            throw new BadInput("a PBBS file starts with WeightedEdgeArray");
        }
        boolean weighted = row.text(0).startsWith("Weighted");
        collector.ids().limit(0, Graph.MAX_VERTICES - 1);
        collector.startPlainRows(lines, PlainRows.spaced((char) 0, weighted ? 3 : 2, 2));
        int[] ends = new int[2];
        int place = 0;
        int field = 1;
        do {
            for (; field < row.size(); field++) {
                if (place == 2) {
                    collector.add(ends[0], ends[1], row, field);
                    place = 0;
                } else {
                    ends[place++] = collector.source(row.count(field, "a vertex"));
                }
                if (place == 2 && !weighted) {
                    collector.addUnweighted(ends[0], ends[1]);
                    place = 0;
                }
            }
            field = 0;
            if (place == 0) {
                collector.addPlainRows(lines);
            }
        } while (row.next("#%"));
        if (place != 0) {
            throw new BadInput("the last edge is cut off: its " + (place == 1 ? "target" : "weight") + " is missing");
        }
        // The format's vertices are 0 to the highest id.
        collector.vertices.declare(new DeclaredVertices(
                0, collector.ids().isUnused() ? 0 : (int) collector.ids().highest() + 1, 0, 0));
        return new Content.Edges(weighted ? "column 3" : null);
    }
}
