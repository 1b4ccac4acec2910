package org.spanforest.cli.compare;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;

/** One way to solve a graph. A sequential algorithm has one worker, and its merge means nothing. */
public record Variant(Algorithm algorithm, Merge merge, SolverRuntime runtime, int workers) {
    /** Returns every combination that differs. */
    public static List<Variant> all(
            List<Algorithm> algorithms, List<Merge> merges, List<SolverRuntime> runtimes, List<Integer> workerCounts) {
        Set<Variant> variants = new LinkedHashSet<>();
        for (Algorithm algorithm : algorithms) {
            for (Merge merge : algorithm.isParallel() ? merges : List.of(Merge.CAS)) {
                for (int workers : algorithm.isParallel() ? new TreeSet<>(workerCounts) : Set.of(1)) {
                    runtimes.forEach(runtime -> variants.add(new Variant(algorithm, merge, runtime, workers)));
                }
            }
        }
        return List.copyOf(variants);
    }

    String mergeName() {
        return algorithm.isParallel() ? merge.toString() : "none";
    }

    Variant on(SolverRuntime other) {
        return new Variant(algorithm, merge, other, workers);
    }

    @Override
    public String toString() {
        return algorithm + (algorithm.isParallel() ? ", " + merge : "") + ", " + runtime + ", " + workers
                + (workers == 1 ? " worker" : " workers");
    }
}
