package org.spanforest.engine.queue;

import org.spanforest.SolveException;

/** What has happened in a queue since it was made. Its {@link JobQueue}'s lock guards it. */
@SuppressWarnings("EnumOrdinal") // Counting must take no memory, since it follows a reply that cannot be sent again.
public final class Tally {
    /** What is counted besides failures. */
    public enum Event {
        SOLVED,
        RETRIED,
        RUNTIME_REPLACED,
        WORKER_REPLACED
    }

    private final long[] events = new long[Event.values().length];
    private final long[] failures = new long[SolveException.Reason.values().length];

    public long of(Event event) {
        return events[event.ordinal()];
    }

    public long of(SolveException.Reason reason) {
        return failures[reason.ordinal()];
    }

    void add(Event event, int times) {
        events[event.ordinal()] += times;
    }

    void add(SolveException.Reason reason) {
        failures[reason.ordinal()]++;
    }
}
