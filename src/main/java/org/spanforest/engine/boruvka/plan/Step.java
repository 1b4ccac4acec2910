package org.spanforest.engine.boruvka.plan;

/** What a worker's time is charged to. */
public enum Step {
    SCAN,
    MERGE,
    CONTRACT,
    /** The time before the first round or after the last. */
    OTHER
}
