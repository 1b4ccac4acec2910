package org.spanforest.memory;

/** The size of the heap. */
public final class Heap {
    private static final long MEBIBYTE = 1 << 20;

    private Heap() {}

    /** Returns the most that Spanforest will fill: the rest is room for the collector and for everyone else. */
    public static long usable() {
        return Runtime.getRuntime().maxMemory() / 10 * 9;
    }

    /** What the JVM reports as used includes garbage, so only an allocation can tell more than this. */
    public static boolean couldHold(long bytes) {
        return bytes <= usable();
    }

    public static long mebibytes(long bytes) {
        return (bytes + MEBIBYTE - 1) / MEBIBYTE;
    }
}
