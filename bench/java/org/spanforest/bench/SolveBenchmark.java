package org.spanforest.bench;

import java.util.concurrent.TimeUnit;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Graph;

/** One solve of a graph that is already in each library's own structure. {@link PeersSuite} sets the parameters. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SolveBenchmark {
    /** The graph, and the total that each solve must give. */
    @State(Scope.Benchmark)
    public static class Case {
        @Param("RANDOM_6")
        public Workload workload;

        @Param("0")
        public long total;

        void check(double actual) {
            if (actual != total) {
                throw new AssertionError("the total is " + actual + ", not " + total);
            }
        }
    }

    /** Spanforest runs with the default settings, and no JVM flags. */
    @State(Scope.Benchmark)
    public static class Ours {
        @Param("2")
        public int workers;

        Graph graph;
        Solver solver;

        @Setup
        public void start(Case input) {
            Bench.startLogging();
            graph = input.workload.graph();
            solver = Solver.create(SolverOptions.defaults().withWorkers(workers));
        }

        @TearDown
        public void stop() {
            solver.close();
        }
    }

    /** JGraphT's objects need more than the default heap. */
    @State(Scope.Benchmark)
    public static class Theirs {
        org.jgrapht.Graph<Integer, DefaultWeightedEdge> graph;

        @Setup
        public void build(Case input) {
            graph = Workload.jgrapht(input.workload.generator());
        }
    }

    @Benchmark
    @Fork(1)
    @Warmup(iterations = 30)
    @Measurement(iterations = 15)
    public void spanforest(Case input, Ours ours) {
        input.check(ours.solver.solve(ours.graph).totalWeight());
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:MaxRAMPercentage=60")
    @Warmup(iterations = 1)
    @Measurement(iterations = 1)
    public void jgrapht(Case input, Theirs theirs) {
        input.check(
                new KruskalMinimumSpanningTree<>(theirs.graph).getSpanningTree().getWeight());
    }
}
