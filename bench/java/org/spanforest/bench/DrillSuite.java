package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spanforest.testing.Await;
import org.spanforest.testing.Cli;
import org.spanforest.testing.LocalCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "drill",
        description = "Kills, pauses and restarts real nodes and clients, with the settings that ship.")
final class DrillSuite implements Callable<Void> {
    private static final int NODES = 3;

    private enum Event {
        KILL_NODE,
        KILL_SEED,
        PAUSE_NODE,
        RESTART,
        KILL_CLIENT,
        PAUSE_CLIENT
    }

    @Option(names = "--events", description = "Default: 36.")
    int events = 36;

    @Option(names = "--seed", description = "Default: 1.")
    long seed = 1;

    private final int[] ports =
            IntStream.generate(LocalCluster::freePort).distinct().limit(NODES).toArray();
    private final Cli[] nodes = new Cli[NODES];
    private final Set<Integer> killed = new TreeSet<>();
    private final List<Path> folders = new ArrayList<>();
    private final Map<String, Integer> tally = new TreeMap<>();
    private LocalCluster cluster;
    private List<String> shards;
    private String expected;

    @Override
    public Void call() throws Exception {
        try (Scratch scratch = new Scratch();
                LocalCluster started = new LocalCluster(scratch.folder())) {
            cluster = started;
            layOut(scratch);
            for (int node = 0; node < NODES; node++) {
                start(node);
            }
            awaitWhole();
            Random random = new Random(seed);
            List<Event> script = IntStream.range(0, events)
                    .mapToObj(index -> Event.values()[index % Event.values().length])
                    .collect(Collectors.toList());
            Collections.shuffle(script, random);
            for (Event event : script) {
                play(event, random);
            }
            for (int node : List.copyOf(killed)) {
                start(node);
            }
            awaitWhole();
            for (Cli node : nodes) {
                assertThat(outcome(cluster.solve(node.address(), List.of("*.csv")), Set.of()))
                        .isEqualTo("right forest");
            }
            Table table = new Table(events + " events, seed " + seed + "; whole again at the end", "times");
            tally.forEach((what, times) -> table.add(what, times));
            table.print();
        }
        return null;
    }

    /** Each shard is on two of the three nodes, so a job outlives one loss, and must refuse after two. */
    private void layOut(Scratch scratch) throws IOException {
        shards = LocalCluster.writeShards(scratch.folder(), 9, 700_000);
        expected = LocalCluster.forestOf(shards.stream().map(scratch::file).toList());
        for (int node = 0; node < NODES; node++) {
            folders.add(Files.createDirectory(scratch.file("node" + node)));
            for (int shard = 0; shard < shards.size(); shard++) {
                if (shard % NODES != node) {
                    Files.copy(
                            scratch.file(shards.get(shard)), folders.get(node).resolve(shards.get(shard)));
                }
            }
        }
    }

    private void play(Event event, Random random) throws Exception {
        int node = event == Event.KILL_SEED
                ? 0
                : event == Event.KILL_NODE ? 1 + random.nextInt(NODES - 1) : random.nextInt(NODES);
        boolean midJob = random.nextInt(3) > 0 || event == Event.KILL_CLIENT || event == Event.PAUSE_CLIENT;
        long pause = random.nextBoolean() ? 7_000 : 20_000;
        List<String> names = random.nextInt(4) == 0 ? List.of("*.csv") : shards;
        String through = IntStream.range(0, NODES)
                .mapToObj(offset -> address((node + offset) % NODES))
                .collect(Collectors.joining(","));
        reviveFor(node);
        Cli job = midJob ? startFolding(through, names) : null;
        Set<Integer> away = new TreeSet<>(killed);
        switch (event) {
            case KILL_NODE, KILL_SEED, RESTART -> {
                nodes[node].close();
                killed.add(node);
                away.add(node);
                if (event == Event.RESTART) {
                    start(node);
                }
            }
            case PAUSE_NODE -> {
                away.add(node);
                pause(nodes[node], pause);
            }
            case KILL_CLIENT -> job.close();
            case PAUSE_CLIENT -> pause(job, pause);
        }
        String outcome = outcome(midJob && event != Event.KILL_CLIENT ? job : cluster.solve(through, names), away);
        System.err.println(event + " " + node + (midJob ? " in mid-job: " : " idle: ") + outcome);
        tally.merge(event + (midJob ? ", in mid-job" : ", idle"), 1, Integer::sum);
        tally.merge(outcome, 1, Integer::sum);
        for (int other = 0; other < NODES; other++) {
            assertThat(nodes[other].process().isAlive()).as(nodes[other].err()).isEqualTo(!killed.contains(other));
        }
    }

    /** Two nodes may be dead at once, but not for long, and the next victim must live. */
    private void reviveFor(int victim) throws IOException {
        for (int dead : List.copyOf(killed)) {
            if (killed.size() > 1 || dead == victim) {
                start(dead);
            }
        }
    }

    private Cli startFolding(String through, List<String> names) throws IOException {
        LongSupplier folds = () -> Arrays.stream(nodes)
                .flatMap(node -> node.err().lines())
                .filter(line -> line.contains("Folding"))
                .count();
        long before = folds.getAsLong();
        Cli job = cluster.solve(through, names);
        Await.until(
                "the job has begun",
                () -> folds.getAsLong() > before || !job.process().isAlive());
        return job;
    }

    /** An error is true if it names a node that was away. */
    private String outcome(Cli job, Set<Integer> away) {
        if (job.exitCode() == 0) {
            assertThat(job.out().equals(expected)).as("the forest is right").isTrue();
            return "right forest";
        }
        assertThat(job.exitCode()).as(job.err()).isOne();
        assertThat(job.out()).isEmpty();
        assertThat(away).as(job.err()).anyMatch(node -> job.err().contains(address(node)));
        return "true error";
    }

    private void start(int node) throws IOException {
        nodes[node] = node == 0
                ? cluster.node(ports[0], folders.get(0))
                : cluster.node(ports[node], folders.get(node), "--join", address(0));
        killed.remove(node);
        nodes[node].address();
    }

    private void awaitWhole() {
        Await.until(
                "the cluster is whole", () -> Arrays.stream(nodes).allMatch(node -> LocalCluster.reach(node) == NODES));
    }

    private String address(int node) {
        return "127.0.0.1:" + ports[node];
    }

    private static void pause(Cli process, long millis) throws IOException, InterruptedException {
        LocalCluster.signal(process, "STOP");
        Thread.sleep(millis);
        LocalCluster.signal(process, "CONT");
    }
}
