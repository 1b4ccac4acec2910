package org.spanforest.bench;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.cli.compare.Timing;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Metric;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.testing.NpyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "features",
        description = "Points of 8 to 50 dimensions, many samples, and ties, against another program if one is given.")
final class FeaturesSuite implements Callable<Void> {
    private static final int SAMPLES = 10;
    private static final int BLOBS = 20;
    private static final double FILL_VALUE = 9.96921e36;

    @Option(names = "--peer", paramLabel = "PROGRAM", description = "As for hdbscan. It is run once for each figure.")
    Optional<Path> peer = Optional.empty();

    @Override
    public Void call() throws Exception {
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2));
                Scratch scratch = new Scratch()) {
            Table table = new Table(
                    "Points, ms",
                    "tree, warm",
                    "the peer's",
                    "its time over ours",
                    "`hdbscan`, whole process",
                    "the peer's tree",
                    "its time over ours");
            table.add(measure(solver, scratch, "100K normal, 8 dimensions", PointsSuite.normal(100_000, 8), 8));
            table.add(measure(solver, scratch, "200K in blobs, 10", blobs(200_000, 10), 10));
            table.add(measure(solver, scratch, "50K normal, 12", PointsSuite.normal(50_000, 12), 12));
            table.add(measure(solver, scratch, "100K in blobs, 16", blobs(100_000, 16), 16));
            table.add(measure(solver, scratch, "50K in blobs, 50", blobs(50_000, 50), 50));
            table.print();
            hardCases(solver, scratch).print();
        }
        return null;
    }

    private Object[] measure(Solver solver, Scratch scratch, String title, double[] coordinates, int dimensions)
            throws Exception {
        Distances points = Distances.ofPoints(coordinates, dimensions, Metric.EUCLIDEAN);
        Path array = NpyFiles.write(scratch.file("points.npy"), coordinates, dimensions);
        Path file = PointsSuite.writeDoubles(scratch, coordinates);
        List<Timing> ours = Turns.time(1, 5, List.of(() -> solver.solve(points), () -> cluster(array, SAMPLES)));
        double tree = Double.NaN;
        double density = Double.NaN;
        if (peer.isPresent()) {
            double total =
                    solver.solve(SolveRequest.ofReachability(points, SAMPLES)).totalWeight();
            tree = PointsSuite.timePeer(
                    peer.get(),
                    file,
                    points.size(),
                    dimensions,
                    1,
                    solver.solve(points).totalWeight());
            density = PointsSuite.timePeer(peer.get(), file, points.size(), dimensions, SAMPLES, total);
        }
        double warm = ours.get(0).median();
        double whole = ours.get(1).median();
        return new Object[] {title, warm, tree, tree / warm, whole, density, density / whole};
    }

    private static Table hardCases(Solver solver, Scratch scratch) throws Exception {
        Table table = new Table("ms", "plain", "hard", "hard over plain");
        double[] plain = PointsSuite.normal(200_000, 2);
        Random random = new Random(4);
        double[] filled = Arrays.stream(plain)
                .map(cell -> random.nextInt(20) == 0 ? FILL_VALUE : cell)
                .toArray();
        Distances normal = Distances.ofPoints(plain, 2, Metric.EUCLIDEAN);
        Distances gaps = Distances.ofPoints(filled, 2, Metric.EUCLIDEAN);
        table.add(row(
                "200K in 2 dimensions, warm; with 5% fill values",
                Turns.time(3, 7, List.of(() -> solver.solve(normal), () -> solver.solve(gaps)))));
        Distances wide = roundedSquare(1e6);
        Distances unit = roundedSquare(1);
        table.add(row(
                "200K under `EUC_2D`, warm; in the unit square",
                Turns.time(3, 7, List.of(() -> solver.solve(wide), () -> solver.solve(unit)))));
        Path few = NpyFiles.write(scratch.file("few.npy"), PointsSuite.normal(20_000, 2), 2);
        table.add(row(
                "20K in 2 dimensions, whole `hdbscan`, with 500 samples; with 2,500",
                Turns.time(1, 5, List.of(() -> cluster(few, 500), () -> cluster(few, 2500)))));
        return table;
    }

    private static Object[] row(String title, List<Timing> times) {
        double plain = times.get(0).median();
        double hard = times.get(1).median();
        return new Object[] {title, plain, hard, hard / plain};
    }

    private static Object cluster(Path array, int samples) throws Exception {
        return Programs.output(
                Programs.spanforest("", "hdbscan", array, "--min-cluster-size", samples, "--workers", 2));
    }

    /** Returns points in a square whose distances are rounded to whole numbers. */
    private static Distances roundedSquare(double side) {
        return GRAPH_ACCESS.distances(
                PointSpace.of(new Random(5).doubles(400_000, 0, side).toArray(), 2, Measure.ROUNDED));
    }

    /** Returns normal clusters of unit width, whose centres are uniform in -10 to 10. */
    private static double[] blobs(int size, int dimensions) {
        Random random = new Random(2);
        double[] centres = random.doubles((long) BLOBS * dimensions, -10, 10).toArray();
        double[] coordinates = PointsSuite.normal(size, dimensions);
        for (int point = 0; point < size; point++) {
            int blob = random.nextInt(BLOBS);
            for (int axis = 0; axis < dimensions; axis++) {
                coordinates[point * dimensions + axis] += centres[blob * dimensions + axis];
            }
        }
        return coordinates;
    }
}
