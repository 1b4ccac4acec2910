package org.spanforest.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.Solver;
import org.spanforest.cli.cluster.NodeProcess;
import org.spanforest.cli.flags.SolverFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Logging;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Serve a folder of shards as a node of a cluster.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class NodeCommand extends Subcommand {
    @Option(
            names = "--port",
            order = 1,
            required = true,
            paramLabel = "P",
            description = "The port to listen on; 0 takes a free one.")
    public int port;

    @Option(
            names = "--data",
            order = 2,
            required = true,
            paramLabel = "DIR",
            description = "The folder of shards. Nothing outside it is read.")
    public Path data = Path.of("");

    @Option(
            names = "--join",
            order = 3,
            split = ",",
            paramLabel = "HOST:PORT",
            description = "Nodes of the cluster to join. Default: start a new cluster.")
    public List<String> join = new ArrayList<>();

    @Option(
            names = "--host",
            order = 4,
            paramLabel = "HOST",
            description = "The name or address by which others reach this node. Default: loopback. Expose it"
                    + " only with mutual TLS.")
    @Nullable
    public String host;

    @Option(
            names = "--bind",
            order = 5,
            paramLabel = "HOST[:PORT]",
            description = "Where to listen, if not at --host and --port; as in a container.")
    @Nullable
    public String bind;

    @Mixin
    public SolverFlags solving = new SolverFlags();

    @Override
    Logging.Level quietLevel() {
        return Logging.Level.PROGRESS;
    }

    @Override
    public void run(Console console) throws IOException {
        try (Solver solver = Solver.create(solving.options())) {
            NodeProcess.serve(this, solver, console);
        }
    }
}
