package org.spanforest;

/** What a solver solves samples of, so that the JVM has compiled its code before the first real job. */
public enum WarmUp {
    /** Nothing. */
    OFF,
    /** The forests of graphs. */
    GRAPHS,
    /** The forests of points, also by mutual reachability. */
    POINTS,
    /** Both, in the time that one would get. */
    ALL;

    /** Returns the name that the setting {@code warm-up} has for this. */
    @Override
    public String toString() {
        return Settings.nameOf(this);
    }
}
