package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.spanforest.MemoryEstimate;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.analysis.DensityClusters;
import org.spanforest.analysis.Hdbscan;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Metric;
import org.spanforest.testing.Cloud;
import org.tribuo.MutableDataset;
import org.tribuo.clustering.ClusterID;
import org.tribuo.clustering.ClusteringFactory;
import org.tribuo.clustering.hdbscan.HdbscanModel;
import org.tribuo.clustering.hdbscan.HdbscanTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.math.neighbour.NeighboursQueryFactoryType;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "hdbscan", description = "Warm clusterings, against Tribuo's and against another program's tree.")
final class HdbscanSuite implements Callable<Void> {
    private static final int SAMPLES = 10;

    @Option(names = "--peer", paramLabel = "PROGRAM", description = "As for points, but called with FILE N D SAMPLES.")
    Optional<Path> peer = Optional.empty();

    @Override
    public Void call() throws Exception {
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2));
                Scratch scratch = new Scratch()) {
            Table table = new Table(
                    "Normal points",
                    "clustering, ms",
                    "the peer's tree, ms",
                    "its time over ours",
                    "memory bound, MiB");
            for (int[] shape : new int[][] {{1_000_000, 2}, {1_000_000, 3}, {250_000, 5}, {10_000_000, 2}}) {
                table.add(againstPeer(solver, scratch, shape[0], shape[1]));
            }
            table.print();
            Table tribuo = new Table("20,000 points", "clusters", "Spanforest, ms", "Tribuo, ms", "its time over ours");
            for (Cloud cloud : List.of(Cloud.NORMAL, Cloud.UNEVEN_CLUSTERS)) {
                tribuo.add(againstTribuo(solver, cloud));
            }
            tribuo.print();
        }
        return null;
    }

    private Object[] againstPeer(Solver solver, Scratch scratch, int size, int dimensions) throws Exception {
        double[] coordinates = PointsSuite.normal(size, dimensions);
        Distances points = Distances.ofPoints(coordinates, dimensions, Metric.EUCLIDEAN);
        double total =
                solver.solve(SolveRequest.ofReachability(points, SAMPLES)).totalWeight();
        Path file = PointsSuite.writeDoubles(scratch, coordinates);
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int turn = 0; turn < (size > 1_000_000 ? 1 : 5); turn++) {
            ours.add(Turns.millis(() -> cluster(solver, points)));
            theirs.add(
                    peer.isEmpty()
                            ? Double.NaN
                            : PointsSuite.timePeer(peer.get(), file, size, dimensions, SAMPLES, total));
        }
        double millis = Turns.of(ours).median();
        return new Object[] {
            size + " in " + dimensions + " dimensions",
            millis,
            Turns.of(theirs).median(),
            Turns.of(theirs).median() / millis,
            MemoryEstimate.ofReachability(points, SAMPLES, solver.options()).totalBytes() >> 20
        };
    }

    /** Fails unless both find the same clusters. */
    private static Object[] againstTribuo(Solver solver, Cloud cloud) throws Exception {
        double[] coordinates = cloud.coordinates(20_000, 2, new Random(1));
        Distances points = Distances.ofPoints(coordinates, 2, Metric.EUCLIDEAN);
        ClusteringFactory factory = new ClusteringFactory();
        MutableDataset<ClusterID> data =
                new MutableDataset<>(new SimpleDataSourceProvenance("points", factory), factory);
        for (int at = 0; at < coordinates.length; at += 2) {
            data.add(new ArrayExample<>(
                    factory.getUnknownOutput(), new String[] {"x", "y"}, Arrays.copyOfRange(coordinates, at, at + 2)));
        }
        HdbscanTrainer trainer =
                new HdbscanTrainer(SAMPLES, new L2Distance(), SAMPLES, 2, NeighboursQueryFactoryType.KD_TREE);
        List<HdbscanModel> models = new ArrayList<>();
        double theirs = Turns.time(1, 1, List.of(() -> models.add(trainer.train(data))))
                .get(0)
                .median();
        double ours = Turns.time(10, 11, List.of(() -> cluster(solver, points)))
                .get(0)
                .median();
        DensityClusters found = cluster(solver, points);
        List<Integer> labels = models.get(0).getClusterLabels();
        // Tribuo's noise is 0.
        Map<Integer, Integer> names = new HashMap<>(Map.of(DensityClusters.NOISE, 0));
        assertThat(IntStream.range(0, points.size())
                        .filter(point -> !names.computeIfAbsent(found.cluster(point), unseen -> labels.get(point))
                                .equals(labels.get(point)))
                        .count())
                .as("points in other clusters")
                .isZero();
        assertThat(names.values()).doesNotHaveDuplicates();
        return new Object[] {cloud, found.count(), ours, theirs, theirs / ours};
    }

    private static DensityClusters cluster(Solver solver, Distances points) {
        return Hdbscan.of(solver.solve(SolveRequest.ofReachability(points, SAMPLES)))
                .cut(SAMPLES);
    }
}
