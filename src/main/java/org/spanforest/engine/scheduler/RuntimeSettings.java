package org.spanforest.engine.scheduler;

import java.time.Duration;

/**
 * What a runtime needs to know.
 *
 * @param maxBytes the most that the running jobs may take together
 */
public record RuntimeSettings(int workers, boolean pinCpus, int maxAttempts, long maxBytes, RuntimeHealth health) {
    /** How long closing waits for a worker that is stuck in a caller's code. */
    public static final Duration PATIENCE = Duration.ofSeconds(10);
}
