package org.spanforest.engine.boruvka.result;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;

/** Renumbers the trees in the order of their lowest vertices, so that every method and schedule agrees on them. */
public final class ComponentNumbering {
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final Plan plan;
    private final int count;
    private final int vertices;

    /** Each vertex's label, and in the end its number. The worker that has the vertex's block writes it. */
    private final int[] components;

    /**
     * At {@code label} is its lowest vertex, which any worker lowers by CAS. At {@code vertices + label} is its number,
     * which the worker that has that lowest vertex writes.
     */
    private final int[] table;

    /** Each block has here how many trees begin in it, and later how many begin before it. */
    private final int[] beginnings;

    public ComponentNumbering(Plan plan, int[] components, int count, int[] scratch) {
        this.plan = plan;
        this.components = components;
        this.count = count;
        vertices = components.length;
        table = scratch;
        beginnings = new int[Plan.divideUp(vertices, plan.grain().block())];
    }

    public void plan() {
        if (count == 1) {
            inBlocks((local, from, to) -> Arrays.fill(components, from, to, 0));
            return;
        }
        inBlocks((local, from, to) -> Arrays.fill(table, from, to, Integer.MAX_VALUE));
        inBlocks((local, from, to) -> findLowest(from, to));
        inBlocks((local, from, to) -> beginnings[blockOf(from)] = listLowest(from, to, local.first));
        plan.onWorkers(Step.OTHER, 1, local -> accumulateBeginnings());
        inBlocks(this::number);
        inBlocks((local, from, to) -> relabel(from, to));
    }

    /** These loops are so light that a worker needs several times the usual share. */
    private void inBlocks(Plan.RangeTask task) {
        plan.inRanges(Step.OTHER, vertices, plan.grain().block(), plan.widthFor(vertices / 8), task);
    }

    private void findLowest(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            int label = components[vertex];
            int lowest = table[label];
            while (vertex < lowest) {
                int witness = (int) INTS.compareAndExchange(table, label, lowest, vertex);
                lowest = witness == lowest ? vertex : witness;
            }
        }
    }

    /** Lists the labels whose lowest vertex is in the block. */
    private int listLowest(int from, int to, int[] labels) {
        int found = 0;
        for (int vertex = from; vertex < to; vertex++) {
            int label = components[vertex];
            labels[found] = label;
            found += 1 - Branchless.different(table[label], vertex);
        }
        return found;
    }

    private void accumulateBeginnings() {
        int before = 0;
        for (int block = 0; block < beginnings.length; block++) {
            int here = beginnings[block];
            beginnings[block] = before;
            before += here;
        }
    }

    private void number(WorkerLocal local, int from, int to) {
        int found = listLowest(from, to, local.first);
        int next = beginnings[blockOf(from)];
        for (int index = 0; index < found; index++) {
            table[vertices + local.first[index]] = next + index;
        }
    }

    private void relabel(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            components[vertex] = table[vertices + components[vertex]];
        }
    }

    private int blockOf(int vertex) {
        return vertex / plan.grain().block();
    }
}
