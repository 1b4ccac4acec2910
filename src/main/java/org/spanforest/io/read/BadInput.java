package org.spanforest.io.read;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.GraphReadException;
import org.spanforest.memory.HeapShortage;

/** Carries a cause up to the loader, which adds the file's name, and the current line unless one is given. */
public final class BadInput extends RuntimeException {
    public static final long CURRENT_LINE = -1;

    private static final long serialVersionUID = 1;

    private enum Kind {
        BAD,
        AMBIGUOUS,
        TOO_LARGE
    }

    private final transient Message reason;
    private final long line;
    private final Kind kind;

    /** The reason is given in the parts of a {@link Message}. */
    public BadInput(String start, Object... rest) {
        this(CURRENT_LINE, start, rest);
    }

    public BadInput(long line, String start, Object... rest) {
        this(line, Message.of(start, Message.of(rest)), Kind.BAD, null);
    }

    private BadInput(long line, Message reason, Kind kind, @Nullable Throwable cause) {
        super(reason.withFlags(), cause, false, false);
        this.reason = reason;
        this.line = line;
        this.kind = kind;
    }

    /** Returns the fault of a table that could be read in more than one way, whose first rows help to choose. */
    public static BadInput ambiguous(long line, Object... parts) {
        return new BadInput(line, Message.of(parts), Kind.AMBIGUOUS, null);
    }

    public static BadInput tooLarge(String reason) {
        return new BadInput(0, Message.of(reason), Kind.TOO_LARGE, null);
    }

    /** {@code when} starts the message, as in "at 9 vertices". */
    public static BadInput heapTooSmall(String when, long bytesNeeded) {
        return heapTooSmall(when, new HeapShortage(bytesNeeded));
    }

    public static BadInput heapTooSmall(String when, HeapShortage shortage) {
        return new BadInput(0, Message.of(when + ", " + shortage.getMessage()), Kind.TOO_LARGE, shortage);
    }

    /** Returns the same fault, on a line that has been passed. */
    public BadInput at(long earlierLine) {
        return line == CURRENT_LINE ? new BadInput(earlierLine, reason, kind, getCause()) : this;
    }

    /** Returns the same fault, with more to say in the parts of a {@link Message}. */
    public BadInput adding(Object... parts) {
        return new BadInput(line, Message.of(reason, Message.of(parts)), kind, getCause());
    }

    public boolean isAmbiguous() {
        return kind == Kind.AMBIGUOUS;
    }

    public boolean isTooLarge() {
        return kind == Kind.TOO_LARGE;
    }

    public GraphReadException in(String source, long currentLine, ReadOptions options, List<String> preview) {
        return IO_ACCESS.exception(
                source,
                line == CURRENT_LINE ? currentLine : line,
                options.say(reason),
                isTooLarge(),
                getCause(),
                preview);
    }

    /** Returns a fault that lies in no one line, and advises no option. */
    public GraphReadException in(String source) {
        return in(source, 0, ReadOptions.DEFAULTS, List.of());
    }
}
