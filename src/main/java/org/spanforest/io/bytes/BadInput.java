package org.spanforest.io.bytes;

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
        this(line, reason, false);
    }

    private BadInput(long line, String reason, boolean tooLarge) {
        super(reason, null, false, false);
        this.line = line;
        this.tooLarge = tooLarge;
    }

    public static BadInput tooLarge(String reason) {
        return new BadInput(0, reason, true);
    }

    /** The same fault, on a line that has been passed. */
    public BadInput at(long earlierLine) {
        return line == CURRENT_LINE ? new BadInput(earlierLine, String.valueOf(getMessage())) : this;
    }

    public boolean isTooLarge() {
        return tooLarge;
    }

    public ReadFailure in(String source, long currentLine) {
        return new ReadFailure(
                source, line == CURRENT_LINE ? currentLine : line, String.valueOf(getMessage()), tooLarge, null);
    }
}
