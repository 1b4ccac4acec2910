package org.spanforest.cluster.shards;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Pulls one forest from its node. Each request is for a run of chunks, which is handed on as one piece. */
final class Transfer {
    static final int RUN = 64;

    final JobNodes.Call call;
    private final int count;
    private final SortedMap<Integer, byte[]> run = new TreeMap<>();
    private final long started = System.nanoTime();
    private int asked;
    private int handedOn;
    private int idleTicks;

    Transfer(JobNodes.Call call, int count) {
        this.call = call;
        this.count = count;
    }

    /** Does nothing while a run is under way. */
    void pullNextRun() {
        if (asked == handedOn && asked < count) {
            asked = Math.min(count, asked + RUN);
            pull();
        }
    }

    /** Returns whether the forest is now whole. */
    boolean accept(Protocol.Chunk chunk, Consumer<JobReport> onward) {
        if (chunk.index() >= handedOn && chunk.index() < asked && run.put(chunk.index(), chunk.bytes()) == null) {
            idleTicks = 0;
            if (run.size() == asked - handedOn) {
                onward.accept(new JobReport.Piece(handedOn, List.copyOf(run.values())));
                handedOn = asked;
                run.clear();
            }
        }
        return handedOn == count;
    }

    /** Asks again if nothing has come for a tick, and returns for how many ticks that has been so. */
    int nudge() {
        idleTicks = asked > handedOn ? idleTicks + 1 : 0;
        if (idleTicks > 1) {
            pull();
        }
        return idleTicks;
    }

    long nanos() {
        return System.nanoTime() - started;
    }

    private void pull() {
        call.node.tell(new Protocol.Pull(call.request.task(), handedOn, asked));
    }
}
