package org.spanforest.io.table;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/** Recognises the graph files whose lines look like edges: adjacency lists, LGL and TGF. */
public final class OtherLists {
    private static final String ADJACENCY = "an adjacency list";
    private static final String LGL = "an LGL file";
    private static final String TGF = "a Trivial Graph Format (TGF) file";
    private static final int PREVIEW_BYTES = 1 << 20;

    private OtherLists() {}

    public static void refuseExtension(String extension) {
        switch (extension) {
            case "adjlist", "adj" -> throw refusal(ADJACENCY);
            case "lgl" -> throw refusal(LGL);
            case "tgf" -> throw refusal(TGF);
            default -> {}
        }
    }

    static void refuse(TableSample sample, Lines lines) throws IOException {
        if (sample.separator() == Row.BLANKS && isLgl(sample, lines)) {
            throw refusal(LGL);
        }
        if (sample.separator() == Row.BLANKS && isTgf(lines)) {
            throw refusal(TGF);
        }
        if (isAdjacencyList(sample)) {
            throw refusal(ADJACENCY);
        }
    }

    private static BadInput refusal(String what) {
        return new BadInput(0, "this is " + what + Lookalikes.OVERRIDE);
    }

    /** Each {@code # name} heads its neighbours, and some of those names are neighbours too. */
    private static boolean isLgl(TableSample sample, Lines lines) throws IOException {
        if (sample.comments().size() != 1 || sample.rows().stream().anyMatch(row -> row.filled() > 2)) {
            return false;
        }
        Set<String> heads = new HashSet<>();
        Lines preview = lines.preview();
        while (preview.next() && preview.previewed() < PREVIEW_BYTES) {
            if (preview.firstByte() == '#') {
                heads.add(preview.text().strip().substring(1).strip());
            }
        }
        boolean words = heads.stream().noneMatch(head -> head.isEmpty() || head.contains(" "));
        return words && heads.size() > 1 && sample.rows().stream().anyMatch(row -> heads.contains(row.get(0)));
    }

    /** Returns whether nodes come first, each once, then a bare {@code #}, and then edges between those nodes. */
    private static boolean isTgf(Lines lines) throws IOException {
        Set<String> nodes = new HashSet<>();
        Lines preview = lines.preview();
        while (preview.next() && preview.previewed() < PREVIEW_BYTES) {
            String line = preview.text().strip();
            if (line.equals("#")) {
                String[] edge = preview.next() ? preview.text().strip().split("\\s+", 3) : new String[0];
                return edge.length >= 2 && nodes.contains(edge[0]) && nodes.contains(edge[1]);
            }
            String[] words = line.split(" ", 3);
            boolean edgeLike = words.length > 2 && nodes.size() > TableSample.ROWS && WeightText.isNumber(words[2]);
            if (!line.isEmpty() && (edgeLike || !nodes.add(words[0]))) {
                return false;
            }
        }
        return false;
    }

    /**
     * Returns whether rows of many lengths each start with another vertex, or the file has the head that NetworkX gives
     * it.
     */
    private static boolean isAdjacencyList(TableSample sample) {
        List<SampleRow> rows = sample.rows();
        if (sample.comments().size() == 3 && sample.comments().get(1).startsWith("GMT ")) {
            return true;
        }
        Set<String> firsts = new HashSet<>();
        Set<Integer> lengths = new HashSet<>();
        int later = 0;
        for (SampleRow row : rows.subList(Math.min(rows.size(), rows.size() > 5 ? 2 : 0), rows.size())) {
            if (!firsts.add(row.get(0)) || row.fields().size() > row.filled()) {
                return false;
            }
            lengths.add(row.filled());
        }
        for (SampleRow row : rows) {
            for (String field : row.fields().subList(Math.min(2, row.filled()), row.filled())) {
                later += firsts.contains(field)
                                || (row.isNumber(0)
                                        && IntegerIds.canonical(field).isPresent())
                        ? 1
                        : -1;
            }
        }
        int usual = TableSample.usualWidth(rows);
        long odd = rows.stream().filter(row -> row.filled() != usual).count();
        return later > 0 && Collections.max(lengths) - Collections.min(lengths) >= 2 && 4 * odd >= rows.size();
    }
}
