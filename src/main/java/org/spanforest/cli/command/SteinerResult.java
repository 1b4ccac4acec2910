package org.spanforest.cli.command;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Forest;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Guess;
import org.spanforest.io.LabeledInput;
import org.spanforest.text.JsonObject;
import org.spanforest.text.Listing;

/** A Steiner tree, and how it is reported. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes the array.
record SteinerResult(LabeledInput read, int[] terminals, Forest tree, double readMillis, double solveMillis) {
    private static final int NAMES_SHOWN = 5;
    private static final int GROUPS_SHOWN = 10;

    /** Doubles are rounded down for the bound, so it can fall short of an optimal total by this share. */
    private static final BigDecimal ROUNDING = new BigDecimal("1e-12");

    Optional<String> warning() {
        List<List<String>> groups = groups();
        return groups.size() == 1
                ? Optional.empty()
                : Optional.of("no path joins these " + groups.size()
                        + " groups of terminals, so each has a tree of its own: "
                        + Listing.of(groups, GROUPS_SHOWN, "; ", group -> Listing.ofNames(group, NAMES_SHOWN)));
    }

    String text() {
        return Solution.describe(read)
                + "graph    " + Solution.count(tree.vertexCount(), "vertex", "vertices") + ", "
                + Solution.count(Solution.edges(read.files()), "edge", "edges") + ", "
                + Solution.count(terminals.length, "terminal", "terminals") + "\n"
                + "tree     " + Solution.count(tree.edgeCount(), "edge", "edges") + ", total weight " + total() + "\n"
                + "quality  " + quality() + "\n"
                + "time     read " + Math.round(readMillis * 10) / 10.0 + " ms, solve "
                + Math.round(solveMillis * 10) / 10.0 + " ms";
    }

    String json(SolverOptions options, int effort) {
        List<List<String>> groups = groups();
        return new JsonObject()
                .put("vertices", tree.vertexCount())
                .put("edges", Solution.edges(read.files()))
                .put(
                        "skipped",
                        read.files().stream().mapToLong(FileSummary::skipped).sum())
                .put("terminals", terminals.length)
                .put("forestEdges", tree.edgeCount())
                .put("components", groups.size())
                .put("totalWeight", total())
                .put("lowerBound", tree.lowerBound())
                .put("optimal", isOptimal())
                .put("exact", tree.hasExactWeights())
                .put("groups", groups)
                .put("effort", effort)
                .put("runtime", options.runtime())
                .put("workers", options.workers())
                .put("readMillis", Math.round(readMillis * 1000) / 1000.0)
                .put("solveMillis", Math.round(solveMillis * 1000) / 1000.0)
                .put("files", Solution.json(read.files()))
                .put(
                        "warnings",
                        Stream.concat(read.guesses().stream().map(Guess::toString), warning().stream())
                                .toList())
                .toString();
    }

    /** The percentage is rounded up, so that the sentence stays true. */
    private String quality() {
        if (isOptimal()) {
            return "optimal";
        }
        String bound = "no tree weighs less than " + tree.lowerBound();
        if (bound().signum() == 0 || Double.isInfinite(tree.totalWeight())) {
            return bound;
        }
        return "at most "
                + excess().movePointRight(2)
                        .divide(bound(), new MathContext(2, RoundingMode.UP))
                        .stripTrailingZeros()
                        .toPlainString()
                + "% above the best possible: " + bound;
    }

    private boolean isOptimal() {
        return Double.isFinite(tree.totalWeight())
                && excess().compareTo(tree.hasExactWeights() ? BigDecimal.ZERO : bound().multiply(ROUNDING)) <= 0;
    }

    private BigDecimal excess() {
        return new BigDecimal(total().toString()).subtract(bound());
    }

    private BigDecimal bound() {
        return new BigDecimal(tree.lowerBound().toString());
    }

    private Number total() {
        return GRAPH_ACCESS.parts(tree).total();
    }

    /** Returns the terminals' names, by tree. */
    private List<List<String>> groups() {
        return List.copyOf(Arrays.stream(terminals)
                .boxed()
                .collect(Collectors.groupingBy(
                        tree::component,
                        LinkedHashMap::new,
                        Collectors.mapping(read.labels()::unique, Collectors.toList())))
                .values());
    }
}
