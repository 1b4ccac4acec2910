package org.spanforest.cluster.shards;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Pulls one forest from its node, and hands its chunks on in order. Only a window of them is ever held. */
final class Transfer {
    static final int WINDOW = 64;

    final JobNodes.Call call;

    private final int count;
    private final Map<Integer, byte[]> early = new HashMap<>();
    private final long started = System.nanoTime();
    private int asked;
    private int handedOn;
    private int idleTicks;

    Transfer(JobNodes.Call call, int count) {
        this.call = call;
        this.count = count;
    }

    void pullMore() {
        for (; asked < Math.min(count, handedOn + WINDOW); asked++) {
            pull(asked);
        }
    }

    /** Returns whether the forest is now whole. */
    boolean accept(Protocol.Chunk chunk, Consumer<JobReport> onward) {
        if (chunk.index() >= handedOn && chunk.index() < asked) {
            early.put(chunk.index(), chunk.bytes());
        }
        for (byte[] bytes = early.remove(handedOn); bytes != null; bytes = early.remove(handedOn)) {
            onward.accept(new JobReport.Piece(handedOn++, bytes));
            idleTicks = 0;
        }
        return handedOn == count;
    }

    /** Asks again if nothing has come for a tick, and returns for how many ticks that has been so. */
    int nudge() {
        idleTicks = asked > handedOn ? idleTicks + 1 : 0;
        if (idleTicks > 1) {
            IntStream.range(handedOn, asked)
                    .filter(index -> !early.containsKey(index))
                    .forEach(this::pull);
        }
        return idleTicks;
    }

    long nanos() {
        return System.nanoTime() - started;
    }

    private void pull(int index) {
        call.node.tell(new Protocol.Pull(call.request.task(), index));
    }
}
