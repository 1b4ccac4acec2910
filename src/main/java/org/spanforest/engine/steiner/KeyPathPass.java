package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.columns.DisjointSets;

/**
 * One pass of key-path exchange and key-vertex removal, in O(m log n), after Uchoa and Werneck. A <i>move</i> takes out
 * a key path, or a branch with all its key paths, and joins the pieces again by the shortest paths between their {@link
 * Regions}.
 *
 * <p>Of the arcs between regions that stay, a move needs only the best from each lower piece to the upper one, and
 * those between two lower pieces. One sweep over all arcs, from the best on, finds them for all moves.
 */
final class KeyPathPass {
    /** A gain of less than this share could be rounding. */
    static final double ROUNDING = 1e-12;

    private static final int NONE = Regions.NONE;

    private final SteinerGraph graph;
    private final Regions regions;
    private final Meter meter;
    private final Tree tree;
    private final KeyPaths paths;

    // For each crucial node, these have the best arc from its subtree to beyond its key path, and to beyond the next
    // one up.
    private final int[] beyondPath;
    private final int[] beyondStar;

    /** For each branch, the arcs between the subtrees of its children. */
    private final Map<Integer, IntArrayList> betweenChildren = new HashMap<>();

    // These record the moves that have been made. An edge is named by its lower node.
    private final BitSet removedEdges = new BitSet();
    private final BitSet removedNodes = new BitSet();
    private final BitSet addedVertices = new BitSet();

    KeyPathPass(SteinerGraph graph, Tree tree, Regions regions, Meter meter) {
        this.graph = graph;
        this.tree = tree;
        this.regions = regions;
        this.meter = meter;
        paths = new KeyPaths(tree, graph);
        beyondPath = new int[tree.size()];
        beyondStar = new int[tree.size()];
        Arrays.fill(beyondPath, NONE);
        Arrays.fill(beyondStar, NONE);
    }

    /** Returns the vertices of a shorter tree, or null if no move gains. */
    @Nullable
    BitSet run() {
        double limit = paths.greatestLength();
        regions.find(tree, limit);
        sweep(byLength(regions.boundary(limit)));
        for (int node = tree.size() - 1; node > 0; node--) {
            meter.spend(4);
            if (paths.starLengths[node] > 0) {
                int[] bottoms = paths.below(node);
                IntArrayList arcs = betweenChildren.getOrDefault(node, new IntArrayList());
                Arrays.stream(bottoms)
                        .map(bottom -> beyondStar[bottom])
                        .filter(arc -> arc != NONE)
                        .forEach(arcs::addInt);
                tryMove(new Move(paths.tops[node], bottoms, paths.starLengths[node]), arcs);
            }
            if (paths.lengths[node] > 0) {
                IntArrayList arcs = new IntArrayList();
                IntStream.of(beyondPath[node]).filter(arc -> arc != NONE).forEach(arcs::addInt);
                tryMove(new Move(paths.tops[node], new int[] {node}, paths.lengths[node]), arcs);
            }
        }
        if (removedEdges.isEmpty()) {
            return null;
        }
        IntStream.range(0, tree.size())
                .filter(node -> !removedNodes.get(node))
                .forEach(node -> addedVertices.set(tree.vertices[node]));
        return addedVertices;
    }

    private void sweep(int[] arcs) {
        DisjointSets pathsDone = new DisjointSets(tree.size());
        DisjointSets starsDone = new DisjointSets(tree.size());
        for (int arc : arcs) {
            meter.spend(12);
            int one = regions.base(graph.tail(arc));
            int other = regions.base(graph.heads[arc]);
            for (int side = 0; side < 2; side++) {
                offerUpwards(arc, side == 0 ? one : other, side == 0 ? other : one, pathsDone, beyondPath, false);
                offerUpwards(arc, side == 0 ? one : other, side == 0 ? other : one, starsDone, beyondStar, true);
            }
            int ancestor = paths.commonAncestor(one, other);
            if (regions.lengthThrough(arc) < paths.starLengths[ancestor]) {
                betweenChildren
                        .computeIfAbsent(ancestor, first -> new IntArrayList())
                        .addInt(arc);
            }
        }
    }

    /**
     * Gives an arc to the crucial nodes above one end that have none yet, for as long as its other end lies beyond what
     * they would lose.
     */
    private void offerUpwards(int arc, int from, int to, DisjointSets done, int[] best, boolean losesStar) {
        int node = done.find(paths.isCrucial(from) ? from : paths.above(from));
        while (node != 0 && !tree.holds(paths.tops[losesStar ? paths.above(node) : node], to)) {
            best[node] = arc;
            done.join(node, paths.above(node));
            node = done.find(node);
        }
    }

    private void tryMove(Move move, IntArrayList arcs) {
        meter.spend(16);
        int[] nodes = move.nodes();
        for (int node : nodes) {
            regions.vacate(tree.vertices[node], move.length);
        }
        // An arc from an inner node's region is found again, if it is still of use.
        arcs.removeIfInt(arc -> move.pieceOf(regions.base(graph.tail(arc))) == NONE
                || move.pieceOf(regions.base(graph.heads[arc])) == NONE);
        regions.giveAway(move.length, move::pieceOf, arcs);
        IntArrayList chosen = new IntArrayList();
        DisjointSets pieces = new DisjointSets(move.bottoms.length + 1);
        double length = 0;
        for (int arc : byLength(arcs)) {
            if (pieces.join(
                    move.pieceOf(regions.base(graph.tail(arc))), move.pieceOf(regions.base(graph.heads[arc])))) {
                chosen.addInt(arc);
                length += regions.lengthThrough(arc);
            }
        }
        if (chosen.size() == move.bottoms.length
                && length < move.length * (1 - ROUNDING)
                && isIndependent(nodes, chosen)) {
            Arrays.stream(nodes).forEach(removedNodes::set);
            Arrays.stream(nodes).forEach(removedEdges::set);
            Arrays.stream(move.bottoms).forEach(removedEdges::set);
            chosen.forEachOrderedInt(arc -> {
                regions.markPathToBase(graph.tail(arc), addedVertices);
                regions.markPathToBase(graph.heads[arc], addedVertices);
            });
        }
        regions.restore();
    }

    /**
     * A move still holds after the earlier ones if the cycles that it closes are whole, and no new path needs a node
     * that it removes.
     */
    private boolean isIndependent(int[] nodes, IntArrayList chosen) {
        return Arrays.stream(nodes).noneMatch(node -> addedVertices.get(tree.vertices[node]))
                && chosen.intStream()
                        .allMatch(arc -> isWhole(regions.base(graph.tail(arc)), regions.base(graph.heads[arc])));
    }

    /**
     * Returns whether the tree's path between two nodes has lost no edge. The later of two is no ancestor of the other.
     */
    private boolean isWhole(int from, int to) {
        for (int earlier = Math.min(from, to), later = Math.max(from, to); earlier != later; ) {
            meter.spend(1);
            if (removedEdges.get(later)) {
                return false;
            }
            int parent = tree.parents[later];
            later = Math.max(earlier, parent);
            earlier = Math.min(earlier, parent);
        }
        return true;
    }

    private int[] byLength(IntArrayList arcs) {
        meter.spend(8L * arcs.size());
        // The low bits of a length give way to the index. That can only swap paths that are all but equal.
        long mask = -1L << (Integer.SIZE - Integer.numberOfLeadingZeros(arcs.size()));
        long[] keys = new long[arcs.size()];
        Arrays.setAll(
                keys, index -> (Double.doubleToRawLongBits(regions.lengthThrough(arcs.getInt(index))) & mask) | index);
        Arrays.sort(keys);
        int[] sorted = new int[keys.length];
        Arrays.setAll(sorted, index -> arcs.getInt((int) (keys[index] & ~mask)));
        return sorted;
    }

    /**
     * Takes out the subtree of {@code top}, except for those of the {@code bottoms}, and the edges at all that it takes
     * out.
     */
    private final class Move {
        final int top;
        final int[] bottoms;
        final double length;

        Move(int top, int[] bottoms, double length) {
            this.top = top;
            this.bottoms = bottoms;
            this.length = length;
        }

        /**
         * Returns the index of the bottom above a node, one more than the last for the rest of the tree, or {@link
         * #NONE}.
         */
        int pieceOf(int node) {
            if (!tree.holds(top, node)) {
                return node == NONE ? NONE : bottoms.length;
            }
            int found = Arrays.binarySearch(bottoms, node);
            int piece = found >= 0 ? found : -found - 2;
            return piece >= 0 && tree.holds(bottoms[piece], node) ? piece : NONE;
        }

        int[] nodes() {
            IntArrayList nodes = new IntArrayList();
            int node = top;
            for (int bottom : bottoms) {
                for (; node < bottom; node++) {
                    nodes.addInt(node);
                }
                node = tree.ends[bottom];
            }
            return nodes.toIntArray();
        }
    }
}
