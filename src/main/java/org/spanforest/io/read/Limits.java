package org.spanforest.io.read;

import org.spanforest.graph.Graph;

/** What a file may not exceed. */
public final class Limits {
    public static final int LINE_BYTES = 64 << 20;
    public static final int FIELD_BYTES = 16 << 20;
    public static final int FIELDS = 100_000;
    static final int NESTING = 100;

    private Limits() {}

    public static int checkVertices(long count) {
        if (count > Graph.MAX_VERTICES) {
            throw new BadInput(tooManyVertices(count));
        }
        return (int) count;
    }

    public static String tooManyVertices(long count) {
        return count + " vertices are more than the limit of " + Graph.MAX_VERTICES;
    }

    public static void checkLine(long bytes) {
        if (bytes > LINE_BYTES) {
            throw new BadInput("the line is longer than the limit of " + (LINE_BYTES >> 20) + " MiB");
        }
    }

    public static void checkNesting(int depth) {
        if (depth > NESTING) {
            throw new BadInput("the nesting is deeper than the limit of " + NESTING);
        }
    }

    public static void checkField(long bytes, String what) {
        if (bytes > FIELD_BYTES) {
            throw new BadInput(what + " is longer than the limit of " + (FIELD_BYTES >> 20) + " MiB");
        }
    }

    public static void checkQuoted(long bytes, long opened) {
        if (bytes > FIELD_BYTES) {
            throw new BadInput(opened, "a quote is never closed within the limit of " + (FIELD_BYTES >> 20) + " MiB");
        }
    }
}
