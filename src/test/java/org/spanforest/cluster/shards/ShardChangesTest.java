package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.io.wire.NamedOptions;
import org.spanforest.io.write.Destination;

/** What becomes of a shard that changes, is deleted or would be overwritten. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ShardChangesTest extends NodesInOneSystem {
    @ParameterizedTest
    @ValueSource(strings = {"", "from,to,km\n1,2,6\n", "from,to,km\n1,2,5\n2,3,4\n", "from,to,km\n1,2,x\n"})
    void shardThatChangesAfterItWasListedIsRefused(String later) throws Exception {
        write("a/0", "from,to,km\n1,2,5\n");
        ShardWork work = new ShardWork(top.resolve("a"), solver);
        Protocol.Copy listed = list(work);
        rewrite("a/0", later);

        for (Protocol.ToNode request : List.of(assign(listed), new Protocol.Digest(task(), listed))) {
            assertThat(work.run(request, bytes -> {}).reply())
                    .isEqualTo(new Protocol.Refused(0, Protocol.Refusal.BAD_SHARD, "0" + ShardCopies.CHANGED));
        }
    }

    /** The reader's first report of progress makes the change, so it comes while the file is open. */
    @ParameterizedTest
    @ValueSource(strings = {"2,3,4\n", "2,3,x\n"})
    void shardThatGrowsWhileItIsReadIsRefused(String more) throws Exception {
        write("a/0", "from,to,km\n" + "1,2,5\n".repeat(500_000));
        ShardWork work = new ShardWork(top.resolve("a"), solver);
        AtomicLong read = new AtomicLong();
        Protocol.Assign assign = assign(list(work));

        assertThat(work.run(assign, bytes -> {
                            if (read.getAndAdd(bytes) == 0) {
                                append("a/0", more);
                            }
                        })
                        .reply())
                .isEqualTo(new Protocol.Refused(0, Protocol.Refusal.BAD_SHARD, "0" + ShardCopies.CHANGED));
    }

    @Test
    void jobThatGoesOnFromAnotherKeepsItsPlan() throws Exception {
        write("a/0", "from,to,km\n1,2,5\n");
        node("a");
        JobRequest resumed = plan(".");
        rewrite("b/0", "from,to,km\n1,2,5\n");
        node("b");

        assertThat(run(resumed).forest().totalWeight()).isEqualTo(5);
        rewrite("a/0", "from,to,km\n1,2,6\n");
        rewrite("b/0", "from,to,km\n1,2,6\n");
        assertThatThrownBy(() -> run(resumed)).hasMessage("0" + ShardCopies.CHANGED);
    }

    @Test
    void youngerCopyOnANodeThatWasAwayIsNoChange() throws Exception {
        write("a/0", "from,to,km\n1,2,5\n");
        rewrite("b/0", "from,to,km\n1,2,5\n");
        node("a");
        JobRequest resumed = plan("0");
        Files.delete(top.resolve("a/0"));
        node("b");

        assertThat(run(resumed).forest().totalWeight()).isEqualTo(5);
    }

    @Test
    void shardThatIsTheOutputIsRefusedButItsCopyIsNot() throws Exception {
        write("a/g/0", "from,to,km\n1,2,5\n");
        write("copy", "from,to,km\n1,2,5\n");
        Files.createSymbolicLink(top.resolve("link"), top.resolve("a/g/0"));
        node("a");
        JobRequest request = JobRequest.of(List.of("g"), false, READER, Objective.MINIMUM);

        assertThatThrownBy(() -> run(request.withOutput(Destination.fingerprint(top.resolve("link")))))
                .hasMessageMatching("g/0 on the node .*: the output is also an input");
        assertThat(run(request.withOutput(Destination.fingerprint(top.resolve("copy"))))
                        .forest()
                        .totalWeight())
                .isEqualTo(5);
    }

    /** The copies are compared only when their turn comes, which is after the plan has been reported. */
    @Test
    void shardThatIsDeletedBeforeItsCopiesAreComparedIsNamed() throws Exception {
        for (String name : List.of("a/g/0", "b/g/0")) {
            write(name, "from,to,km\n1,2,5\n");
        }
        node("a");
        ActorRef<Protocol.ToNode> relay = kit.spawn(Behaviors.receiveMessage(request -> {
            if (request instanceof Protocol.Digest) {
                Files.deleteIfExists(top.resolve("b/g/0"));
            }
            if (request instanceof Protocol.ListContacts) {
                request.task().job().tell(new Protocol.Contacts(request.task().id(), List.of()));
            } else if (!(request instanceof Protocol.Release)) {
                request.task()
                        .job()
                        .tell(new ShardWork(top.resolve("b"), solver)
                                .run(request, bytes -> {})
                                .reply());
            }
            return Behaviors.same();
        }));
        kit.system().receptionist().tell(Receptionist.register(Protocol.NODES, relay));

        assertThatThrownBy(() -> solve(READER, "g"))
                .hasMessageStartingWith("g/0 is no longer in the data folder of the node");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {"from,to,km| : ''", "from,to,km| : NA", "'' : ''", "from,to,lanes| : ''"})
    void shardWhoseWeightsAreAllMissingIsSkippedWhereverItStands(String header, String missing) throws Exception {
        write("a/blank", header.replace('|', '\n') + "3,4," + missing + "\n4,5," + missing + "\n");
        write("a/filled", header.replace('|', '\n') + "1,2,5\n2,3,6\n");
        node("a");

        for (String[] names : new String[][] {{"blank", "filled"}, {"filled", "blank"}}) {
            Forest forest =
                    solve(GraphReader.create().withSkipMissing(true), names).forest();
            assertThat(forest.totalWeight()).isEqualTo(11);
            assertThat(forest.vertexCount()).isEqualTo(5);
        }
    }

    @Test
    void optionThatANodeLacksIsRefusedByName() throws Exception {
        write("a/0", "1 2 5\n");
        node("a");
        NamedOptions newer = new NamedOptions(List.of(new NamedOptions.Setting("--later", "1")), true);
        ShardWork work = new ShardWork(top.resolve("a"), solver);

        assertThat(start(new JobRequest(List.of("0"), List.of(), List.of(), false, newer, Objective.MINIMUM, ""))
                        .poll(30, TimeUnit.SECONDS))
                .asString()
                .contains("BAD_SHARD", "has no option '--later'");
        assertThat(work.run(new Protocol.Assign(task(), list(work), newer, Objective.MINIMUM), bytes -> {})
                        .reply())
                .isEqualTo(new Protocol.Refused(
                        0, Protocol.Refusal.BAD_SHARD, newer.unknownOption().orElseThrow()));
    }
}
