package org.spanforest.engine.steiner;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One worker's memory, and the start that it is working on. What a start finds depends only on its number and on the
 * elite.
 */
final class Start {
    static final int BYTES_PER_VERTEX = 240;
    static final int BYTES_PER_EDGE = 40;
    static final int FIXED_BYTES = 1 << 16;

    /** A start that has proved a bound stretches the arcs that it has not saturated by this factor. */
    private static final double UNSATURATED = 100;

    /** This share of the later starts ignores the elite. */
    private static final double FRESH_SHARE = 0.2;

    /** A perturbed arc grows by at most this many times its length. */
    private static final double GREATEST_STRETCH = 2;

    /** Each tree of the elite that has a vertex shortens the way into it by about this factor. */
    private static final double DISCOUNT = 0.6;

    /**
     * What a start has found.
     *
     * @param bound 0 unless it has proved one
     */
    record Result(Tree tree, BigDecimal bound, long steps) {}

    private final SteinerGraph graph;
    private final Meter meter;
    private final ShortestPaths paths;
    private final Regions regions;

    /** This is -1 for each vertex, except while a step uses it. */
    private final int[] scratch;

    private @Nullable Tree tree;
    private BigDecimal bound = BigDecimal.ZERO;
    private long stepsBefore;
    private long limit;

    Start(SteinerGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        paths = new ShortestPaths(graph, meter);
        regions = new Regions(graph, paths, meter);
        scratch = new int[graph.vertexCount];
        Arrays.fill(scratch, -1);
    }

    /** Makes the first tree of a start, which may take about this many steps in all. */
    void begin(int number, boolean provesBound, Elite elite, long steps) {
        stepsBefore = meter.steps();
        SplittableRandom random = new SplittableRandom(number);
        int root = graph.terminals[random.nextInt(graph.terminals.length)];
        bound = BigDecimal.ZERO;
        if (provesBound) {
            Tree known = elite.isEmpty() ? grow(root, arc -> graph.lengths[arc]) : elite.best();
            DualAscent ascent = new DualAscent(graph, paths.heap, known.length, meter);
            bound = ascent.run(root, steps);
            tree = grow(root, arc -> graph.lengths[arc] * (ascent.isSaturated(arc) ? 1 : UNSATURATED));
        } else if (elite.isEmpty() || random.nextDouble() < FRESH_SHARE) {
            tree = grow(root, number == 1 ? arc -> graph.lengths[arc] : perturbed(random));
        } else {
            tree = grow(root, combined(elite.any(random), elite.any(random), random));
        }
        limit = Math.max(stepsBefore + steps, meter.steps() + steps / 4);
    }

    /** Makes one pass of local search, and returns whether another is due. */
    boolean improve() {
        Tree before = requireNonNull(tree);
        BitSet moved = new KeyPathPass(graph, before, regions, meter).run();
        if (moved != null) {
            adoptIfShorter(moved);
        }
        int[] inserted = new InsertionPass(graph, requireNonNull(tree), scratch, meter).run();
        // Insertions that each gain alone may not gain together.
        if (inserted.length > 0 && !adoptIfShorter(with(inserted))) {
            adoptIfShorter(with(inserted[0]));
        }
        return requireNonNull(tree).length < before.length && meter.steps() < limit;
    }

    Result result() {
        return new Result(requireNonNull(tree), bound, meter.steps() - stepsBefore);
    }

    private BitSet with(int... vertices) {
        BitSet all = verticesOf(requireNonNull(tree));
        Arrays.stream(vertices).forEach(all::set);
        return all;
    }

    private boolean adoptIfShorter(BitSet vertices) {
        Tree other = Tree.spanning(graph, vertices.stream().toArray(), scratch, meter);
        boolean isShorter = other != null && other.length < requireNonNull(tree).length;
        tree = isShorter ? other : tree;
        return isShorter;
    }

    private Tree grow(int root, IntToDoubleFunction arcLengths) {
        return requireNonNull(
                Tree.spanning(graph, paths.grow(root, arcLengths).stream().toArray(), scratch, meter));
    }

    /** Stretches the arcs at random, either each edge by itself, or all that enter a vertex alike. */
    private IntToDoubleFunction perturbed(SplittableRandom random) {
        int[] keys = random.nextBoolean() ? graph.edges : graph.heads;
        long seed = random.nextLong();
        double spread = GREATEST_STRETCH * random.nextDouble();
        return arc -> graph.lengths[arc] * (1 + spread * fraction(seed, keys[arc]));
    }

    /**
     * Shortens the way into the vertices of two trees, and most into those that both have, as Pajor, Uchoa and Werneck
     * do.
     */
    private IntToDoubleFunction combined(Tree first, Tree second, SplittableRandom random) {
        BitSet one = verticesOf(first);
        BitSet other = verticesOf(second);
        IntToDoubleFunction lengths = perturbed(random);
        double inOne = 0.1 + DISCOUNT * random.nextDouble();
        double inBoth = inOne * DISCOUNT;
        return arc -> {
            int head = graph.heads[arc];
            return lengths.applyAsDouble(arc)
                    * (one.get(head) && other.get(head) ? inBoth : one.get(head) || other.get(head) ? inOne : 1);
        };
    }

    private BitSet verticesOf(Tree of) {
        BitSet vertices = new BitSet(graph.vertexCount);
        Arrays.stream(of.vertices).forEach(vertices::set);
        return vertices;
    }

    /** Returns a number from 0 to 1 that looks random, and depends only on the two arguments. */
    private static double fraction(long seed, int key) {
        long mixed = (seed + key) * 0x9E37_79B9_7F4A_7C15L;
        return (((mixed ^ (mixed >>> 32)) * 0xD6E8_FEB8_6659_FD93L) >>> 11) * 0x1p-53;
    }
}
