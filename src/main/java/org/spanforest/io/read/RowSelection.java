package org.spanforest.io.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Which of the edges that a second reading meets are to be copied, and where to. */
public final class RowSelection {
    private final Writer out;

    private final PrimitiveIterator.OfLong positions;
    private final PrimitiveIterator.OfLong skipped;
    private final Guard guard;
    private long wanted;
    private long nextSkipped;
    private long ordinal;
    private long position;
    private @Nullable String head;

    /** When cells that a spreadsheet would run get an apostrophe. */
    public enum Guard {
        NEVER,
        IN_CSV,
        ALWAYS
    }

    /**
     * Both sequences ascend.
     *
     * @param positions of the edges to copy, among those that were taken
     * @param skipped the edges that were not taken, counted among all
     */
    public RowSelection(LongStream positions, LongStream skipped, Guard guard, Writer out) {
        this.positions = positions.iterator();
        this.skipped = skipped.iterator();
        this.guard = guard;
        this.out = out;
        wanted = next(this.positions);
        nextSkipped = next(this.skipped);
    }

    /** Moves to the next edge of the input, and says whether to copy it. */
    public boolean takesNext() {
        if (ordinal++ == nextSkipped) {
            nextSkipped = next(skipped);
            return false;
        }
        if (position++ != wanted) {
            return false;
        }
        wanted = next(positions);
        return true;
    }

    /** Writes part of the copy. A failure is unchecked, so that no reader reports it as a fault of its input. */
    public void write(String text) {
        try {
            out.write(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Returns how many edges the reading has taken. */
    public long edges() {
        return position;
    }

    public boolean guards(boolean separated) {
        return guard == Guard.ALWAYS || (guard == Guard.IN_CSV && separated);
    }

    /**
     * Returns whether this is the first file. The others must have the same {@code layout}, or null to be the only one.
     */
    public boolean begin(@Nullable String layout) {
        if (head != null && !head.equals(layout)) {
            throw new BadInput(
                    0,
                    "its rows cannot be combined with those of the file before it;"
                            + " copying rows needs tables with the same columns, or one GraphML file");
        }
        boolean first = head == null;
        head = layout == null ? "" : layout;
        return first;
    }

    private static long next(PrimitiveIterator.OfLong numbers) {
        return numbers.hasNext() ? numbers.nextLong() : -1;
    }
}
