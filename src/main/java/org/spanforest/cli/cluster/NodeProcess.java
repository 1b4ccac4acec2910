package org.spanforest.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import org.spanforest.Solver;
import org.spanforest.cli.command.NodeCommand;
import org.spanforest.cli.output.Console;
import org.spanforest.cluster.node.Endpoint;
import org.spanforest.cluster.node.Node;
import org.spanforest.cluster.node.NodeSettings;
import org.spanforest.cluster.shards.ShardWork;

/**
 * Runs a node until it is told to stop. It stands apart from its command, which {@code --help} loads without Akka
 * Cluster.
 */
public final class NodeProcess {
    private NodeProcess() {}

    public static void serve(NodeCommand flags, Solver solver, Console console) throws IOException {
        ShardWork shards = new ShardWork(flags.data, solver);
        NodeSettings settings = NodeSettings.of(
                flags.host,
                flags.port,
                flags.bind,
                flags.join.stream().map(Endpoint::parse).toList(),
                flags.solving.settings.overrides());
        if (settings.isExposed()) {
            console.note("spanforest: warning: without mutual TLS, whoever reaches " + settings.bind()
                    + " can read the data folder");
        }
        PrintStream out = new PrintStream(console.out(), true, UTF_8);
        try {
            new Node(settings, shards).serve(() -> out.print("node " + settings.address() + " is up\n"));
        } catch (InterruptedException interrupted) {
            throw new InterruptedIOException("interrupted");
        }
    }
}
