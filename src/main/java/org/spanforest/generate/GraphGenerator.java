package org.spanforest.generate;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.spanforest.graph.Graph;
import org.spanforest.graph.columns.EdgeBuffer;

/**
 * A graph that is described by a few numbers, and whose edges are computed as they are needed, in constant memory.
 * The same arguments give the same edges in the same order on every JVM. The weights are a shuffle of
 * {@code 1 .. edgeCount()}. There are no loops; {@code random} and {@code rmat} may have parallel edges. Immutable.
 */
public final class GraphGenerator {
    /** Receives edges in order. */
    @FunctionalInterface
    public interface EdgeConsumer<X extends Exception> {
        /** Takes the next edge. */
        void accept(int source, int target, long weight) throws X;
    }

    /** Gives the ends of each edge in turn, as {@code source << 32 | target}. */
    private interface Shape extends Function<SplitMix64, LongUnaryOperator> {}

    private final int vertices;
    private final long edges;
    private final long seed;
    private final Shape shape;

    private GraphGenerator(int vertices, long edges, long seed, Shape shape) {
        this.vertices = vertices;
        this.edges = edges;
        this.seed = seed;
        this.shape = shape;
    }

    /**
     * Describes a connected graph of {@code vertices * degree / 2} edges: a random tree and uniformly random edges,
     * mixed.
     *
     * @throws IllegalArgumentException if that is too few edges to connect it
     */
    public static GraphGenerator random(int vertices, int degree, long seed) {
        long edges = edgeCount(vertices, degree);
        if (edges < vertices - 1) {
            throw new IllegalArgumentException(
                    "degree must be at least 2 to connect " + vertices + " vertices, not " + degree);
        }
        return new GraphGenerator(vertices, edges, seed, draws -> {
            Shuffle order = new Shuffle(edges, draws);
            Shuffle names = new Shuffle(vertices, draws);
            return edge -> {
                long child = order.apply(edge) + 1;
                if (child < vertices) {
                    return ends((int) names.apply(child), (int) names.apply(draws.below((int) child)));
                }
                int source = draws.below(vertices);
                return ends(source, (source + 1 + draws.below(vertices - 1)) % vertices);
            };
        });
    }

    /** Describes a square lattice, numbered row by row. Unless {@code vertices} is a square, the last row is short. */
    public static GraphGenerator grid(int vertices, long seed) {
        checkVertices(vertices);
        int width = (int) Math.ceil(Math.sqrt(vertices));
        int rows = (vertices + width - 1) / width;
        long edges = (long) (vertices - rows) + (vertices - width);
        return new GraphGenerator(vertices, edges, seed, draws -> new LongUnaryOperator() {
            /** This is twice a vertex for its edge to the right, and one more for its edge downwards. */
            private long candidate;

            @Override
            public long applyAsLong(long edge) {
                while (true) {
                    int source = (int) (candidate / 2);
                    boolean down = candidate++ % 2 == 1;
                    int target = source + (down ? width : 1);
                    if (target < vertices && (down || target % width != 0)) {
                        return ends(source, target);
                    }
                }
            }
        });
    }

    /**
     * Describes an R-MAT graph of {@code vertices * degree / 2} edges, with quadrant probabilities 0.57, 0.19, 0.19 and
     * 0.05: a few hubs, and many isolated vertices.
     */
    public static GraphGenerator rmat(int vertices, int degree, long seed) {
        return new GraphGenerator(
                vertices, edgeCount(vertices, degree), seed, draws -> edge -> rmatEdge(vertices, draws));
    }

    /** Returns the number of vertices. */
    public int vertexCount() {
        return vertices;
    }

    /** Returns the number of edges, without generating them. */
    public long edgeCount() {
        return edges;
    }

    /** Generates the edges in order, on the calling thread. Each call gives the same edges. */
    public <X extends Exception> void forEachEdge(EdgeConsumer<X> consumer) throws X {
        SplitMix64 draws = new SplitMix64(seed);
        Shuffle weights = new Shuffle(edges, draws);
        LongUnaryOperator endsOf = shape.apply(draws);
        for (long edge = 0; edge < edges; edge++) {
            long ends = endsOf.applyAsLong(edge);
            consumer.accept((int) (ends >>> Integer.SIZE), (int) ends, weights.apply(edge) + 1);
        }
    }

    /**
     * Builds the graph in memory.
     *
     * @throws IllegalStateException if it has more than {@link Graph#MAX_EDGES} edges
     */
    public Graph toGraph() {
        if (edges > Graph.MAX_EDGES) {
            throw new IllegalStateException("a graph holds at most " + Graph.MAX_EDGES + " edges, not " + edges);
        }
        EdgeBuffer buffer = new EdgeBuffer((int) edges);
        forEachEdge((source, target, weight) -> buffer.add(source, target, weight, true));
        return GRAPH_ACCESS.graph(buffer.columns(vertices));
    }

    private static long rmatEdge(int vertices, SplitMix64 draws) {
        int source;
        int target;
        do {
            source = 0;
            target = 0;
            for (int bit = 1; bit < vertices; bit <<= 1) {
                int percent = draws.below(100);
                source |= percent >= 76 ? bit : 0;
                target |= (percent >= 57 && percent < 76) || percent >= 95 ? bit : 0;
            }
        } while (source == target || source >= vertices || target >= vertices);
        return ends(source, target);
    }

    private static long edgeCount(int vertices, int degree) {
        checkVertices(vertices);
        if (degree < 1) {
            throw new IllegalArgumentException("degree must be at least 1, not " + degree);
        }
        return vertices == 1 ? 0 : (long) vertices * degree / 2;
    }

    private static void checkVertices(int vertices) {
        if (vertices < 1 || vertices > Graph.MAX_VERTICES) {
            throw new IllegalArgumentException(
                    "vertices must be from 1 to " + Graph.MAX_VERTICES + ", not " + vertices);
        }
    }

    private static long ends(int source, int target) {
        return (long) source << Integer.SIZE | target;
    }
}
