package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.WarmUp;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Metric;
import org.spanforest.testing.NpyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "points",
        description = "Warm and first solves of normal points, against another program if one is given.")
final class PointsSuite implements Callable<Void> {
    @Option(
            names = "--peer",
            paramLabel = "PROGRAM",
            description = "Called with FILE N D 1, for little-endian doubles, on 2 threads; prints 'ms' and 'total'.")
    Optional<Path> peer = Optional.empty();

    @Option(names = "--crossover", description = "Instead, the tree against the tiles by dimension.")
    boolean crossover;

    @Override
    public Void call() throws Exception {
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2));
                Scratch scratch = new Scratch()) {
            if (crossover) {
                byDimension(solver);
                return null;
            }
            Table table = new Table(
                    "Normal points, ms",
                    "the peer",
                    "warm",
                    "first, launcher",
                    "first, plain `java`",
                    "first, after `warmUp`",
                    "its time over ours: warm",
                    "launcher",
                    "plain",
                    "after `warmUp`");
            table.add(measure(solver, scratch, "1M, 2 dimensions", normal(1_000_000, 2), 2));
            table.add(measure(solver, scratch, "1M, 2, in 200 clusters whose widths span 2000x", clustered(), 2));
            table.add(measure(solver, scratch, "1M, 3", normal(1_000_000, 3), 3));
            table.add(measure(solver, scratch, "250K, 5", normal(250_000, 5), 5));
            table.add(measure(solver, scratch, "20K, 64", normal(20_000, 64), 64));
            table.print();
        }
        return null;
    }

    private Object[] measure(Solver solver, Scratch scratch, String title, double[] coordinates, int dimensions)
            throws Exception {
        Distances points = Distances.ofPoints(coordinates, dimensions, Metric.EUCLIDEAN);
        double total = solver.solve(points).totalWeight();
        Path file = writeDoubles(scratch, coordinates);
        Path array = NpyFiles.write(scratch.file("points.npy"), coordinates, dimensions);
        List<List<Double>> millis =
                Stream.<List<Double>>generate(ArrayList::new).limit(5).toList();
        solver.solve(points);
        for (int turn = 0; turn < 5; turn++) {
            millis.get(0)
                    .add(peer.isEmpty() ? Double.NaN : timePeer(peer.get(), file, points.size(), dimensions, 1, total));
            millis.get(1).add(Turns.millis(() -> solver.solve(points)));
            millis.get(2).add(FirstSolve.fromLauncher(array));
            millis.get(3).add(FirstSolve.fromPlainJava(array, WarmUp.OFF));
            millis.get(4).add(FirstSolve.fromPlainJava(array, WarmUp.POINTS));
        }
        double[] medians =
                millis.stream().mapToDouble(times -> Turns.of(times).median()).toArray();
        return new Object[] {
            title,
            medians[0],
            medians[1],
            medians[2],
            medians[3],
            medians[4],
            medians[0] / medians[1],
            medians[0] / medians[2],
            medians[0] / medians[3],
            medians[0] / medians[4]
        };
    }

    static Path writeDoubles(Scratch scratch, double[] coordinates) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * coordinates.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(coordinates);
        return Files.write(scratch.file("points"), bytes.array());
    }

    /** Fails unless the program finds this total. */
    static double timePeer(Path peer, Path file, int size, int dimensions, int samples, double total) throws Exception {
        ProcessBuilder program = Programs.command(peer, file, size, dimensions, samples);
        program.environment().put("OMP_NUM_THREADS", "2");
        String output = Programs.output(program);
        assertThat(Programs.numbersAfter("total", output).get(0)).isCloseTo(total, within(total * 1e-9));
        return Programs.numbersAfter("ms", output).get(0);
    }

    /** Only the tiles say how far they are. */
    private static void byDimension(Solver solver) throws Exception {
        Table table = new Table("30,000 normal points in 48 columns", "method", "ms");
        for (int filled : new int[] {2, 4, 6, 8, 10, 12, 16, 24}) {
            AtomicBoolean tiles = new AtomicBoolean();
            SolveRequest points = SolveRequest.of(
                            Distances.ofPoints(embedded(30_000, filled, 48), 48, Metric.EUCLIDEAN))
                    .withPercentDone(percent -> tiles.set(true));
            double millis =
                    Turns.time(1, 3, List.of(() -> solver.solve(points))).get(0).median();
            table.add("filling " + filled + " dimensions", tiles.get() ? "tiles" : "tree", millis);
        }
        table.print();
    }

    /** Returns normal points in a few dimensions, on a slant through more columns. */
    static double[] embedded(int size, int filled, int columns) {
        double[] flat = normal(size, filled);
        double[] slant = new Random(3).doubles((long) filled * columns, -1, 1).toArray();
        return IntStream.range(0, size * columns)
                .mapToDouble(index -> IntStream.range(0, filled)
                        .mapToDouble(
                                axis -> flat[index / columns * filled + axis] * slant[axis * columns + index % columns])
                        .sum())
                .toArray();
    }

    static double[] normal(int size, int dimensions) {
        Random random = new Random(1);
        return DoubleStream.generate(random::nextGaussian)
                .limit((long) size * dimensions)
                .toArray();
    }

    private static double[] clustered() {
        Random random = new Random(2);
        double[] centres = random.doubles(400, 0, 100).toArray();
        double[] coordinates = normal(1_000_000, 2);
        for (int point = 0; point < coordinates.length / 2; point++) {
            int cluster = random.nextInt(200);
            for (int axis = 0; axis < 2; axis++) {
                coordinates[2 * point + axis] = centres[2 * cluster + axis]
                        + coordinates[2 * point + axis] * Math.pow(2000, cluster / 199.0) / 1000;
            }
        }
        return coordinates;
    }
}
