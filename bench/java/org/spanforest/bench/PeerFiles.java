package org.spanforest.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spanforest.graph.Graph;

/** A graph in the formats of the other programs, each written when it is first needed. */
final class PeerFiles {
    private final Graph graph;
    private final Scratch scratch;

    PeerFiles(Graph graph, Scratch scratch) {
        this.graph = graph;
        this.scratch = scratch;
    }

    Graph graph() {
        return graph;
    }

    Path answer() {
        return scratch.file("answer");
    }

    /** Writes PBBS's format: a title, and then a row for each edge. */
    Path edgeArray() throws IOException {
        return once("edges", out -> {
            out.println("WeightedEdgeArray");
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                out.println(graph.source(edge) + " " + graph.target(edge) + " " + graph.exactWeight(edge));
            }
        });
    }

    /**
     * Writes GBBS's format: the counts, each vertex's offset, the targets and the weights, with each edge in both
     * directions.
     */
    Path adjacency() throws IOException {
        return once("adjacency", out -> {
            // An arc is twice its edge, plus one if it runs backwards.
            int arcCount = 2 * (int) graph.edgeCount();
            int[] offsets = new int[graph.vertexCount() + 1];
            IntStream.range(0, arcCount).forEach(arc -> offsets[tail(arc) + 1]++);
            Arrays.parallelPrefix(offsets, Integer::sum);
            int[] next = offsets.clone();
            long[] arcs = new long[arcCount];
            IntStream.range(0, arcCount).forEach(arc -> arcs[next[tail(arc)]++] = (long) tail(arc ^ 1) << 32 | arc);
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                Arrays.sort(arcs, offsets[vertex], offsets[vertex + 1]);
            }
            out.println("WeightedAdjacencyGraph\n" + graph.vertexCount() + "\n" + arcCount);
            Arrays.stream(offsets, 0, graph.vertexCount()).forEach(out::println);
            Arrays.stream(arcs).forEach(arc -> out.println(arc >>> 32));
            Arrays.stream(arcs).forEach(arc -> out.println(graph.exactWeight((int) arc / 2)));
        });
    }

    private int tail(int arc) {
        return arc % 2 == 0 ? graph.source(arc / 2) : graph.target(arc / 2);
    }

    private Path once(String name, Consumer<PrintWriter> content) throws IOException {
        Path file = scratch.file(name);
        if (!Files.exists(file)) {
            try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
                content.accept(out);
                if (out.checkError()) {
                    throw new IOException("cannot write " + file);
                }
            }
        }
        return file;
    }
}
