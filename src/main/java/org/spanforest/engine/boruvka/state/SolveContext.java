package org.spanforest.engine.boruvka.state;

import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * What every algorithm works with. An algorithm adds the forest's edges to {@code chosen}, in any order, and leaves in
 * {@code components} a label below the vertex count that is equal for exactly the vertices of one tree. If
 * there is only one tree, it need not.
 */
@SuppressWarnings("ArrayRecordComponent") // The algorithm fills the array.
public record SolveContext(
        GraphProblem problem, Workspace workspace, Plan plan, RoundLog log, ChosenEdges chosen, int[] components) {
    public EdgeColumns graph() {
        return problem.graph();
    }

    /** Returns how many components the edges chosen so far leave. */
    public int componentsLeft() {
        return graph().vertexCount() - chosen.size();
    }
}
