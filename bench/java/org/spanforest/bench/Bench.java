package org.spanforest.bench;

import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Runs one suite. A wrong answer fails it; a time never does. */
@Command(
        name = "bench/run",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            PeersSuite.class,
            ColdSuite.class,
            EngineSuite.class,
            ActorsSuite.class,
            ShapesSuite.class,
            MemorySuite.class,
            SerialSuite.class,
            PaperSuite.class,
            AdapterSuite.class,
            CsvSuite.class,
            StreamSuite.class,
            ClusterSuite.class,
            SparkSuite.class,
            DrillSuite.class,
            JobSuite.class,
            ReleaseSuite.class,
            PointsSuite.class,
            ColumnsSuite.class,
            FirstSuite.class,
            HdbscanSuite.class,
            FeaturesSuite.class,
            ClusteringSuite.class,
            LiveSuite.class,
            SteinerSuite.class,
            CallersSuite.class,
            DamageSuite.class,
            SoakSuite.class,
            RacesSuite.class,
            MutantsSuite.class
        })
public final class Bench {
    private Bench() {}

    /** Otherwise Akka's threads race to start it, and SLF4J complains. */
    static void startLogging() {
        LoggerFactory.getILoggerFactory();
    }

    public static void main(String[] args) {
        startLogging();
        System.err.println("Java " + Runtime.version() + " on " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ", " + Runtime.getRuntime().availableProcessors() + " processors");
        CpuTicks start = CpuTicks.now();
        int exitCode = new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args);
        CpuTicks.now().reportSince(start);
        System.exit(exitCode);
    }
}
