package org.spanforest;

/** What schedules a solver's phases. Both run the same phase code, and fail and cancel alike. */
public enum SolverRuntime {
    /** A supervisor actor and worker actors, each on a thread of its own. This is the default. */
    ACTORS,
    /** Plain threads that take their phases under a lock. This starts no actor system, so it starts sooner. */
    THREADS;

    /** Returns the name in settings and on the command line. */
    @Override
    public String toString() {
        return Settings.nameOf(this);
    }
}
