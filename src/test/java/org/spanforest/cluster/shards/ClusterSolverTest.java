package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import akka.actor.ExtendedActorSystem;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.NotSerializableException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.cluster.ShardNode;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphWriter;
import org.spanforest.io.Labels;
import org.spanforest.stream.StreamedForest;
import org.spanforest.testing.Await;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.LocalCluster;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Texts;

/** A host's cluster of two members on loopback, with the settings that ship. Jobs are ordered on the near one. */
@Tag("slow")
class ClusterSolverTest {
    private static final Config CONFIG = ConfigFactory.load(LocalCluster.shippedSettings("""
        akka.remote.artery.canonical.port = 0
        akka.actor.testkit.typed.single-expect-default = 30s
        """));
    private static final ActorTestKit KIT = ActorTestKit.create("host", CONFIG);
    private static final ActorTestKit FAR = ActorTestKit.create("host", CONFIG);
    private static final Solver SOLVER = Solver.inside(KIT.system(), SolverOptions.defaults());

    private final TestProbe<ClusterSolver.Reply> replies = KIT.createTestProbe();
    private final Map<ActorRef<?>, ActorTestKit> spawned = new HashMap<>();

    @TempDir
    Path data;

    @BeforeAll
    static void join() {
        Join join = Join.create(Cluster.get(KIT.system()).selfMember().address());
        for (ActorTestKit member : List.of(KIT, FAR)) {
            Cluster cluster = Cluster.get(member.system());
            cluster.manager().tell(join);
            Await.until("the member is up", () -> cluster.selfMember().status().equals(MemberStatus.up()));
        }
    }

    @AfterAll
    static void leave() {
        SOLVER.close();
        FAR.shutdownTestKit();
        KIT.shutdownTestKit();
    }

    /**
     * Akka's receptionist can go on listing a stopped actor if another member changed the same key at the same moment.
     * So each actor is stopped only once both members agree on the listing.
     */
    @AfterEach
    void stopActors() {
        spawned.forEach((actor, member) -> {
            Await.until(
                    "the members agree", () -> nodes(KIT).size() == nodes(FAR).size());
            member.stop(actor);
            Await.until("the actor is no longer listed", () -> !nodes(member).contains(actor));
        });
        awaitNodes(0);
    }

    @Test
    void lostAndRepeatedMessagesChangeNothing() throws IOException {
        List<Path> shards = new ArrayList<>();
        for (int shard = 0; shard < 3; shard++) {
            Graph graph = Graphs.random(100_000, 200_000, shard);
            shards.add(data.resolve(shard + ".csv"));
            GraphWriter.of(Format.CSV).write(graph, Labels.numbers(graph.vertexCount()), shards.get(shard));
        }
        register(unreliable(unlistedNode(data)));

        ClusterSolver.Solved solved = (ClusterSolver.Solved) solve("0.csv", "1.csv", "2.csv");
        Oracle.assertIsForestOf(
                solved.result().forest(),
                GraphReader.create().read(shards.toArray(Path[]::new)).graph());
        assertThat(solved.statistics().bytes()).isGreaterThan(3L * Transfer.RUN * Protocol.PAYLOAD_BYTES);
    }

    @Test
    void shardThatOneNodeLacksGoesToAnother() throws IOException {
        for (String name : List.of("a", "b")) {
            Files.writeString(Files.createDirectory(data.resolve(name)).resolve(name), name + " hub 1\n");
            spawn(name.equals("a") ? KIT : FAR, ShardNode.create(data.resolve(name), SOLVER));
        }
        awaitNodes(2);
        StreamedForest result = ((ClusterSolver.Solved) solve("b", "a", "b")).result();
        assertThat(Texts.edges(result.forest().edges(), result.labels())).containsExactly("b~hub=1", "a~hub=1");
        assertThat(solve("a", "c"))
                .isEqualTo(new ClusterSolver.Failed(
                        ClusterSolver.Reason.BAD_SHARD, "c: no such file inside any node's data folder"));
    }

    @Test
    void foldersAndGlobsNameTheirShardsInSortedOrderAcrossNodes() throws IOException {
        List<String> names = IntStream.range(0, 400)
                .mapToObj(shard -> "parts/%03d.txt".formatted(shard))
                .toList();
        for (int shard = 0; shard < names.size(); shard++) {
            write((shard % 9 == 0 ? "a/" : "b/") + names.get(shard), "1 2 " + shard + "\n");
        }
        write("a/parts/.hidden", "1 2 -1\n");
        write("a/parts/00[1].csv", "1 2 7\n");
        spawn(ShardNode.create(data.resolve("a"), SOLVER));
        spawn(FAR, ShardNode.create(data.resolve("b"), SOLVER));
        awaitNodes(2);
        ClusterSolver.Solved solved = (ClusterSolver.Solved) solve("p*/*.txt");
        assertThat(solved.result().files()).map(FileSummary::name).isEqualTo(names);
        assertThat(solved.statistics().reassigned()).isZero();
        assertThat(solved.statistics().nodes()).isEqualTo(2);
        assertThat(((ClusterSolver.Solved) solve("parts/")).result().files()).hasSize(401);
        // A node is asked for 32 names at a time.
        assertThat(((ClusterSolver.Solved) solve(names.subList(0, 33).toArray(String[]::new)))
                        .result()
                        .files())
                .map(FileSummary::name)
                .isEqualTo(names.subList(0, 33));
        assertThat(((ClusterSolver.Solved) solve("parts/00[1].csv"))
                        .result()
                        .forest()
                        .totalWeight())
                .isEqualTo(7);
        assertThat(((ClusterSolver.Failed) solve("../*/parts/*")).message()).contains("no such file");
    }

    @ParameterizedTest
    @CsvSource({"1 2 3, true", "1 2 4, false", "1 2 33, false"})
    void twoFilesUnderOneNameMustBeEqual(String second, boolean equal) throws IOException {
        write("a/shard", "1 2 3");
        write("b/shard", second);
        spawn(ShardNode.create(data.resolve("a"), SOLVER));
        spawn(FAR, ShardNode.create(data.resolve("b"), SOLVER));
        awaitNodes(2);
        if (equal) {
            assertThat(solve("shard")).isInstanceOf(ClusterSolver.Solved.class);
        } else {
            assertThat(((ClusterSolver.Failed) solve("shard")).message())
                    .matches("shard: the nodes \\S+ and \\S+ have different files.*");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Protocol.Find.class, Protocol.Assign.class, Protocol.Pull.class})
    void requestThatNeverArrivesEndsTheJob(Class<?> lost) throws IOException {
        write("shard", "1 2 3\n");
        ActorRef<ShardServer.Command> node = unlistedNode(data);
        register(Behaviors.receiveMessage(message -> {
            if (!lost.isInstance(message)) {
                node.tell(message);
            }
            return Behaviors.same();
        }));
        assertThat(((ClusterSolver.Failed) solve("shard")).message())
                .contains("shard is not solved", "127.0.0.1", "gave no answer");
    }

    @Test
    void nodeWithTooLittleMemoryIsPassedOverOrNamed() throws IOException {
        write("shard", "1 2 3\n");
        try (Solver small = Solver.create(
                SolverOptions.defaults().withRuntime(SolverRuntime.THREADS).withMaxMemory(1))) {
            spawn(FAR, ShardNode.create(data, small));
            awaitNodes(1);
            ClusterSolver.Failed failed = (ClusterSolver.Failed) solve("shard");
            assertThat(failed.reason()).isEqualTo(ClusterSolver.Reason.TOO_LARGE);
            assertThat(failed.message()).contains("shard", "on the node 127.0.0.1:", "max-memory");
            spawn(ShardNode.create(data, SOLVER));
            awaitNodes(2);
            assertThat(((ClusterSolver.Solved) solve("shard", "shard"))
                            .statistics()
                            .reassigned())
                    .isPositive();
        }
    }

    @Test
    void malformedShardFailsTheJobWithItsLine() throws IOException {
        Files.writeString(data.resolve("good"), "1 2 3\n");
        Files.writeString(data.resolve("bad"), "1 2 3\n2 3 x\n");
        spawn(FAR, ShardNode.create(data, SOLVER));
        assertThat(solve("good", "bad"))
                .isEqualTo(new ClusterSolver.Failed(
                        ClusterSolver.Reason.BAD_SHARD, "bad: line 2: the weight 'x' is not a number"));
    }

    @Test
    void jobFailsWhenItsLastNodeIsGone() {
        register(Behaviors.receiveMessage(assignment -> Behaviors.stopped()));
        spawned.clear();
        ClusterSolver.Failed failed = (ClusterSolver.Failed) solve("orphan");
        assertThat(failed.reason()).isEqualTo(ClusterSolver.Reason.NO_NODES);
        assertThat(failed.message()).contains("orphan");
    }

    @Test
    void akkaIsToldToDropAMessageOfAnotherVersionOrACutOne() throws NotSerializableException {
        ProtocolSerializer serializer = new ProtocolSerializer((ExtendedActorSystem) Adapter.toClassic(KIT.system()));
        Protocol.Ready ready = new Protocol.Ready(1, 2, 3);
        byte[] whole = serializer.toBinary(ready);

        assertThat(serializer.fromBinary(whole, serializer.manifest(ready))).isEqualTo(ready);
        for (byte[] unreadable : List.of(new byte[whole.length], Arrays.copyOf(whole, whole.length - 1))) {
            assertThatExceptionOfType(NotSerializableException.class)
                    .isThrownBy(() -> serializer.fromBinary(unreadable, "Ready"));
        }
    }

    /** Drops the first assignment and the second pull, and repeats the rest. */
    private static Behavior<Protocol.ToNode> unreliable(ActorRef<ShardServer.Command> node) {
        AtomicInteger assignments = new AtomicInteger();
        AtomicInteger pulls = new AtomicInteger();
        return Behaviors.receiveMessage(message -> {
            boolean lost = message instanceof Protocol.Pull
                    ? pulls.incrementAndGet() == 2
                    : message instanceof Protocol.Assign && assignments.incrementAndGet() == 1;
            for (int copy = 0; copy < 2 && !lost; copy++) {
                node.tell(message);
            }
            return Behaviors.same();
        });
    }

    private static void awaitNodes(int count) {
        Await.until(
                count + " nodes are listed",
                () -> nodes(KIT).size() == count && nodes(FAR).size() == count);
    }

    private static Set<ActorRef<?>> nodes(ActorTestKit member) {
        TestProbe<Receptionist.Listing> listings = member.createTestProbe();
        member.system().receptionist().tell(Receptionist.find(Protocol.NODES, listings.ref()));
        Set<ActorRef<?>> nodes = Set.copyOf(listings.receiveMessage().getServiceInstances(Protocol.NODES));
        listings.stop();
        return nodes;
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(data.resolve(name).getParent());
        Files.writeString(data.resolve(name), text);
    }

    private ActorRef<ShardServer.Command> unlistedNode(Path folder) {
        ActorRef<ShardServer.Command> node = spawn(FAR, ShardServer.create(new ShardWork(folder, SOLVER), List::of));
        awaitNodes(1);
        FAR.system().receptionist().tell(Receptionist.deregister(Protocol.NODES, node.narrow()));
        awaitNodes(0);
        return node;
    }

    private void register(Behavior<Protocol.ToNode> node) {
        FAR.system().receptionist().tell(Receptionist.register(Protocol.NODES, spawn(FAR, node)));
    }

    private <T> ActorRef<T> spawn(Behavior<T> behavior) {
        return spawn(KIT, behavior);
    }

    private <T> ActorRef<T> spawn(ActorTestKit member, Behavior<T> behavior) {
        ActorRef<T> actor = member.spawn(behavior);
        spawned.put(actor, member);
        return actor;
    }

    private ClusterSolver.Reply solve(String... shards) {
        spawn(ClusterSolver.create(SOLVER))
                .tell(new ClusterSolver.Solve(
                        List.of(shards), GraphReader.create().withWeight("3"), Objective.MINIMUM, replies.ref()));
        return replies.receiveMessage();
    }
}
