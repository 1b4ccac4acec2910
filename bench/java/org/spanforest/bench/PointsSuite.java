package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.cli.compare.Timing;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "points", description = "Warm solves of normal points, against another program if one is given.")
final class PointsSuite implements Callable<Void> {
    @Option(
            names = "--peer",
            paramLabel = "PROGRAM",
            description = "Called with FILE N D, for little-endian doubles, on 2 threads; prints 'ms' and 'total'.")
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
            Table table = new Table("Normal points, ms", "Spanforest", "the peer", "its time over ours");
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
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * coordinates.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(coordinates);
        Path file = Files.write(scratch.file("points"), bytes.array());
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        solver.solve(points);
        for (int turn = 0; turn < 3; turn++) {
            ours.add(Turns.millis(() -> solver.solve(points)));
            if (peer.isPresent()) {
                ProcessBuilder program = Programs.command(peer.get(), file, points.size(), dimensions);
                program.environment().put("OMP_NUM_THREADS", "2");
                String output = Programs.output(program);
                assertThat(Programs.numbersAfter("total", output).get(0)).isCloseTo(total, within(total * 1e-9));
                theirs.addAll(Programs.numbersAfter("ms", output));
            }
        }
        double other = theirs.isEmpty() ? Double.NaN : Turns.of(theirs).median();
        return new Object[] {
            title, Turns.of(ours).median(), other, other / Turns.of(ours).median()
        };
    }

    /** The tiles take as long for any points, and a maximum forest always uses them. */
    private static void byDimension(Solver solver) throws Exception {
        Table table = new Table("Normal points, ms", "as shipped", "tiles");
        for (int size : new int[] {10_000, 60_000}) {
            for (int dimensions = 7; dimensions <= 13; dimensions++) {
                SolveRequest points =
                        SolveRequest.of(Distances.ofPoints(normal(size, dimensions), dimensions, Metric.EUCLIDEAN));
                List<Timing> times = Turns.time(
                        1,
                        1,
                        List.of(
                                () -> solver.solve(points),
                                () -> solver.solve(points.withObjective(Objective.MAXIMUM))));
                table.add(
                        size + " in " + dimensions + " dimensions",
                        times.get(0).median(),
                        times.get(1).median());
            }
        }
        table.print();
    }

    private static double[] normal(int size, int dimensions) {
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
