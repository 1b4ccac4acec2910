package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Colours clusters so that neighbours in the picture differ. From the largest on, each takes the colour that is least
 * present around it, on grids from fine to coarse. Noise and clusters of one vertex are grey.
 */
final class ClusterColours {
    /** The finest grid has this many cells along a side, and each further one half as many. */
    private static final int FINEST = 64;

    private static final int GRIDS = 5;

    /**
     * For each grid and cell, the colours that are in it or beside it, as bits. A border spares the tests for its ends.
     */
    private final int[][] nearby = new int[GRIDS][(FINEST + 2) * (FINEST + 2)];

    private final int[] uses;

    private ClusterColours(int colours) {
        uses = new int[colours];
    }

    static Colouring of(int[] clusters, int[] vertices, double[] across, double[] down) {
        double side = 1
                + Arrays.stream(vertices)
                        .mapToDouble(vertex -> Math.max(across[vertex], down[vertex]))
                        .max()
                        .orElse(0);
        Map<Integer, IntArrayList> members = new TreeMap<>();
        Arrays.stream(vertices)
                .filter(vertex -> clusters[vertex] >= 0)
                .forEach(vertex -> members.computeIfAbsent(clusters[vertex], first -> new IntArrayList())
                        .addInt(vertex));
        List<Map.Entry<Integer, IntArrayList>> coloured = members.entrySet().stream()
                .filter(cluster -> cluster.getValue().size() > 1)
                .sorted(Comparator.comparingInt(cluster -> -cluster.getValue().size()))
                .toList();
        List<String> palette = Svg.colours(coloured.size());
        ClusterColours picker = new ClusterColours(palette.size());
        Map<Integer, String> colours = new HashMap<>();
        List<Colouring.Entry> legend = new ArrayList<>();
        for (Map.Entry<Integer, IntArrayList> cluster : coloured) {
            String colour = palette.get(picker.pick(cluster.getValue()
                    .intStream()
                    .map(vertex -> cellOf(across[vertex] / side, down[vertex] / side))
                    .distinct()
                    .toArray()));
            colours.put(cluster.getKey(), colour);
            if (legend.size() < palette.size()) {
                legend.add(new Colouring.Entry(
                        colour,
                        "cluster " + cluster.getKey() + " ("
                                + cluster.getValue().size() + ")"));
            }
        }
        if (coloured.size() < members.size()) {
            legend.add(new Colouring.Entry(Svg.NOISE, "alone (" + (members.size() - coloured.size()) + ")"));
        }
        return new Colouring(
                vertex -> colours.getOrDefault(clusters[vertex], Svg.NOISE),
                coloured.size() > palette.size() ? "The largest; colours repeat" : "Clusters",
                legend,
                false);
    }

    /**
     * Takes the cells of a cluster in the finest grid. A colour that has not been used is nowhere, and so comes first.
     */
    private int pick(int[] cells) {
        int[][] conflicts = new int[uses.length][GRIDS + 1];
        for (int colour = 0; colour < uses.length; colour++) {
            for (int grid = 0; grid < GRIDS; grid++) {
                for (int cell : cells) {
                    conflicts[colour][grid] += nearby[grid][indexOf(cell, grid)] >> colour & 1;
                }
            }
            conflicts[colour][GRIDS] = uses[colour];
        }
        int best = IntStream.range(0, uses.length)
                .boxed()
                .min((one, other) -> Arrays.compare(conflicts[one], conflicts[other]))
                .orElseThrow();
        uses[best]++;
        for (int grid = 0; grid < GRIDS; grid++) {
            for (int cell : cells) {
                for (int step = 0; step < 9; step++) {
                    nearby[grid][indexOf(cell, grid) + (step / 3 - 1) * (FINEST + 2) + step % 3 - 1] |= 1 << best;
                }
            }
        }
        return best;
    }

    private static int cellOf(double x, double y) {
        int column = (int) (x * FINEST);
        return column * FINEST + (int) (y * FINEST);
    }

    private static int indexOf(int cell, int grid) {
        return (1 + ((cell / FINEST) >> grid)) * (FINEST + 2) + 1 + ((cell % FINEST) >> grid);
    }
}
