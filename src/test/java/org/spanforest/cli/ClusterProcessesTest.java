package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphWriter;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.Labels;
import org.spanforest.testing.Await;
import org.spanforest.testing.Cli;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Solvers;

/** Real nodes on loopback. */
@Tag("processes")
@EnabledOnOs({OS.LINUX, OS.MAC})
class ClusterProcessesTest {
    private static final List<String> SHARDS = List.of("0.csv", "1.csv", "2.csv", "3.csv", "4.csv", "5.csv");

    /** Between one live node and one dead, Akka's resolver decides by address, and the ports here are random. */
    private static final String NO_DOWNING = "akka.cluster.split-brain-resolver.stable-after = 5m";

    private final List<Cli> processes = new ArrayList<>();

    @TempDir
    Path data;

    @BeforeEach
    void writeShards() throws IOException {
        for (int shard = 0; shard < SHARDS.size(); shard++) {
            Graph graph = Graphs.random(20_000, 150_000, shard);
            GraphWriter.of(Format.CSV)
                    .write(graph, Labels.numbers(graph.vertexCount()), data.resolve(SHARDS.get(shard)));
        }
        Files.writeString(data.resolve(SHARDS.get(2)), "Köln,17,-3\n", StandardOpenOption.APPEND);
    }

    @AfterEach
    void killProcesses() {
        processes.forEach(Cli::close);
    }

    @Test
    void killedNodesShardsGoToTheOtherAndToALateJoiner() throws Exception {
        // The job stays open until the kill is noticed, which this puts off.
        String patient = "akka.cluster.failure-detector.acceptable-heartbeat-pause = 20s\n" + NO_DOWNING;
        Cli first = node(Map.of(), config(patient));
        Cli victim = joiner(first, patient);
        victim.address();

        Cli job = solve(Map.of(), first.address().replace("127.0.0.1", "localhost"), config(patient));
        Await.until("the victim has a shard", () -> victim.err().contains("Folding"));
        victim.close();
        Cli late = joiner(first, patient);

        JsonNode cluster = assertSolved(job).get("cluster");
        assertThat(cluster.get("reassigned").asInt()).isPositive();
        assertThat(late.err()).contains("Folded");
    }

    @Test
    void twoNodesOutliveOneAndFailSoonWithoutAny() throws Exception {
        Cli seed = node(Map.of(), config(NO_DOWNING));
        Cli other = joiner(seed, NO_DOWNING);
        other.address();
        Cli job = solve(Map.of(), seed.address(), config(NO_DOWNING));
        Await.until("the seed has a shard", () -> seed.err().contains("Folding"));
        seed.close();
        assertThat(assertSolved(job).get("cluster").get("reassigned").asInt()).isPositive();

        other.close();
        Files.delete(data.resolve("forest.csv"));
        Cli orphan = solve(Map.of(), seed.address(), impatientConfig());
        assertThat(orphan.exitCode()).isEqualTo(1);
        assertThat(orphan.err()).contains("no node", "0.csv").doesNotContain("\tat ");
        assertThat(data.resolve("forest.csv")).doesNotExist();
    }

    @Test
    void mutualTlsAdmitsOnlyATrustedKey() throws Exception {
        Path trusted = keyStore("member");
        String[] tls = {"--config", "config/mutual-tls.conf"};
        Cli node = node(stores(trusted, trusted), tls);
        assertSolved(solve(stores(trusted, trusted), node.address(), tls));
        String served = node.err();

        // The stranger trusts the node, so only the node's check of its key can keep it out.
        Path config = Files.writeString(
                data.resolve("stranger.conf"),
                Files.readString(Path.of(tls[1])) + "spanforest.cluster.node-timeout = 6s\n");
        Cli stranger = solve(stores(keyStore("stranger"), trusted), node.address(), "--config", config.toString());
        assertThat(stranger.exitCode()).isEqualTo(1);
        assertThat(stranger.err()).contains("no node");
        assertThat(node.err().substring(served.length())).doesNotContain("Folding");

        Cli keyless = solve(stores(data.resolve("absent.p12"), trusted), node.address(), tls);
        assertThat(keyless.exitCode()).isEqualTo(2);
        assertThat(keyless.err()).contains("key store", "absent.p12").hasLineCount(1);
    }

    private JsonNode assertSolved(Cli job) throws IOException {
        assertThat(job.exitCode()).as(job.err()).isZero();
        LabeledGraph whole =
                GraphReader.create().read(SHARDS.stream().map(data::resolve).toArray(Path[]::new));
        GraphWriter.of(Format.CSV)
                .write(Solvers.solve(whole.graph(), Objective.MINIMUM), whole.labels(), data.resolve("expected.csv"));
        assertThat(data.resolve("forest.csv")).hasSameBinaryContentAs(data.resolve("expected.csv"));
        return new ObjectMapper().readTree(job.out());
    }

    private Cli joiner(Cli seed, String settings) throws IOException {
        return start(
                Map.of(),
                List.of("node", "--port", "0", "--data", data.toString(), "--join", seed.address()),
                config(settings));
    }

    private String[] impatientConfig() throws IOException {
        return config("spanforest.cluster.node-timeout = 1s");
    }

    private String[] config(String text) throws IOException {
        return new String[] {
            "--config",
            Files.writeString(Files.createTempFile(data, "test", ".conf"), text).toString()
        };
    }

    private Cli node(Map<String, String> environment, String... options) throws IOException {
        return start(environment, List.of("node", "--port", "0", "--data", data.toString()), options);
    }

    private Cli solve(Map<String, String> environment, String address, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "solve",
                "--cluster",
                address,
                "--json",
                "-o",
                data.resolve("forest.csv").toString()));
        command.addAll(SHARDS);
        return start(environment, command, options);
    }

    private Cli start(Map<String, String> environment, List<String> command, String... options) throws IOException {
        Cli process = new Cli(
                data,
                List.of(),
                environment,
                Stream.concat(command.stream(), Stream.of(options)).toArray());
        processes.add(process);
        return process;
    }

    private Path keyStore(String name) throws Exception {
        Path store = data.resolve(name + ".p12");
        run(
                Cli.tool("keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=member",
                "-validity",
                "2",
                "-keystore",
                store.toString(),
                "-storepass",
                "test-only");
        return store;
    }

    private static Map<String, String> stores(Path keys, Path trust) {
        return Map.of(
                "SPANFOREST_KEY_STORE",
                keys.toString(),
                "SPANFOREST_TRUST_STORE",
                trust.toString(),
                "SPANFOREST_STORE_PASSWORD",
                "test-only");
    }

    private static void run(String... command) throws Exception {
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
