package org.spanforest.cluster.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanforest.Solver;
import org.spanforest.cluster.shards.Codec;
import org.spanforest.cluster.shards.ForestCollector;
import org.spanforest.cluster.shards.JobReport;
import org.spanforest.cluster.shards.JobRequest;
import org.spanforest.cluster.shards.ShardWork;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.testing.Await;
import org.spanforest.testing.LocalCluster;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

/** Nodes and clients in this JVM, on loopback and with the settings that ship. */
@Tag("slow")
class NodeTest {
    private static final Config SHIPPED = LocalCluster.shippedSettings("");

    private final Solver solver = Solvers.onThreads();
    private final Map<Endpoint, Thread> nodes = new HashMap<>();

    @TempDir
    Path data;

    @AfterEach
    void stop() {
        nodes.keySet().forEach(this::stop);
        solver.close();
    }

    @Test
    void clientGoesOnThroughAnotherNodeWhenItsOwnIsLost() throws Exception {
        List<String> shards = LocalCluster.writeShards(data, 12, 40_000);
        Endpoint seed = start(0, data).join();
        start(0, data, seed).join();
        Await.until("both serve the folder", () -> nodesThatFold(seed, shards) == 2);

        ForestCollector collector = collector(shards);
        List<Long> unread = new ArrayList<>();
        try (Client client = new Client(List.of(seed), SHIPPED)) {
            Optional<JobReport.Failed> failure = client.run(collector, (read, bytes) -> {
                stop(seed);
                unread.add(bytes - read);
            });
            assertThat(failure).isEmpty();
        }
        assertThat(collector.statistics().reassigned()).isPositive();
        assertThat(unread).endsWith(0L);
        Oracle.assertIsForestOf(
                collector.finish().forest(),
                GraphReader.create()
                        .read(shards.stream().map(data::resolve).toArray(Path[]::new))
                        .graph());
    }

    @Test
    void nodeThatServedAloneJoinsItsSeedWhenThatComes(@TempDir Path other) throws Exception {
        Files.writeString(data.resolve("a"), "1 2 3\n");
        Files.writeString(other.resolve("b"), "2 3 4\n");
        Endpoint seed = new Endpoint("127.0.0.1", LocalCluster.freePort());
        Endpoint early = start(0, data, seed).join();
        assertThat(failure(early, "b")).contains("b is on no node that answers", seed + " is missing");
        start(seed.port(), other).join();
        Await.until("the two are one cluster", () -> nodesThatFold(early, List.of("a", "b")) == 2);
        assertThat(failure(seed, "c")).isEqualTo("c: no such file inside any node's data folder");
    }

    @Test
    void folderNeedsTheContactsOfEveryMemberHoweverLongTheyAreGone() throws Exception {
        Files.writeString(data.resolve("a"), "1 2 3\n");
        Endpoint never = new Endpoint("127.0.0.1", LocalCluster.freePort());
        Endpoint entry = start(0, data).join();
        start(0, data, entry, never).join();

        assertThat(failure(entry, ".")).contains("may stand for more shards", "the node " + never + " is missing");
        assertThat(nodesThatFold(entry, List.of("a"))).isOne();
    }

    @Test
    void nodeOfAnotherClusterDoesNotPassForTheMemberWhoseNameItBears() throws Exception {
        Files.writeString(data.resolve("a"), "1 2 3\n");
        Endpoint entry = start(0, data).join();
        Endpoint twin = new Endpoint("127.0.0.1", LocalCluster.freePort());
        start(NodeSettings.of(null, entry.port(), twin.toString(), List.of(), SHIPPED), data)
                .join();

        try (Client client = new Client(List.of(entry, twin), SHIPPED)) {
            assertThat(client.run(collector(List.of(".")), (read, bytes) -> {})
                            .orElseThrow()
                            .message())
                    .contains(twin + " (in another cluster)");
        }
    }

    @Test
    void callerOfAnotherReleaseIsToldTheVersion() throws Exception {
        try (Socket old = new Socket(
                InetAddress.getLoopbackAddress(), start(0, data).join().port())) {
            old.setSoTimeout(30_000);
            old.getOutputStream().write(new byte[] {'S', 0, 0, 0, 5, 0, 0, 0, 3, 0});

            assertThat(ByteBuffer.wrap(old.getInputStream().readNBytes(8)).getInt(4))
                    .isEqualTo(Codec.VERSION);
        }
    }

    @Test
    void portHangsUpOnAStrangerAndStillServes() throws Exception {
        Files.writeString(data.resolve("a"), "1 2 3\n");
        Endpoint node = start(0, data).join();
        try (Socket stranger = new Socket(InetAddress.getLoopbackAddress(), node.port())) {
            stranger.setSoTimeout(30_000);
            stranger.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThat(stranger.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(nodesThatFold(node, List.of("a"))).isOne();
        assertThat(failure(node, "x".repeat(Transport.MAX_BYTES))).contains("longer than the limit of 8 MiB");
        assertThatThrownBy(() -> start(node.port(), data)).hasMessageContaining("cannot listen on " + node);
    }

    @Test
    void whatListensButIsNoNodeIsNamedByNodeAndClient() throws Exception {
        try (ServerSocket impostor = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            new Thread(() -> hangUpOnAll(impostor)).start();
            Endpoint address = new Endpoint("127.0.0.1", impostor.getLocalPort());
            CompletableFuture<Endpoint> joining = start(0, data, address);
            assertThat(failure(address, "a"))
                    .contains("no node has served for 10 s", address + ": it closed the connection");
            assertThatThrownBy(joining::join).hasMessageContaining("could not join the cluster at " + address);
        }
    }

    /** Returns the node's address once it is up. */
    private CompletableFuture<Endpoint> start(int port, Path folder, Endpoint... contacts) throws IOException {
        return start(NodeSettings.of(null, port, null, List.of(contacts), SHIPPED), folder);
    }

    private CompletableFuture<Endpoint> start(NodeSettings settings, Path folder) {
        CompletableFuture<Endpoint> up = new CompletableFuture<>();
        Thread thread = new Thread(() -> {
            try {
                new Node(settings, new ShardWork(folder, solver)).serve(() -> up.complete(settings.address()));
            } catch (IOException | InterruptedException | RuntimeException ended) {
                up.completeExceptionally(ended);
            }
        });
        nodes.put(settings.bind(), thread);
        thread.start();
        return up;
    }

    private void stop(Endpoint node) {
        nodes.get(node).interrupt();
        Await.until(node + " has stopped", () -> !nodes.get(node).isAlive());
    }

    /** Returns 0 if the job fails. */
    private int nodesThatFold(Endpoint node, List<String> shards) {
        ForestCollector collector = collector(shards);
        return run(node, collector).isEmpty() ? collector.statistics().nodes() : 0;
    }

    private String failure(Endpoint node, String shard) {
        return run(node, collector(List.of(shard))).orElseThrow().message();
    }

    private static Optional<JobReport.Failed> run(Endpoint node, ForestCollector collector) {
        try (Client client = new Client(List.of(node), SHIPPED)) {
            return client.run(collector, (read, bytes) -> {});
        } catch (IOException | InterruptedException failed) {
            throw new AssertionError(failed);
        }
    }

    private ForestCollector collector(List<String> shards) {
        return new ForestCollector(
                JobRequest.of(shards, false, GraphReader.create(), Objective.MINIMUM), solver::solve);
    }

    /** Ends when the socket is closed. */
    private static void hangUpOnAll(ServerSocket server) {
        while (!server.isClosed()) {
            try (Socket caller = server.accept()) {
                caller.getInputStream().read();
            } catch (IOException closed) {
                return;
            }
        }
    }
}
