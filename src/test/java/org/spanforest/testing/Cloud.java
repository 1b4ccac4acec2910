package org.spanforest.testing;

import java.util.Random;
import java.util.stream.IntStream;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;

/** Sets of points that have broken programs for spanning trees, by their ties, duplicates or gaps. */
public enum Cloud {
    NORMAL,
    LATTICE,
    FEW_PLACES,
    TINY_STEPS,
    LINE,
    CLUSTERS,
    /** Clusters of many sizes and densities, whose trees grow unevenly. */
    UNEVEN_CLUSTERS;

    public double[] coordinates(int size, int dimensions, Random random) {
        double[] centres = random.doubles(12L * dimensions, 10, 70).toArray();
        return IntStream.range(0, size * dimensions)
                .mapToDouble(index -> switch (this) {
                    case NORMAL -> 10 * random.nextGaussian();
                    case LATTICE -> 1 + random.nextInt(12);
                    case FEW_PLACES -> 1 + 0.4 * random.nextInt(3);
                    case TINY_STEPS -> 1 + random.nextInt(3) * 20 + random.nextInt(4) * Math.ulp(64.0);
                    case LINE -> 0.25 + index / dimensions * 0.3;
                    case CLUSTERS -> index / dimensions % 5 * 15 + 1 + random.nextDouble();
                    case UNEVEN_CLUSTERS -> {
                        int cluster = (int) Math.sqrt(index / dimensions % 144);
                        yield centres[cluster * dimensions + index % dimensions]
                                + (1 + cluster % 4 * 3) * random.nextDouble();
                    }
                })
                .toArray();
    }

    public PointSpace points(int size, int dimensions, Measure measure, long seed) {
        return PointSpace.of(coordinates(size, dimensions, new Random(seed)), dimensions, measure);
    }
}
