package org.spanforest.live.state;

/**
 * Keeps a table's forest right through single changes. An edge that comes or improves displaces the worst edge on the
 * path between its ends. A forest edge that goes or worsens is replaced by the best edge that leaves the smaller of the
 * two trees that it joined.
 */
final class DynamicForest {
    final ExactSum total;
    int edgeCount;

    private final EdgeTable table;
    private final LinkCutTrees trees;
    private final Adjacency adjacency;

    DynamicForest(EdgeTable table) {
        this.table = table;
        trees = new LinkCutTrees(table);
        adjacency = new Adjacency(table);
        total = new ExactSum(table.rows.exact);
        for (int row = 0; row < table.rows.size; row++) {
            if (table.state(row) == EdgeTable.IN_FOREST) {
                count(row, 1);
            }
        }
    }

    long entriesRead() {
        return adjacency.entriesRead;
    }

    void addVerticesUpTo(int count) {
        trees.addVerticesUpTo(count);
        adjacency.reserveVertices(count);
        table.vertexCount = count;
    }

    void add(int source, int target, long weight, UndoLog log) {
        int row = table.add(source, target, weight);
        adjacency.add(row);
        offer(row, log);
    }

    void remove(int row, UndoLog log) {
        log.remember(row);
        int smallerSide = table.state(row) == EdgeTable.IN_FOREST ? cut(row, log) : -1;
        table.setState(row, EdgeTable.REMOVED);
        if (smallerSide >= 0) {
            link(adjacency.bestLeaving(smallerSide), log);
        }
    }

    void reweigh(int row, long weight, UndoLog log) {
        log.remember(row);
        boolean worsens = table.isWorse(weight, table.rows.weights[row]);
        int smallerSide = table.state(row) == EdgeTable.IN_FOREST ? cut(row, log) : -1;
        table.rows.weights[row] = weight;
        if (smallerSide >= 0) {
            link(worsens ? adjacency.bestLeaving(smallerSide) : row, log);
        } else if (!worsens) {
            offer(row, log);
        }
    }

    int worstBetween(int first, int second) {
        return trees.worstBetween(first, second);
    }

    /** Returns the edge that would replace one of the forest, or -1. */
    int replacement(int row) {
        int smallerSide = trees.cut(row);
        table.setState(row, EdgeTable.REMOVED);
        try {
            return adjacency.bestLeaving(smallerSide);
        } finally {
            table.setState(row, EdgeTable.IN_FOREST);
            trees.link(row);
        }
    }

    private void offer(int row, UndoLog log) {
        int source = table.rows.sources[row];
        int target = table.rows.targets[row];
        int worst = trees.worstBetween(source, target);
        if (worst >= 0 && table.precedes(row, worst)) {
            cut(worst, log);
            link(row, log);
        } else if (worst < 0 && source != target) {
            link(row, log);
        }
    }

    /** Does nothing for -1. */
    private void link(int row, UndoLog log) {
        if (row >= 0) {
            log.remember(row);
            trees.link(row);
            table.setState(row, EdgeTable.IN_FOREST);
            count(row, 1);
        }
    }

    /** Returns the end whose tree is then the smaller. */
    private int cut(int row, UndoLog log) {
        log.remember(row);
        table.setState(row, EdgeTable.OUTSIDE_FOREST);
        count(row, -1);
        return trees.cut(row);
    }

    private void count(int row, int times) {
        edgeCount += times;
        total.add(table.rows.weights[row], times);
    }
}
