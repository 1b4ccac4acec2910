package org.spanforest;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.queue.Tally;

/** What has happened in a solver since it was created, for an operator's metrics. Immutable. */
@SuppressWarnings("EnumOrdinal") // The counts are one array, which is also how they are serialized.
public final class SolverCounters {
    private static final int FAILURES = 5;

    /** These are the five counts in the order of their methods, and then the failures by reason. */
    final long[] counts;

    SolverCounters(long[] counts) {
        this.counts = counts;
    }

    static SolverCounters of(Tally tally, int stuckWorkers) {
        long[] counts = {
            tally.of(Tally.Event.SOLVED),
            tally.of(Tally.Event.RETRIED),
            tally.of(Tally.Event.RUNTIME_REPLACED),
            tally.of(Tally.Event.WORKER_REPLACED),
            stuckWorkers
        };
        counts = Arrays.copyOf(counts, FAILURES + SolveException.Reason.values().length);
        for (SolveException.Reason reason : SolveException.Reason.values()) {
            counts[FAILURES + reason.ordinal()] = tally.of(reason);
        }
        return new SolverCounters(counts);
    }

    /** Returns how many jobs were answered with a forest. */
    public long solved() {
        return counts[0];
    }

    /** Returns how often the answered jobs were started again, after the failure of a worker or of the runtime. */
    public long retries() {
        return counts[1];
    }

    /** Returns how often the runtime died, and was replaced. */
    public long runtimeReplacements() {
        return counts[2];
    }

    /** Returns how many workers were replaced because they were stuck in the function of a job that had ended. */
    public long workerReplacements() {
        return counts[3];
    }

    /** Returns how many of those are stuck still. Each holds a thread, and its job's buffers. */
    public int stuckWorkers() {
        return (int) counts[4];
    }

    /** Returns how many jobs were answered with this failure. */
    public long failed(SolveException.Reason reason) {
        return counts[FAILURES + reason.ordinal()];
    }

    @Override
    @SuppressWarnings("exports") // The annotation's module is needed only to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof SolverCounters counters && Arrays.equals(counts, counters.counts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(counts);
    }

    @Override
    public String toString() {
        String failures = Arrays.stream(SolveException.Reason.values())
                .map(reason -> Settings.nameOf(reason) + "=" + failed(reason))
                .collect(Collectors.joining(", "));
        return "SolverCounters[solved=" + solved() + ", " + failures + ", retries=" + retries()
                + ", runtime-replacements=" + runtimeReplacements() + ", worker-replacements=" + workerReplacements()
                + ", stuck-workers=" + stuckWorkers() + "]";
    }
}
