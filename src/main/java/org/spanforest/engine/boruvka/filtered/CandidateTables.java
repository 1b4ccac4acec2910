package org.spanforest.engine.boruvka.filtered;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.EdgeChunk;
import org.spanforest.engine.boruvka.state.SolveContext;

/**
 * The {@link EdgeKeys key} of the least edge that the scan has seen for each component.
 *
 * <p>Each scanner has a private table while those fit into two longs a vertex, and only it writes that table in the
 * scan phase. Otherwise all share one table, and lower its keys by CAS. In the pick phase a component's owner reduces
 * its entries into the first table, which nobody then writes until the next scan.
 */
final class CandidateTables {
    private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);

    /** With this many edges a component, so few offers win that a branch predicts well. */
    private static final int CROWDED = 16;

    private final Plan plan;
    private final EdgeKeys keys;
    private final long[] tables;
    private final int capacity;

    /** Where each worker's table starts, or -1 until the worker has met an edge in this round. */
    private final int[] offsets;

    private final AtomicInteger tablesInUse = new AtomicInteger();
    private int components;
    private boolean shared;
    private boolean crowded;

    CandidateTables(SolveContext context, EdgeKeys keys) {
        plan = context.plan();
        this.keys = keys;
        tables = context.workspace().minima;
        capacity = 2 * context.graph().vertexCount();
        offsets = new int[plan.workers()];
    }

    /**
     * Lays out the tables for a round, and returns how many of {@code width} workers should scan. More scanners than
     * processors would gain nothing, so the surplus sits out if that lets the rest have private tables.
     */
    int planFor(int componentCount, long edges, int width) {
        components = componentCount;
        crowded = edges / components >= CROWDED;
        int fitting = capacity / components;
        shared = fitting < Math.min(width, plan.grain().processors());
        Arrays.fill(offsets, -1);
        tablesInUse.set(shared ? 1 : 0);
        if (!shared) {
            return Math.min(width, fitting);
        }
        plan.inBlocks(Step.SCAN, components, (local, from, to) -> Arrays.fill(tables, from, to, EdgeKeys.NONE));
        return width;
    }

    /** Offers each edge of a chunk to both its ends. */
    void offer(WorkerLocal local, EdgeChunk chunk) {
        if (chunk.size == 0) {
            return;
        }
        if (shared) {
            offerShared(chunk);
        } else if (crowded) {
            offerRarelyWinning(chunk, tableOf(local.worker));
        } else {
            int offset = tableOf(local.worker);
            for (int from = 0; from < chunk.size; from += Prefetch.BATCH) {
                int to = Math.min(chunk.size, from + Prefetch.BATCH);
                Prefetch.ends(local, chunk, from, to, keys.endMask(), tables, offset);
                offerPrivate(chunk, from, to, offset);
            }
        }
    }

    private int tableOf(int worker) {
        if (offsets[worker] < 0) {
            offsets[worker] = tablesInUse.getAndIncrement() * components;
            Arrays.fill(tables, offsets[worker], offsets[worker] + components, EdgeKeys.NONE);
        }
        return offsets[worker];
    }

    private void offerPrivate(EdgeChunk chunk, int from, int to, int offset) {
        long[] table = tables;
        long[] edgeKeys = chunk.keys;
        int[] sources = chunk.sources;
        int endMask = keys.endMask();
        long inexactBit = keys.inexactBit();
        for (int index = from; index < to; index++) {
            long key = edgeKeys[index];
            int source = offset + sources[index];
            int target = offset + (sources[index] ^ ((int) key & endMask));
            table[source] = keys.least(key, table[source], inexactBit);
            table[target] = keys.least(key, table[target], inexactBit);
        }
    }

    private void offerRarelyWinning(EdgeChunk chunk, int offset) {
        long[] table = tables;
        long[] edgeKeys = chunk.keys;
        int[] sources = chunk.sources;
        int endMask = keys.endMask();
        long inexactBit = keys.inexactBit();
        for (int index = 0, size = chunk.size; index < size; index++) {
            long key = edgeKeys[index];
            int source = offset + sources[index];
            int target = offset + (sources[index] ^ ((int) key & endMask));
            long atBest = key - (key & inexactBit);
            if (atBest < table[source] || atBest < table[target]) {
                table[source] = keys.least(key, table[source], inexactBit);
                table[target] = keys.least(key, table[target], inexactBit);
            }
        }
    }

    private void offerShared(EdgeChunk chunk) {
        int endMask = keys.endMask();
        for (int index = 0; index < chunk.size; index++) {
            long key = chunk.keys[index];
            lowerShared(chunk.sources[index], key);
            lowerShared(chunk.sources[index] ^ ((int) key & endMask), key);
        }
    }

    private void lowerShared(int component, long key) {
        long rival = (long) LONGS.getOpaque(tables, component);
        while (keys.least(key, rival, keys.inexactBit()) != rival
                && !LONGS.compareAndSet(tables, component, rival, key)) {
            rival = (long) LONGS.getOpaque(tables, component);
        }
    }

    /** Leaves the least key of each of {@code from .. to - 1} in the first table. */
    void reduce(int from, int to) {
        int count = tablesInUse.get();
        if (count == 0) {
            Arrays.fill(tables, from, to, EdgeKeys.NONE);
        }
        long inexactBit = keys.inexactBit();
        for (int table = 1; table < count; table++) {
            int offset = table * components;
            for (int component = from; component < to; component++) {
                tables[component] = keys.least(tables[offset + component], tables[component], inexactBit);
            }
        }
    }

    long get(int component) {
        return tables[component];
    }
}
