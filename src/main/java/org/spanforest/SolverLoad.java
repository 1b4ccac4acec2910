package org.spanforest;

/**
 * How busy a solver is at one moment.
 *
 * @param running the jobs that have started and not ended
 * @param waiting the jobs that have been admitted and have not started
 */
public record SolverLoad(int running, int waiting) {}
