package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.spanforest.bench.Shards.Run;
import org.spanforest.testing.Cli;
import picocli.CommandLine.Command;

@Command(name = "spark", description = "Spark's master and two workers on loopback, beside --stream. One is killed.")
final class SparkSuite implements Callable<Void> {
    private static final int PASSES = 5;

    private final Table table =
            new Table(Shards.TITLE, "sent, MB", "fold, ms", "merge, ms", "job, ms", "CPU, ms", "CPU over --stream's");

    @Override
    public Void call() throws Exception {
        SparkCluster.build();
        try (Scratch scratch = new Scratch();
                SparkCluster cluster = new SparkCluster(scratch)) {
            Shards shards = Shards.writeTo(scratch.file("text"));
            cluster.start();
            Process driver = submitDriver(cluster, shards, scratch);
            solve(driver);
            List<Run> streamed = new ArrayList<>();
            List<Run> warm = new ArrayList<>();
            for (int pass = 0; pass < PASSES; pass++) {
                streamed.add(shards.solve("--stream"));
                warm.add(solve(driver));
                assertThat(warm.get(pass).total()).isEqualTo(streamed.get(pass).total());
            }
            Run local = Run.median(streamed);
            table.add("--stream, whole process", "", "", "", local.millis(), local.cpuMillis(), 1.0);
            add("Spark, warm", Run.median(warm), local);
            add("a worker killed in mid-job", solveWithKill(cluster, driver, Run.median(warm)), local);
            table.print();

            driver.getOutputStream().close();
            assertThat(driver.waitFor()).isZero();
            assertThat(Programs.output(cluster.submit(SparkCluster.JOB_JAR, "parquet", "-o", "forest")))
                    .contains(local.report().required("forestEdges") + " edges");
        }
        return null;
    }

    private static Process submitDriver(SparkCluster cluster, Shards shards, Scratch scratch) throws Exception {
        Path jar = scratch.file("driver.jar");
        Programs.output(
                Programs.command(Cli.tool("jar"), "cf", jar, "-C", SparkCluster.BUILD.resolve("test-classes"), "org"));
        Process driver = cluster.submit(
                "--class",
                "org.spanforest.bench.SparkDriver",
                // This is the main class's setting.
                "--conf",
                "spark.sql.files.maxPartitionBytes=2g",
                "--jars",
                SparkCluster.JOB_JAR,
                jar,
                shards.folder(),
                scratch.file("parquet"));
        answerOf(driver);
        return driver;
    }

    private static Run solveWithKill(SparkCluster cluster, Process driver, Run usual) throws Exception {
        CompletableFuture<Void> kill = CompletableFuture.runAsync(
                cluster::killWorker,
                CompletableFuture.delayedExecutor((long) usual.millis() / 3, TimeUnit.MILLISECONDS));
        Run run = solve(driver);
        kill.join();
        assertThat(run.report().required("failedTasks").asInt()).isPositive();
        assertThat(run.total()).isEqualTo(usual.total());
        return run;
    }

    private static Run solve(Process driver) throws Exception {
        return Run.of(() -> {
            driver.getOutputStream().write('\n');
            driver.getOutputStream().flush();
            return answerOf(driver);
        });
    }

    private static JsonNode answerOf(Process driver) throws IOException {
        String line = driver.inputReader().readLine();
        assertThat(line)
                .as("the driver's answer; its log is in " + SparkCluster.BUILD)
                .isNotNull();
        return new ObjectMapper().readTree(line);
    }

    private void add(String title, Run run, Run local) {
        table.add(
                title,
                run.report().required("bytes").asLong() / 1e6,
                run.report().required("foldMillis"),
                run.report().required("mergeMillis"),
                run.millis(),
                run.cpuMillis(),
                run.cpuMillis() / local.cpuMillis());
    }
}
