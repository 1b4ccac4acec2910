package org.spanforest.columns;

/** Asks the JVM whether a large allocation would fit, before it is made. */
public final class Heap {
    private static final long MEBIBYTE = 1 << 20;

    private Heap() {}

    /** The most that Spanforest will fill: the rest is room for the collector and for everyone else. */
    public static long usable() {
        return Runtime.getRuntime().maxMemory() / 10 * 9;
    }

    /** Garbage counts as used, so before it says no this collects once, as the JDK does for direct buffers. */
    public static boolean hasRoomFor(long bytes) {
        if (bytes <= 0 || bytes <= free()) {
            return true;
        }
        if (bytes > usable()) {
            return false;
        }
        System.gc();
        return bytes <= free();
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

    private static long free() {
        Runtime jvm = Runtime.getRuntime();
        return usable() - (jvm.totalMemory() - jvm.freeMemory());
    }
}
