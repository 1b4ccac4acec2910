package org.spanforest.engine.boruvka.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Round;
import org.spanforest.testing.Await;
import org.spanforest.testing.ModelChecker;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Script;

class PlanTest {
    private final Plan plan = new Plan(3, new Grain(16, 4, 10, 16, 32));
    private final List<String> events = new ArrayList<>();

    @Test
    void whatADecisionAppendsRunsBeforeWhatWasWaiting() {
        plan.compute(Step.OTHER, () -> "first", value -> plan.then(() -> events.add(value)));
        plan.include(new Script(2, 1, (worker, stop) -> events.add("included")), events::add);
        plan.then(() -> events.add("last"));
        assertThat(OneThread.runPhases(plan::next, 1)).hasSize(3);
        assertThat(events).containsExactly("first", "included", "included", "done", "last");
    }

    @Test
    void blocksCoverEachItemOnceOnAsManyWorkersAsPay() {
        for (int items = 0; items <= 45; items++) {
            List<Integer> covered = new ArrayList<>();
            plan.inBlocks(Step.SCAN, items, (local, from, to) -> {
                assertThat(to - from).isBetween(1, 4);
                IntStream.range(from, to).forEach(covered::add);
            });
            assertThat(OneThread.runPhases(plan::next, items))
                    .isEqualTo(items == 0 ? List.of() : List.of(items < 20 ? 1 : items < 30 ? 2 : 3));
            assertThat(covered.stream().sorted())
                    .isEqualTo(IntStream.range(0, items).boxed().toList());
        }
    }

    @Test
    void workerDoesItsOwnShareAndThenTheOthers() {
        plan.forEach(Step.SCAN, 7, 3, (local, index) -> events.add(local.worker + ":" + index));
        Phase phase = plan.next();
        phase.run(1, () -> false);
        assertThat(events).containsExactly("1:2", "1:3", "1:4", "1:5", "1:6", "1:0", "1:1");
        assertThat(phase.hasMore()).isFalse();
    }

    @Test
    void stoppedWorkerTakesNoBlockAndAPausedOneTakesOne() {
        plan.forEach(Step.SCAN, 3, 1, (local, index) -> events.add("block " + index));
        Phase phase = plan.next();
        phase.run(0, () -> true);
        assertThat(events).isEmpty();
        phase.run(0, () -> false, () -> true);
        assertThat(events).containsExactly("block 0");
        assertThat(phase.hasMore()).isTrue();
    }

    @Test
    void roundGetsTheMeanTimeOfItsWorkersOnce() {
        Duration each = Duration.ofMillis(3);
        RoundLog log = new RoundLog(plan, 10, round -> {});
        long start = System.nanoTime();
        log.start();
        plan.onWorkers(Step.MERGE, 2, local -> {
            long end = System.nanoTime() + each.toNanos();
            Await.until("the time is up", () -> System.nanoTime() - end > 0);
        });
        OneThread.runPhases(plan::next, 1);
        log.endRound(5, 10);
        log.endRound(4, 7);
        log.endRound(3, 6);
        Duration whole = Duration.ofNanos(System.nanoTime() - start);

        assertThat(log.rounds()).map(Round::merges).containsExactly(3, 1);
        Round first = log.rounds().get(0);
        assertThat(first.merge()).isBetween(each.multipliedBy(2).dividedBy(3), whole.dividedBy(3));
        assertThat(first.merge().plus(first.waiting())).isBetween(each.multipliedBy(2), whole);
        assertThat(List.of(first.scan(), first.contract(), log.rounds().get(1).merge()))
                .containsOnly(Duration.ZERO);
    }

    @Test
    @Tag("slow")
    void noBlockIsTakenTwiceInAnyInterleaving() {
        record Dealing(WorkShares shares, AtomicIntegerArray takings) {}
        ModelChecker.race(
                () -> new Dealing(new WorkShares(2, 2, true), new AtomicIntegerArray(3)),
                (dealing, worker) ->
                        dealing.shares().drain(new WorkerLocal(worker), dealing.takings()::incrementAndGet),
                dealing -> dealing.takings().toString().equals("[1, 1, 0]"));
    }

    @Test
    void workerThatLeavesInsideABlockTakesItUpAgainAndNobodyElseDoes() {
        plan.onWorkers(Step.SCAN, 2, local -> {
            for (long item = local.resumePoint(); item < 3; item++) {
                events.add(local.worker + ":" + item);
                if (local.leavesAt(item + 1)) {
                    return;
                }
            }
        });
        Phase phase = plan.next();
        phase.run(0, () -> false, () -> true);
        phase.run(1, () -> false);
        phase.run(1, () -> false);
        phase.run(0, () -> true);
        assertThat(events).containsExactly("0:0", "1:0", "1:1", "1:2");
        assertThat(phase.hasMore()).isTrue();
        phase.run(0, () -> false);
        assertThat(events).containsExactly("0:0", "1:0", "1:1", "1:2", "0:1", "0:2");
        assertThat(phase.hasMore()).isFalse();
    }
}
