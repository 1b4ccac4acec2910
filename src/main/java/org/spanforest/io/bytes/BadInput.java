package org.spanforest.io.bytes;

import org.jspecify.annotations.Nullable;
import org.spanforest.common.columns.HeapShortage;

/** Carries a cause up to the loader, which adds the file's name, and the current line unless one is given. */
public final class BadInput extends RuntimeException {
    static final long CURRENT_LINE = -1;

    private static final long serialVersionUID = 1;

    private final long line;
    private final boolean tooLarge;

    public BadInput(String reason) {
        this(CURRENT_LINE, reason);
    }

    public BadInput(long line, String reason) {
        this(line, reason, false, null);
    }

    private BadInput(long line, String reason, boolean tooLarge, @Nullable HeapShortage cause) {
        super(reason, cause, false, false);
        this.line = line;
        this.tooLarge = tooLarge;
    }

    public static BadInput tooLarge(String reason) {
        return new BadInput(0, reason, true, null);
    }

    /** {@code when} starts the message, as in "at 9 vertices". */
    public static BadInput heapTooSmall(String when, long bytesNeeded) {
        HeapShortage shortage = new HeapShortage(bytesNeeded);
        return new BadInput(0, when + ", " + shortage.getMessage(), true, shortage);
    }

    /** Returns the same fault, on a line that has been passed. */
    public BadInput at(long earlierLine) {
        return line == CURRENT_LINE ? new BadInput(earlierLine, String.valueOf(getMessage())) : this;
    }

    public boolean isTooLarge() {
        return tooLarge;
    }

    public ReadFailure in(String source, long currentLine) {
        return new ReadFailure(
                source, line == CURRENT_LINE ? currentLine : line, String.valueOf(getMessage()), tooLarge, getCause());
    }
}
