package org.spanforest.engine.scheduler;

import java.util.List;

/**
 * Which CPUs a runtime's workers are bound to.
 *
 * @param listed the CPUs that the workers take in turn, or none for all that the process may use
 * @param first how many turns other runtimes have taken before the first worker's
 */
public record CpuChoice(boolean pinned, List<Integer> listed, int first) {
    /** No kernel can be built for more. */
    public static final int MOST_CPUS = 8192;

    public static final CpuChoice NONE = new CpuChoice(false, List.of(), 0);

    CpuChoice after(int workers) {
        return new CpuChoice(pinned, listed, first + workers);
    }
}
