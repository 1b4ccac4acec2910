package org.spanforest.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.analysis.ClusterAssigner;
import org.spanforest.analysis.DensityClusters;
import org.spanforest.analysis.Hdbscan;
import org.spanforest.graph.Distances;
import org.spanforest.io.GraphReader;
import org.spanforest.io.LabeledDistances;

/** Clusters points by density, for two least sizes from one solve. */
public final class Sightings {
    private Sightings() {}

    public static Distances read() throws IOException {
        return ((LabeledDistances) GraphReader.create().readInput(Path.of("src/examples/graphs/sightings.csv")))
                .distances();
    }

    public static List<DensityClusters> cluster(Solver solver) throws IOException {
        Distances points = read();

        Hdbscan hierarchy = Hdbscan.of(solver.solve(SolveRequest.ofReachability(points, 10)));
        DensityClusters fine = hierarchy.cut(10);
        DensityClusters coarse = hierarchy.cut(60);
        return List.of(fine, coarse);
    }

    /** Returns the cluster of a new sighting. A service would keep the assigner. */
    public static int assign(Distances points, DensityClusters fine, double x, double y) {
        ClusterAssigner assigner = ClusterAssigner.of(points, 10, fine);
        ClusterAssigner.Assignment sighting = assigner.assign(x, y);
        return sighting.cluster();
    }
}
