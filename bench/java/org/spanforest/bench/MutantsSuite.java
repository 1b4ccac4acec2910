package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.spanforest.testing.Cli;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mutants",
        description = "PIT: puts one small bug at a time into the code, and lists those that the tests let through.")
final class MutantsSuite implements Callable<Void> {
    private static final double LEAST_PERCENT = 90;

    /**
     * A part of the code, and the tests that are meant for it. Both are patterns below {@code org.spanforest}. PIT runs
     * a test many times in one JVM, so one that closes a static solver would kill every mutant.
     */
    enum Part {
        BORUVKA("engine.boruvka.*", "engine.boruvka.*"),
        DISTANCES("engine.distances.*", "engine.distances.* analysis.Hdbscan*Test"),
        SCHEDULER("engine.scheduler.*", "engine.scheduler.*"),
        QUEUE(
                "engine.queue.*",
                "engine.queue.CallbackThreadsTest engine.queue.IdleWorkTest engine.queue.RepliesTest"
                        + " engine.queue.WatchdogTest"),
        FOLD("stream.fold.*", "stream.fold.* stream.ForestAccumulatorTest stream.PartialForestTest"),
        VERIFIERS(
                "analysis.*Verifier* analysis.Pair* analysis.JoinHistory analysis.WeightRanks analysis.Rounding",
                "analysis.*"),
        SCANNER("io.read.scan.*", "io.read.scan.*"),
        TABLES(
                "io.table.layout.* io.table.infer.* io.table.TableRows io.table.StrayRows",
                "io.table.* io.LayoutsTest io.SampleFilesTest io.AdviceTest io.PointAdviceTest io.TablePartsTest"
                        + " cli.GuessesTest cli.ClusterTablesTest"),
        CODECS("cluster.shards.Codec* io.wire.*", "cluster.shards.CodecTest text.*"),
        LIVE(
                "live.state.* live.LiveForest live.KeyedLiveForest live.LiveForestActor live.LiveForestWorker",
                "live.LiveForest* live.state.*"),
        HDBSCAN(
                "analysis.CondensedTree* analysis.DensityClusters analysis.Hdbscan* analysis.MergeTree"
                        + " analysis.Hierarchy analysis.ClusterAssigner",
                "analysis.Hdbscan*Test"),
        API(
                "Algorithm ConfiguredOptions CountsSerializer Forest* JobSubmitter* MemoryEstimate Merge"
                        + " Settings Solve*",
                "SolverOptionsTest SolveRequestTest JobSizeTest ForestStageTest SolverActorTest"
                        + " SolverCountersTest MemoryEstimateTest SolverPoolTest WarmUpTest");

        private final String classes;
        private final String tests;

        Part(String classes, String tests) {
            this.classes = classes;
            this.tests = tests;
        }
    }

    @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. The default is all.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--no-run", description = "Judge the reports that the last run left in target/bench/mutants.")
    private boolean noRun;

    @Override
    public Void call() throws Exception {
        HarmlessMutants harmless = HarmlessMutants.read(Scratch.ROOT.resolve("bench/harmless-mutants.txt"));
        Table table = new Table(
                "Part",
                "mutants",
                "killed",
                "of those, by a time-out",
                "harmless",
                "survived",
                "% of all",
                "% of the rest");
        List<Double> percents = new ArrayList<>();
        for (Part part : parts) {
            Path report = Scratch.ROOT.resolve("target/bench/mutants/" + part);
            if (!noRun) {
                runPit(part, report);
            }
            List<Mutant> all = Mutant.readAll(report.resolve("mutations.xml"));
            long killed = all.stream().filter(Mutant::isKilled).count();
            List<Mutant> survivors = all.stream()
                    .filter(mutant -> !mutant.isKilled() && !harmless.contains(mutant))
                    .toList();
            survivors.forEach(System.out::println);
            percents.add(100.0 * killed / (killed + survivors.size()));
            table.add(
                    part,
                    all.size(),
                    killed,
                    all.stream().filter(Mutant::isTimedOut).count(),
                    all.size() - killed - survivors.size(),
                    survivors.size(),
                    100.0 * killed / all.size(),
                    percents.get(percents.size() - 1));
        }
        table.print();
        assertThat(percents).allMatch(percent -> percent >= LEAST_PERCENT, "at least " + LEAST_PERCENT);
        return null;
    }

    private static void runPit(Part part, Path report) throws IOException, InterruptedException {
        String classPath = System.getProperty("java.class.path");
        Files.createDirectories(report);
        Path log = report.resolve("pit.log");
        Process pit = Programs.command(
                        Cli.tool("java"),
                        "-cp",
                        classPath,
                        "org.pitest.mutationtest.commandline.MutationCoverageReport",
                        "--reportDir=" + report,
                        "--sourceDirs=" + Mutant.SOURCES,
                        "--mutableCodePaths=" + classPath.split(File.pathSeparator)[0],
                        "--targetClasses=" + qualified(part.classes),
                        "--targetTests=" + qualified(part.tests),
                        "--excludedGroups=slow",
                        "--outputFormats=XML,HTML",
                        "--threads=" + Runtime.getRuntime().availableProcessors(),
                        "--timeoutConst=2500",
                        "--timeoutFactor=2",
                        // Each JVM lives for seconds, too few for the optimising compiler.
                        "--jvmArgs=-Xmx1g,-XX:+UseSerialGC,-XX:TieredStopAtLevel=1")
                .directory(Scratch.ROOT.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(pit.waitFor()).as("PIT's exit code; see %s", log).isZero();
    }

    private static String qualified(String patterns) {
        List<String> names = Arrays.stream(patterns.split(" "))
                .map(pattern -> "org.spanforest." + pattern)
                .toList();
        // PIT would pass over a class that has been renamed.
        assertThat(names)
                .allMatch(
                        name -> name.contains("*")
                                || ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null,
                        "a pattern or a class");
        return String.join(",", names);
    }
}
