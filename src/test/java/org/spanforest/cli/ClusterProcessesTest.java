package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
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
import org.spanforest.testing.Await;
import org.spanforest.testing.Cli;
import org.spanforest.testing.LocalCluster;

/** Real nodes on loopback, with the settings that ship. {@code bench/run drill} goes on for longer. */
@Tag("slow")
@EnabledOnOs({OS.LINUX, OS.MAC})
class ClusterProcessesTest {
    @TempDir
    Path logs;

    @TempDir
    Path data;

    private LocalCluster cluster;
    private List<String> shards;
    private Path tlsSettings = Path.of("config/mutual-tls.conf");

    @BeforeEach
    void writeShards() throws IOException {
        cluster = new LocalCluster(logs);
        shards = LocalCluster.writeShards(data, 8, 300_000);
        Files.writeString(data.resolve(shards.get(2)), "Köln,17,-3\n", StandardOpenOption.APPEND);
    }

    @AfterEach
    void killProcesses() {
        cluster.close();
    }

    @Test
    void jobOutlivesItsSeedWhoseRestartMakesTheClusterWhole() throws Exception {
        int port = LocalCluster.freePort();
        Cli seed = cluster.node(port, data);
        Cli other = cluster.node(0, data, "--join", "localhost:" + port);
        other.address();
        for (int client = 0; client < 2; client++) {
            int before = seed.err().length();
            Cli doomed = cluster.solve(seed.address(), Collections.nCopies(500, "./7.csv"));
            Await.until("the job has begun", () -> seed.err().indexOf("Folding", before) > 0);
            doomed.close();
        }

        Cli job = cluster.solve(seed.address(), List.of("*.csv"));
        Await.until("the job has begun", () -> other.err().matches("(?s).*Folded \\d.*"));
        seed.close();
        assertThat(assertSolved(job).at("/cluster/reassigned").asInt()).isPositive();

        // The dead seed is downed, and may have had shards that the glob would name.
        Cli partial = cluster.solve(other.address(), List.of("*.csv"));
        assertThat(partial.exitCode()).isOne();
        assertThat(partial.err()).contains(seed.address() + " is missing");

        Cli again = cluster.node(port, data);
        assertSolved(cluster.solve(again.address(), List.of(".")));
        assertSolved(cluster.solve("127.0.0.1:" + LocalCluster.freePort() + "," + again.address(), shards));
        assertThat(LocalCluster.reach(again)).isEqualTo(2);
        assertThat(other.err()).doesNotContain("afresh");
    }

    @Test
    void outputThatIsAShardOfTheNodeIsRefused() throws Exception {
        Path shard = Files.writeString(data.resolve("g.csv"), "1,2,3\n1,2,4\n");
        Cli refused = cluster.start(
                Map.of(), "solve", "g.csv", "--cluster", cluster.node(0, data).address(), "-o", shard);

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("the output is also an input");
        assertThat(shard).hasContent("1,2,3\n1,2,4\n");
    }

    @Test
    void folderNeedsEveryNodeThatWasNamedUnlessAFlagAcceptsLess(@TempDir Path half, @TempDir Path rest)
            throws Exception {
        Files.writeString(Files.createDirectory(half.resolve("g")).resolve("0"), "1 2 10\n2 3 10\n");
        Files.writeString(Files.createDirectory(rest.resolve("g")).resolve("1"), "1 3 2\n");
        Cli one = cluster.node(0, half);
        Cli apart = cluster.node(0, rest);
        String both = one.address() + "," + apart.address();

        Cli unjoined = cluster.solve(both, List.of("g"));
        assertThat(unjoined.exitCode()).isOne();
        assertThat(unjoined.err()).contains(apart.address() + " is missing", "--allow-missing-nodes");
        apart.close();
        Cli dead = cluster.solve(both, List.of("g/*"));
        Cli allowed = cluster.start(Map.of(), "solve", "g", "--cluster", both, "--allow-missing-nodes");
        assertThat(List.of(dead.exitCode(), allowed.exitCode())).containsExactly(1, 0);
        assertThat(dead.err()).contains(apart.address() + " is missing");
        assertThat(allowed.err()).contains("warning: g: it may stand for more shards", apart.address());
        assertThat(allowed.out()).contains("total weight 20", "shards   1 from " + one.address());

        int port = Integer.parseInt(apart.address().split(":")[1]);
        cluster.node(port, rest, "--join", one.address()).address();
        Cli whole = cluster.solve(both.replace("127.0.0.1", "localhost"), List.of("g"));
        assertThat(whole.exitCode()).as(whole.err()).isZero();
        JsonNode summary = new ObjectMapper().readTree(whole.err());
        assertThat(summary.at("/totalWeight").asInt()).isEqualTo(12);
        assertThat(summary.at("/cluster/shardsByNode").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(both.split(","));
    }

    @Test
    void pausedHolderIsWaitedForThenNamedAndRejoins(@TempDir Path empty) throws Exception {
        Cli seed = cluster.node(0, empty, "--host", "localhost", "--bind", "127.0.0.1");
        Cli holder = cluster.node(0, data, "--join", seed.address().replace("localhost", "127.0.0.1"));
        holder.address();
        assertThat(seed.address()).startsWith("localhost:");
        LocalCluster.signal(holder, "STOP");
        Cli patient = cluster.solve(seed.address(), shards);
        Thread.sleep(7000);
        LocalCluster.signal(holder, "CONT");
        assertSolved(patient);

        LocalCluster.signal(holder, "STOP");
        Cli failed = cluster.solve(seed.address(), shards);
        assertThat(failed.exitCode()).isOne();
        assertThat(failed.err()).contains("0.csv", holder.address()).doesNotContain("no such file");
        Await.until("the holder is downed", () -> seed.err().contains("Downing"));
        LocalCluster.signal(holder, "CONT");
        Await.until("the cluster is whole", () -> holder.err().contains("afresh") && LocalCluster.reach(holder) == 2);
        assertSolved(cluster.solve(holder.address(), shards));
        Cli typo = cluster.solve(seed.address(), List.of("9.csv"));
        assertThat(typo.exitCode()).as(typo.err()).isEqualTo(2);
    }

    @Test
    void twoHalvesFindEachOtherAndTheSmallestFrameWillDo() throws Exception {
        int port = LocalCluster.freePort();
        Path config =
                Files.writeString(logs.resolve("small.conf"), "akka.remote.artery.advanced.maximum-frame-size = 32KiB");
        Cli early = cluster.node(0, data, "--config", config, "--join", "127.0.0.1:" + port);
        early.address();
        LocalCluster.signal(early, "STOP");
        Cli seed = cluster.node(port, logs, "--config", config);
        seed.address();
        LocalCluster.signal(early, "CONT");
        Await.until("the cluster is whole", () -> LocalCluster.reach(early) == 2 && LocalCluster.reach(seed) == 2);
        assertSolved(cluster.solve(seed.address(), shards));
    }

    @Test
    void mutualTlsAdmitsOnlyATrustedKey(@TempDir Path empty) throws Exception {
        Path trusted = keyStore("member");
        Cli seed = underTls(trusted, trusted, "node", "--port", 0, "--data", empty);
        Cli node = underTls(trusted, trusted, "node", "--port", 0, "--data", data, "--join", seed.address());
        node.address();
        assertSolved(underTls(trusted, trusted, "solve", ".", "--json", "-o", "-", "--cluster", seed.address()));
        String served = node.err();

        // The stranger trusts the node, so only the node's check of its key can keep it out.
        Path untrusted = keyStore("stranger");
        for (Cli stranger : List.of(
                underTls(untrusted, trusted, "solve", "0.csv", "--cluster", node.address()),
                underTls(untrusted, trusted, "node", "--port", 0, "--data", logs, "--join", node.address()),
                cluster.solve(node.address(), shards))) {
            assertThat(stranger.exitCode()).isOne();
            assertThat(stranger.err()).contains(node.address(), "TLS").doesNotContain("\tat ");
        }
        assertThat(node.err().substring(served.length())).doesNotContain("Folding");

        Cli keyless = underTls(logs.resolve("absent.p12"), trusted, "solve", "0.csv", "--cluster", node.address());
        assertThat(keyless.exitCode()).isEqualTo(2);
        assertThat(keyless.err()).contains("key store", "absent.p12").hasLineCount(1);
    }

    @Test
    void hostNamesAreCheckedWhenThatIsAskedFor(@TempDir Path empty) throws Exception {
        tlsSettings = Files.writeString(
                logs.resolve("names.conf"),
                Files.readString(tlsSettings) + "akka.remote.artery.ssl.config-ssl-engine.hostname-verification = on");
        Path keys = keyStore("member");
        Cli seed = underTls(keys, keys, "node", "--host", "localhost", "--port", 0, "--data", empty);
        underTls(keys, keys, "node", "--host", "localhost", "--port", 0, "--data", data, "--join", seed.address())
                .address();
        assertSolved(underTls(keys, keys, "solve", ".", "--json", "-o", "-", "--cluster", seed.address()));

        String otherName = seed.address().replace("localhost", "127.0.0.1");
        Cli refused = underTls(keys, keys, "solve", "0.csv", "--cluster", otherName);
        assertThat(refused.exitCode()).isOne();
        assertThat(refused.err()).contains(otherName, "TLS");
    }

    private JsonNode assertSolved(Cli job) throws IOException {
        assertThat(job.exitCode()).as(job.err()).isZero();
        assertThat(job.out())
                .isEqualTo(
                        LocalCluster.forestOf(shards.stream().map(data::resolve).toList()));
        return new ObjectMapper().readTree(job.err());
    }

    private Cli underTls(Path keys, Path trust, Object... arguments) throws IOException {
        return cluster.start(
                Map.of(
                        "SPANFOREST_KEY_STORE",
                        keys.toString(),
                        "SPANFOREST_TRUST_STORE",
                        trust.toString(),
                        "SPANFOREST_STORE_PASSWORD",
                        "test-only"),
                Stream.concat(Stream.of(arguments), Stream.of("--config", tlsSettings))
                        .toArray());
    }

    private Path keyStore(String name) throws Exception {
        Path store = logs.resolve(name + ".p12");
        String[] command = {
            Cli.tool("keytool"),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=member",
            "-ext",
            "SAN=dns:localhost",
            "-validity",
            "2",
            "-keystore",
            store.toString(),
            "-storepass",
            "test-only"
        };
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        return store;
    }
}
