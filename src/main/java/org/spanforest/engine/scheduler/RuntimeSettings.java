package org.spanforest.engine.scheduler;

import java.time.Duration;

/**
 * What a runtime needs to know.
 *
 * @param maxBytes the most that the running jobs may take together
 */
public record RuntimeSettings(int workers, CpuChoice cpus, int maxAttempts, long maxBytes, RuntimeHealth health) {
    /** How long closing waits for a thread to end. */
    public static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);

    /** Returns the settings for the runtime that takes this one's place. */
    public RuntimeSettings withFreshHealth() {
        return new RuntimeSettings(workers, cpus, maxAttempts, maxBytes, new RuntimeHealth());
    }

    /**
     * Returns the settings for one of a pool of such runtimes, which takes the CPUs after those of the earlier ones.
     */
    public RuntimeSettings forMember(int index) {
        return new RuntimeSettings(workers, cpus.after(index * workers), maxAttempts, maxBytes, health);
    }
}
