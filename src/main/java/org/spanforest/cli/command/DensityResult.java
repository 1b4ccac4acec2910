package org.spanforest.cli.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.analysis.ClusterAssigner;
import org.spanforest.analysis.DensityClusters;
import org.spanforest.analysis.Hdbscan;
import org.spanforest.analysis.NestedCluster;
import org.spanforest.cli.draw.HierarchyPicture;
import org.spanforest.cli.flags.DensityFlags;
import org.spanforest.cli.output.AssignmentOutput;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Output;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.io.Guess;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.SourceRows;
import org.spanforest.text.JsonObject;

/** The cuts that {@code hdbscan} makes of one forest, and how they are reported. */
final class DensityResult {
    private static final int SIZES_SHOWN = 10;

    private record Cut(int minClusterSize, DensityClusters clusters) {}

    private final LabeledInput read;
    private final DensityFlags flags;
    private final List<Cut> cuts;
    private final List<String> notes = new ArrayList<>();

    /** For each cut, this has the assignments of the new points, if there are any. */
    private final List<ClusterAssigner.Assignment[]> assigned = new ArrayList<>();

    private @Nullable LabeledDistances added;

    DensityResult(LabeledInput read, DensityFlags flags, Forest reachability) {
        this.read = read;
        this.flags = flags;
        Hdbscan hierarchy = flags.hierarchyOf(reachability);
        cuts = flags.minClusterSizes().stream()
                .map(size -> new Cut(size, hierarchy.cut(size)))
                .toList();
        int duplicates = hierarchy.largestDuplicateGroup();
        cuts.stream()
                .filter(cut -> cut.minClusterSize() <= duplicates)
                .findFirst()
                .ifPresent(cut -> noteDuplicates(cut.clusters(), duplicates));
        if (cuts.stream().allMatch(cut -> cut.clusters().count() == 0)) {
            notes.add("every point is noise; try a smaller --min-cluster-size or --min-samples"
                    + (flags.allowsSingle ? "" : ", or --allow-single-cluster if the points may be one group")
                    + (flags.hasLimits() ? ", or a greater --epsilon or --max-cluster-size" : ""));
        }
    }

    private void noteDuplicates(DensityClusters clusters, int duplicates) {
        long outliers = IntStream.range(0, clusters.itemCount())
                .filter(item -> clusters.outlierScore(item) == 1)
                .count();
        if (outliers > 0) {
            notes.add("duplicates are infinitely dense, so " + outliers + " of " + clusters.itemCount()
                    + " points have an outlier score of 1; the largest group has " + duplicates + ", so --min-samples "
                    + (duplicates + 1) + " avoids that");
        }
    }

    void assign(LabeledDistances points, int threads) {
        added = points;
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            for (Cut cut : cuts) {
                ClusterAssigner assigner =
                        ClusterAssigner.of(((LabeledDistances) read).distances(), flags.minSamples(), cut.clusters());
                Distances items = points.distances();
                // A refusal would lose its message on the way out of the pool.
                assigner.assign(items, 0);
                assigned.add(pool.submit(() -> IntStream.range(0, items.size())
                                .parallel()
                                .mapToObj(point -> assigner.assign(items, point))
                                .toArray(ClusterAssigner.Assignment[]::new))
                        .join());
            }
        } finally {
            pool.shutdown();
        }
    }

    /** Returns the columns of the new points if there are any, and otherwise those of the old. */
    List<SourceRows.Column> columns() {
        if (cuts.size() > 1) {
            return IntStream.range(0, cuts.size())
                    .mapToObj(cut -> clusterColumn("cluster_" + cuts.get(cut).minClusterSize(), cut))
                    .toList();
        }
        DensityClusters clusters = cuts.get(0).clusters();
        return added == null
                ? List.of(
                        clusterColumn("cluster", 0),
                        new SourceRows.Column("probability", clusters::probability),
                        new SourceRows.Column("outlier", clusters::outlierScore))
                : List.of(
                        clusterColumn("cluster", 0),
                        new SourceRows.Column("probability", point -> assigned.get(0)[point].probability()));
    }

    private SourceRows.Column clusterColumn(String name, int cut) {
        return new SourceRows.Column(
                name, added == null ? cuts.get(cut).clusters()::cluster : point -> assigned.get(cut)[point].cluster());
    }

    void writeHierarchy(Output output, Console console, boolean bare) {
        List<NestedCluster> tree = cuts.get(0).clusters().hierarchy();
        if (output.isSvg()) {
            output.write(console, HierarchyPicture.draw(tree, read.labels()::unique));
            return;
        }
        char separator = output.separator().charAt(0);
        output.writeRows(console, "id,parent,size,birth,end,stability,cluster,centre", tree.size(), (text, id) -> {
            NestedCluster cluster = tree.get(id);
            text.append((long) id)
                    .append(separator)
                    .append(id == 0 ? "" : Integer.toString(cluster.parent()))
                    .append(separator)
                    .append((long) cluster.size());
            DoubleStream.of(cluster.birth(), cluster.end(), cluster.stability())
                    .forEach(value -> text.append(separator).append(value));
            text.append(separator)
                    .append(cluster.label() < 0 ? "" : Integer.toString(cluster.label()))
                    .append(separator);
            AssignmentOutput.appendLabel(text, read.labels(), cluster.centre(), bare);
            text.append('\n');
        });
    }

    String json() {
        List<LabeledInput> inputs =
                Stream.concat(Stream.of(read), Stream.ofNullable(added)).toList();
        return describe(new JsonObject().put("vertices", cuts.get(0).clusters().itemCount()), 0)
                .put("minSamples", flags.minSamples())
                .put("selection", flags.selection)
                .put(
                        "cuts",
                        IntStream.range(0, cuts.size())
                                .mapToObj(cut -> describe(new JsonObject(), cut))
                                .toList())
                .put("names", Solution.names(inputs.get(inputs.size() - 1)).orElse(null))
                .put(
                        "notes",
                        Stream.concat(
                                        inputs.stream()
                                                .flatMap(input -> input.files().stream())
                                                .flatMap(file -> file.notes().stream()),
                                        notes.stream())
                                .toList())
                .put(
                        "warnings",
                        inputs.stream()
                                .flatMap(input -> input.guesses().stream())
                                .map(Guess::toString)
                                .toList())
                .toString();
    }

    private JsonObject describe(JsonObject json, int cut) {
        DensityClusters clusters = cuts.get(cut).clusters();
        json.put("clusters", clusters.count())
                .put("noise", clusters.noiseCount())
                .put("largest", largest(clusters))
                .put("minClusterSize", cuts.get(cut).minClusterSize());
        return added == null
                ? json
                : json.put("newPoints", assigned.get(cut).length).put("newNoise", newNoise(cut));
    }

    String text() {
        List<String> lines = new ArrayList<>();
        for (Cut cut : cuts) {
            DensityClusters clusters = cut.clusters();
            String sizes = clusters.count() == 0
                    ? ""
                    : largest(clusters).stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(
                                    ", ", ", of ", (clusters.count() > SIZES_SHOWN ? " and fewer" : "") + " points"));
            String noise = clusters.noiseCount() + " of " + clusters.itemCount() + " points";
            lines.add(
                    cuts.size() == 1
                            ? "clusters " + clusters.count() + sizes + "\nnoise    " + noise
                            : String.format(
                                    Locale.ROOT,
                                    "K %-6d %s%s; %s are noise",
                                    cut.minClusterSize(),
                                    Solution.count(clusters.count(), "cluster", "clusters"),
                                    sizes,
                                    noise));
        }
        notes.forEach(note -> lines.add("note     " + note));
        if (added != null) {
            lines.add(Solution.describeWithNames(added) + "assigned "
                    + Solution.count(added.labels().size(), "new point", "new points") + "; noise: "
                    + IntStream.range(0, cuts.size())
                            .mapToObj(cut -> Long.toString(newNoise(cut)))
                            .collect(Collectors.joining(", ")));
        }
        return Solution.describeWithNames(read) + String.join("\n", lines);
    }

    private long newNoise(int cut) {
        return Arrays.stream(assigned.get(cut))
                .filter(point -> point.cluster() == DensityClusters.NOISE)
                .count();
    }

    private static List<Integer> largest(DensityClusters clusters) {
        return IntStream.range(0, Math.min(SIZES_SHOWN, clusters.count()))
                .mapToObj(clusters::size)
                .toList();
    }
}
