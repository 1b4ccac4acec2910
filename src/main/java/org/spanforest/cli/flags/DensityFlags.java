package org.spanforest.cli.flags;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spanforest.analysis.Hdbscan;
import org.spanforest.cli.output.Exit;
import org.spanforest.graph.Forest;
import org.spanforest.text.Escapes;
import picocli.CommandLine.Option;

/** The options that say which clusters HDBSCAN chooses. */
public final class DensityFlags {
    @Option(
            names = "--min-cluster-size",
            order = 1,
            split = ",",
            paramLabel = "K",
            description = "At least 2; a list such as 5,15,50 cuts one forest several times. Default: 5.")
    @Nullable
    List<Integer> sizes;

    @Option(
            names = "--min-samples",
            order = 2,
            paramLabel = "M",
            description = "How many points, with its own, give a point's density. Default: K.")
    @Nullable
    Integer samples;

    @Option(
            names = "--selection",
            order = 3,
            paramLabel = "eom|leaf",
            description = "Choose by excess of mass (default), or the clusters that hold no other.")
    public String selection = "eom";

    @Option(
            names = "--epsilon",
            order = 3,
            paramLabel = "E",
            description = "Keep together what is joined below this distance.")
    double epsilon;

    @Option(
            names = "--max-cluster-size",
            order = 3,
            paramLabel = "N",
            description = "With eom: choose no larger cluster, but those inside it.")
    @Nullable
    Integer maxSize;

    @Option(names = "--allow-single-cluster", order = 4, description = "Let all the points be one cluster.")
    public boolean allowsSingle;

    public List<Integer> minClusterSizes() {
        return sizes == null ? List.of(5) : sizes;
    }

    public int minSamples() {
        return Objects.requireNonNullElse(samples, minClusterSizes().get(0));
    }

    public boolean hasLimits() {
        return epsilon > 0 || maxSize != null;
    }

    /** Refuses, before anything is read, what no input could make right. */
    public void check() {
        List<Integer> all = minClusterSizes();
        if (all.isEmpty() || Collections.min(all) < 2) {
            throw Exit.usage(
                    "--min-cluster-size must be at least 2, not " + (all.isEmpty() ? "empty" : Collections.min(all)));
        }
        if (all.size() > 1 && (samples == null || new HashSet<>(all).size() < all.size())) {
            throw Exit.usage(
                    samples == null
                            ? "several values of --min-cluster-size cut one forest, so they need one --min-samples"
                            : "--min-cluster-size has a value twice");
        }
        if (!List.of("eom", "leaf").contains(selection)) {
            throw Exit.usage("--selection must be eom or leaf, not " + Escapes.excerpt(selection));
        }
        if (!(epsilon >= 0 && Double.isFinite(epsilon))) {
            throw Exit.usage("--epsilon must be finite and at least 0, not " + epsilon);
        }
        if (maxSize != null && (selection.equals("leaf") || maxSize < Collections.max(all))) {
            throw Exit.usage("--max-cluster-size goes with --selection eom, and must be at least --min-cluster-size");
        }
    }

    public Hdbscan hierarchyOf(Forest reachability) {
        return Hdbscan.of(reachability)
                .withSelection(selection.equals("leaf") ? Hdbscan.Selection.LEAF : Hdbscan.Selection.EXCESS_OF_MASS)
                .withSingleCluster(allowsSingle)
                .withEpsilon(epsilon)
                .withMaxClusterSize(Objects.requireNonNullElse(maxSize, Integer.MAX_VALUE));
    }
}
