package org.spanforest.cli.output;

import com.typesafe.config.ConfigException;
import java.io.IOException;
import java.util.concurrent.CompletionException;
import org.spanforest.SolveException;
import org.spanforest.io.GraphReadException;
import org.spanforest.stream.fold.Failures;
import picocli.CommandLine;

/** Ends a command with one line and an exit code. */
public final class Exit extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int FAILED = 1;
    private static final int REFUSED = 2;

    private final int code;

    private Exit(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    /** Reports bad usage or bad input. */
    public static Exit usage(String message) {
        return new Exit(REFUSED, message);
    }

    /** Reports a job or a check that failed. */
    public static Exit failed(String message) {
        return new Exit(FAILED, message);
    }

    public static Exit of(Throwable failure) {
        if (failure instanceof Exit exit) {
            return exit;
        }
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause());
        }
        if (Failures.isTooLarge(failure)) {
            String message = failure instanceof OutOfMemoryError
                    ? "the heap ran out; grant more with -Xmx"
                    : String.valueOf(failure.getMessage());
            return usage(message + (Failures.needsLargerHeap(failure) ? " in JAVA_OPTS" : ""));
        }
        if (failure instanceof CommandLine.ParameterException) {
            return usage(failure.getMessage() + "; see --help");
        }
        boolean refused = failure instanceof GraphReadException
                || failure instanceof IllegalArgumentException
                || failure instanceof ConfigException;
        boolean explained = refused
                || failure instanceof SolveException
                || failure instanceof IllegalStateException
                || failure instanceof IOException;
        return new Exit(
                refused ? REFUSED : FAILED, explained ? String.valueOf(failure.getMessage()) : failure.toString());
    }

    public int code() {
        return code;
    }
}
