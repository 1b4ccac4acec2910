package org.spanforest.io;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.spanforest.graph.Graph;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.vertices.VertexLabels;
import org.spanforest.text.Escapes;

/** The edges of a forest file, on the vertices of the graph that it is said to span. Immutable. */
public final class ClaimedForest {
    private final Graph edges;
    private final boolean weighted;
    private final Labels labels;
    private final List<String> strangers;

    private ClaimedForest(Graph edges, boolean weighted, Labels labels, List<String> strangers) {
        this.edges = edges;
        this.weighted = weighted;
        this.labels = labels;
        this.strangers = strangers;
    }

    static ClaimedForest resolve(Graph read, Labels own, FileSummary file, Labels labels) {
        EdgeColumns columns = GRAPH_ACCESS.columns(read);
        VertexLabels stored = own.stored();
        boolean guarded = (file.format() == Format.CSV || file.format() == Format.TSV)
                && !stored.arePlainIntegers()
                && isGuarded(own, labels);
        UnaryOperator<String> plain = guarded ? Escapes::unguard : UnaryOperator.identity();
        Map<String, Integer> strangers = new LinkedHashMap<>();
        ToIntFunction<String> stranger =
                label -> strangers.computeIfAbsent(label, unknown -> labels.size() + strangers.size());
        boolean bipartite = labels.stored().hasRightSide();
        if (!bipartite) {
            int[] numbers = new int[own.size()];
            for (int vertex = 0; vertex < numbers.length; vertex++) {
                numbers[vertex] = stored.arePlainIntegers() ? labels.stored().findInteger(stored.id(vertex)) : -1;
                if (numbers[vertex] < 0) {
                    String label = plain.apply(own.unique(vertex));
                    numbers[vertex] = labels.find(label).orElseGet(() -> stranger.applyAsInt(label));
                }
            }
            for (int edge = 0; edge < columns.edgeCount(); edge++) {
                columns.sources()[edge] = numbers[columns.sources()[edge]];
                columns.targets()[edge] = numbers[columns.targets()[edge]];
            }
        }
        for (int edge = 0; bipartite && edge < columns.edgeCount(); edge++) {
            String source = plain.apply(own.unique(columns.sources()[edge]));
            String target = plain.apply(own.unique(columns.targets()[edge]));
            // Formats that name each vertex once mark the right side themselves.
            boolean sided = !source.startsWith("right:");
            columns.sources()[edge] = labels.find(source).orElseGet(() -> stranger.applyAsInt(source));
            columns.targets()[edge] = (sided ? labels.stored().findTarget(target) : labels.find(target))
                    .orElseGet(() -> stranger.applyAsInt(target));
        }
        Graph edges = GRAPH_ACCESS.graph(new EdgeColumns(
                labels.size() + strangers.size(),
                columns.edgeCount(),
                columns.sources(),
                columns.targets(),
                columns.weights(),
                columns.exact()));
        return new ClaimedForest(edges, file.weight().isPresent(), labels, List.copyOf(strangers.keySet()));
    }

    /** Returns the edges. A label that the graph lacks is a vertex beyond the graph's. */
    public Graph edges() {
        return edges;
    }

    /** Returns false if the file gave only the ends of its edges. */
    public boolean hasWeights() {
        return weighted;
    }

    /** Returns the label of a vertex of {@link #edges()}. */
    public String label(int vertex) {
        return vertex < labels.size() ? labels.unique(vertex) : strangers.get(vertex - labels.size());
    }

    /** Another program's file has no guards, and its apostrophes belong to the labels. */
    private static boolean isGuarded(Labels own, Labels labels) {
        for (int vertex = 0; vertex < own.size(); vertex++) {
            String label = own.get(vertex);
            String plain = Escapes.unguard(label);
            if (Escapes.isFormulaOrGuarded(label)
                    && (plain.equals(label) || labels.find(plain).isEmpty())) {
                return false;
            }
        }
        return true;
    }
}
