package org.spanforest.cli.flags;

import org.jspecify.annotations.Nullable;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose one way to solve. */
public final class SolverFlags {
    @Option(
            names = "--workers",
            order = 30,
            paramLabel = "N",
            description = "From 1 to 256. Default: the number of processors.")
    @Nullable
    Integer workers;

    @Option(
            names = "--algorithm",
            order = 31,
            paramLabel = "A",
            description = "filtered (default), owner-scan, sequential or sequential-covered.")
    @Nullable
    Algorithm algorithm;

    @Option(names = "--merge", order = 32, paramLabel = "M", description = "cas (default) or lock.")
    @Nullable
    Merge merge;

    @Option(names = "--runtime", order = 33, paramLabel = "R", description = "actors (default) or threads.")
    @Nullable
    SolverRuntime runtime;

    @Mixin
    public SettingsFlags settings = new SettingsFlags();

    public SolverOptions options() {
        SolverOptions options = settings.options();
        options = workers == null ? options : options.withWorkers(workers);
        options = algorithm == null ? options : options.withAlgorithm(algorithm);
        options = merge == null ? options : options.withMerge(merge);
        return runtime == null ? options : options.withRuntime(runtime);
    }
}
