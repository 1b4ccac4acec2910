package org.spanforest.common.columns;

/** The size of the heap, and what to say when it is too small. */
public final class Heap {
    private static final long MEBIBYTE = 1 << 20;

    private Heap() {}

    /** The most that Spanforest will fill: the rest is room for the collector and for everyone else. */
    public static long usable() {
        return Runtime.getRuntime().maxMemory() / 10 * 9;
    }

    /** What the JVM reports as used includes garbage, so only an allocation can tell more than this. */
    public static boolean couldHold(long bytes) {
        return bytes <= usable();
    }

    /** Says how much a job needs, and how to grant it. */
    public static String shortage(long bytes) {
        long max = Runtime.getRuntime().maxMemory();
        long advised = Math.max(bytes, max) / 2 * 3;
        return "about " + mebibytes(bytes) + " MiB of memory are needed, and the heap of " + mebibytes(max)
                + " MiB has no room for that; grant more with -Xmx" + mebibytes(advised) + "m";
    }

    public static long mebibytes(long bytes) {
        return (bytes + MEBIBYTE - 1) / MEBIBYTE;
    }
}
