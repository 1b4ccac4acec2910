package org.spanforest.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;
import org.spanforest.cli.compare.Comparison;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Variant;
import org.spanforest.generate.GraphGenerator;

/** The times of the paper's programs on one of its graphs. They run on threads, as the paper's did. */
record PaperRun(String graph, Comparison times) {
    static final List<Integer> WORKERS = List.of(1, 2, 4, 8, 16);
    static final Variant PLAIN = new Variant(Algorithm.SEQUENTIAL, Merge.CAS, SolverRuntime.THREADS, 1);
    static final Variant COVERED = new Variant(Algorithm.SEQUENTIAL_COVERED, Merge.CAS, SolverRuntime.THREADS, 1);
    static final Variant FILTERED = new Variant(Algorithm.FILTERED, Merge.CAS, SolverRuntime.THREADS, 2);

    static PaperRun measure(int vertices, int degree, OptionalInt passes) {
        List<Variant> variants = new ArrayList<>(List.of(PLAIN, COVERED, FILTERED));
        variants.addAll(Variant.all(
                List.of(Algorithm.OWNER_SCAN), List.of(Merge.values()), List.of(SolverRuntime.THREADS), WORKERS));
        String size = vertices < 1_000_000 ? vertices / 1000 + "K" : vertices / 1_000_000 + "M";
        return new PaperRun(
                size + "/" + degree,
                Turns.compare(GraphGenerator.random(vertices, degree, 1).toGraph(), variants, passes));
    }

    static Variant ownerScan(Merge merge, int workers) {
        return new Variant(Algorithm.OWNER_SCAN, merge, SolverRuntime.THREADS, workers);
    }

    double millis(Variant variant) {
        return times.of(variant).median();
    }

    Ratio speedUp(Variant variant, Variant baseline) {
        return Ratio.of(times.of(baseline), times.of(variant));
    }

    Variant fastestOwnerScan(Merge merge) {
        return WORKERS.stream()
                .map(workers -> ownerScan(merge, workers))
                .min(Comparator.comparingDouble(this::millis))
                .orElseThrow();
    }
}
