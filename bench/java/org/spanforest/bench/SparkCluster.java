package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spanforest.testing.Cli;
import org.spanforest.testing.LocalCluster;

/** A standalone master and two workers of one core each, on loopback, from the jars that Maven has. */
final class SparkCluster implements AutoCloseable {
    static final Path BUILD = Scratch.ROOT.resolve("target/spark");
    static final Path JOB_JAR = BUILD.resolve("spanforest-spark-job.jar");

    private static final String DEPLOY = "org.apache.spark.deploy.";

    private final Scratch scratch;
    private final List<Process> processes = new ArrayList<>();
    private final List<Process> workers = new ArrayList<>();
    private String master = "";

    SparkCluster(Scratch scratch) {
        this.scratch = scratch;
    }

    /** Installs the library, builds the Spark project on it, and gathers Spark's jars where a worker looks for them. */
    static void build() throws IOException, InterruptedException {
        Programs.output(Programs.command("mvn", "-B", "-q", "-f", Scratch.ROOT, "-DskipTests", "install"));
        Programs.output(Programs.command(
                "mvn", "-B", "-q", "-f", Scratch.ROOT.resolve("src/spark"), "-DskipTests", "-Pbench", "package"));
    }

    void start() throws IOException {
        int port = LocalCluster.freePort();
        master = "spark://127.0.0.1:" + port;
        launch("master.Master", "--host", "127.0.0.1", "--port", port, "--webui-port", 0);
        for (String name : List.of("first", "second")) {
            workers.add(
                    launch("worker.Worker", "--cores", 1, "--webui-port", 0, "--work-dir", scratch.file(name), master));
        }
    }

    /** Does what {@code spark-submit} does. */
    Process submit(Object... arguments) throws IOException {
        List<Object> words = new ArrayList<>(List.of("--master", master, "--executor-memory", "2g"));
        words.addAll(List.of(arguments));
        return launch("SparkSubmit", words.toArray());
    }

    /** Ends a worker and its executor without warning, as the loss of a machine does. */
    void killWorker() {
        assertThat(workers.get(0).descendants()).as("the worker's executor").isNotEmpty();
        kill(workers.remove(0));
    }

    @Override
    public void close() {
        processes.forEach(SparkCluster::kill);
    }

    private static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private Process launch(String mainClass, Object... arguments) throws IOException {
        ProcessBuilder java = Programs.command(arguments)
                .directory(scratch.folder().toFile())
                .redirectError(
                        BUILD.resolve("process-" + processes.size() + ".log").toFile());
        java.command()
                .addAll(
                        0,
                        List.of(
                                Cli.tool("java"),
                                "-Xmx1g",
                                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                                "-Dspark.ui.enabled=false",
                                "-Dspark.local.dir=" + scratch.file("local"),
                                "-cp",
                                BUILD.resolve("jars") + "/*",
                                DEPLOY + mainClass));
        java.environment().put("SPARK_HOME", BUILD.toString());
        java.environment().put("SPARK_SCALA_VERSION", "2.13");
        java.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        processes.add(java.start());
        return processes.get(processes.size() - 1);
    }
}
