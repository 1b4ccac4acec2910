package org.spanforest.cli.flags;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolverOptions;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Logging;
import picocli.CommandLine.Option;

/** The options that every command with a solver has. */
public final class SettingsFlags {
    @Option(names = "--pin-cpus", order = 40, description = "Bind each worker's thread to one CPU (Linux).")
    boolean pinCpus;

    @Option(names = "--config", order = 41, paramLabel = "FILE", description = "Settings in HOCON, over the defaults.")
    @Nullable
    Path file;

    private @Nullable SolverOptions options;

    /**
     * Returns what the user has set. Akka's reference.conf is left out, since a run on threads should not pay to parse
     * it.
     */
    public Config overrides() {
        if (file != null && !Files.isRegularFile(file)) {
            throw Exit.usage(file + ": no such file");
        }
        Config given = file == null ? ConfigFactory.empty() : ConfigFactory.parseFile(file.toFile());
        return ConfigFactory.systemProperties().withFallback(given).withFallback(ConfigFactory.defaultApplication());
    }

    @Nullable
    public Config section() {
        Config all = overrides().resolve();
        return all.hasPath("spanforest") ? all.getConfig("spanforest") : null;
    }

    public SolverOptions options() {
        if (options == null) {
            SolverOptions configured = SolverOptions.fromConfig(overrides().resolve());
            options = pinCpus ? configured.withPinCpus(true) : configured;
        }
        return options;
    }

    /** Pinning warns where it cannot be done. */
    public Logging.Level quietLevel() {
        return options().pinCpus() ? Logging.Level.WARNINGS : Logging.Level.NOTHING;
    }
}
