package org.spanforest.io.table.infer;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableSample;

/** Recognises the graph files whose lines look like edges: adjacency lists, LGL, TGF, and nodes before edges. */
final class OtherGraphFiles {
    static final String ADJACENCY = "an adjacency list";
    private static final String LGL = "an LGL file";
    private static final String TGF = "a Trivial Graph Format (TGF) file";
    private static final int PREVIEW_BYTES = 1 << 20;

    private OtherGraphFiles() {}

    static TableKind.@Nullable Other byExtension(String extension) {
        return switch (extension) {
            case "adjlist", "adj" -> TableKind.Other.notEdges(ADJACENCY);
            case "lgl" -> TableKind.Other.notEdges(LGL);
            case "tgf" -> TableKind.Other.notEdges(TGF);
            default -> null;
        };
    }

    static TableKind.@Nullable Other byContent(TableSample sample, Lines lines) throws IOException {
        boolean blanks = sample.separator() == Row.BLANKS;
        String name = blanks && isLgl(sample, lines) ? LGL : blanks && isTgf(lines) ? TGF : null;
        name = name == null && hasWeightedNeighbours(sample) ? "a weighted adjacency list" : name;
        name = name == null && listsNodesFirst(sample.rows()) ? "a section of nodes and then one of edges" : name;
        name = name == null && (isAdjacencyList(sample) || countsNeighbours(sample.rows())) ? ADJACENCY : name;
        return name == null ? null : TableKind.Other.notEdges(name);
    }

    /**
     * Returns whether each row starts with a new vertex, and goes on with cells such as {@code 7,12}: a neighbour and a
     * weight.
     */
    private static boolean hasWeightedNeighbours(TableSample sample) {
        Set<String> firsts = new HashSet<>();
        Set<String> neighbours = new HashSet<>();
        for (SampleRow row : sample.rows()) {
            for (String cell : row.fields().subList(1, row.filled())) {
                int mark = Math.max(cell.indexOf(','), cell.indexOf(':'));
                if (mark <= 0 || !WeightText.isNumber(cell.substring(mark + 1))) {
                    return false;
                }
                neighbours.add(cell.substring(0, mark));
            }
            if (!firsts.add(row.get(0).replace(":", ""))) {
                return false;
            }
        }
        return sample.rows().stream().anyMatch(row -> row.filled() > 2)
                && (sample.isComplete() ? firsts.containsAll(neighbours) : !Collections.disjoint(firsts, neighbours));
    }

    /**
     * Returns whether the file lists nodes first, each with a new id and its attributes, and then edges between those
     * ids.
     */
    private static boolean listsNodesFirst(List<SampleRow> all) {
        List<SampleRow> rows = all.stream().filter(row -> row.filled() > 1).toList();
        Set<String> nodes = new HashSet<>();
        int edges = 0;
        while (edges < rows.size() && nodes.add(rows.get(edges).get(0))) {
            edges++;
        }
        if (edges < 3
                || edges == rows.size()
                || rows.subList(0, edges).stream().anyMatch(row -> nodes.contains(row.get(1)))) {
            return false;
        }
        SampleRow first = rows.get(edges);
        boolean marked = first.filled() != rows.get(edges - 1).filled()
                || all.get(all.indexOf(first) - 1).filled() == 1
                || first.isNumber(1) != rows.get(edges - 1).isNumber(1);
        return marked
                && rows.subList(edges, rows.size()).stream()
                        .allMatch(row -> nodes.contains(row.get(0)) && nodes.contains(row.get(1)));
    }

    /**
     * Returns whether rows of different lengths each say how many neighbours follow, with or without a vertex in front
     * and a weight behind each: {@code 2 1 310 5 275}. The first row may hold the graph's counts.
     */
    private static boolean countsNeighbours(List<SampleRow> all) {
        List<SampleRow> rows = all.subList(Math.min(1, all.size()), all.size());
        IntSummaryStatistics lengths = rows.stream().mapToInt(SampleRow::filled).summaryStatistics();
        if (rows.size() < 3 || lengths.getMin() == lengths.getMax() || lengths.getMax() < 5) {
            return false;
        }
        return IntStream.of(0, 1)
                .anyMatch(degree -> IntStream.of(1, 2)
                        .anyMatch(step ->
                                rows.stream().allMatch(row -> row.filled() == degree + 1 + step * row.count(degree))));
    }

    /**
     * Returns whether the file is in the LGL format. There, a line {@code # name} is followed by a line for each of
     * that vertex's neighbours.
     */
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
     * Returns whether the rows differ in length and each starts with a new vertex, or the file starts with the comments
     * that NetworkX writes above an adjacency list.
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
