package org.spanforest.live.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/** The trees against a plain walk, on trees that are deep enough to start with balanced paths. */
class LinkCutTreesTest {
    private static final int VERTICES = 700;

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 12})
    void cutNamesTheSmallerSideAndAPathItsWorstEdge(int bushiness) {
        Random random = new Random(bushiness);
        Graph.Builder builder = Graph.builder();
        IntStream.range(1, VERTICES)
                .forEach(vertex -> builder.addEdge(
                        vertex, Math.max(0, vertex - 1 - random.nextInt(bushiness)), random.nextInt(500)));
        Graph tree = builder.build();
        EdgeTable table = EdgeTable.of(GRAPH_ACCESS.columns(tree), row -> row, VERTICES - 1, Objective.MINIMUM);
        IntStream.range(0, VERTICES - 1).forEach(row -> table.setState(row, EdgeTable.IN_FOREST));
        // Edge v - 1 joins vertex v to its parent.
        int[] sizes = new int[VERTICES];
        for (int vertex = VERTICES - 1; vertex > 0; vertex--) {
            sizes[tree.target(vertex - 1)] += ++sizes[vertex];
        }

        LinkCutTrees used = new LinkCutTrees(table);
        for (int row = 0; row < VERTICES - 1; row++) {
            int first = random.nextInt(VERTICES);
            int second = random.nextInt(VERTICES);
            assertThat(new LinkCutTrees(table).worstBetween(first, second))
                    .isEqualTo(worstBetween(tree, table, first, second))
                    .isEqualTo(used.worstBetween(first, second));
            int smaller = 2 * sizes[row + 1] <= VERTICES ? tree.source(row) : tree.target(row);
            assertThat(new LinkCutTrees(table).cut(row)).isEqualTo(smaller).isEqualTo(used.cut(row));
            used.link(row);
        }
    }

    private static int worstBetween(Graph tree, EdgeTable table, int first, int second) {
        if (first == second) {
            return -1;
        }
        int row = Math.max(first, second) - 1;
        int rest = worstBetween(tree, table, tree.target(row), Math.min(first, second));
        return rest >= 0 && table.precedes(row, rest) ? rest : row;
    }
}
