package org.spanforest.memory;

/**
 * The cause of a failure that was foreseen from the heap's size. Its message says how much is needed, and how to grant
 * it.
 */
public final class HeapShortage extends Exception {
    private static final long serialVersionUID = 1;

    /** Points and matrices are needed whole, so streaming is no remedy for them. */
    public final boolean isForPointsOrMatrix;

    public HeapShortage(long bytesNeeded) {
        this(bytesNeeded, false);
    }

    public HeapShortage(long bytesNeeded, boolean isForPointsOrMatrix) {
        super(advice(bytesNeeded), null, false, false);
        this.isForPointsOrMatrix = isForPointsOrMatrix;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    private static String advice(long bytes) {
        long max = Runtime.getRuntime().maxMemory();
        long advised = Math.max(bytes, max) / 2 * 3;
        return "about " + Heap.mebibytes(bytes) + " MiB of memory are needed, and the heap of " + Heap.mebibytes(max)
                + " MiB has no room for that; grant more with -Xmx" + Heap.mebibytes(advised) + "m";
    }
}
