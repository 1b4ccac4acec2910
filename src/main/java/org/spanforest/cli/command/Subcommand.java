package org.spanforest.cli.command;

import java.io.IOException;
import java.util.List;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.flags.SolverFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Logging;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What all commands share. Picocli sets the annotated fields. */
public abstract class Subcommand {
    @Option(
            names = {"-v", "--verbose"},
            order = 98,
            description = "Log to standard error.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            order = 99,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Returning is success. */
    public abstract void run(Console console) throws IOException;

    /** Returns the shared options that mean nothing to this command. It accepts them, but its help leaves them out. */
    public List<String> idleOptions() {
        return List.of();
    }

    /** Returns what to log without {@code --verbose}. */
    Logging.Level quietLevel() {
        return Logging.Level.NOTHING;
    }

    public final Logging.Level logLevel() {
        return verbose ? Logging.Level.EVERYTHING : quietLevel();
    }

    /** A command that reads its input, and solves it with one solver. */
    abstract static class Solving extends Subcommand {
        @Mixin
        ReadFlags reading = new ReadFlags();

        @Mixin
        SolverFlags solving = new SolverFlags();

        @Override
        Logging.Level quietLevel() {
            return solving.settings.quietLevel();
        }
    }
}
