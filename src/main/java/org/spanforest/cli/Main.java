package org.spanforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.spanforest.cli.command.BottleneckCommand;
import org.spanforest.cli.command.CompareCommand;
import org.spanforest.cli.command.GenerateCommand;
import org.spanforest.cli.command.HdbscanCommand;
import org.spanforest.cli.command.InspectCommand;
import org.spanforest.cli.command.LinkageCommand;
import org.spanforest.cli.command.NodeCommand;
import org.spanforest.cli.command.SolveCommand;
import org.spanforest.cli.command.SteinerCommand;
import org.spanforest.cli.command.Subcommand;
import org.spanforest.cli.command.VerifyCommand;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Logging;
import org.spanforest.io.GraphReadException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the command line, runs one command, and turns whatever goes wrong into one line and an exit code. */
@Command(
        name = "spanforest",
        description = "Minimum spanning forests, by parallel Boruvka on actors.",
        footer = "%nRun 'spanforest COMMAND --help' for a command's options.",
        mixinStandardHelpOptions = true)
public final class Main {
    private static final List<String> COMMANDS = List.of(
            "solve", "inspect", "verify", "compare", "generate", "linkage", "hdbscan", "steiner", "bottleneck", "node");

    private Main() {}

    public static void main(String[] args) {
        UnsafeWarning.suppress();
        // Unlike System.out, this reports a closed pipe.
        Console console =
                new Console(System.in, new FileOutputStream(FileDescriptor.out), System.err, Console.isTerminal());
        System.exit(run(console, Logging::configure, args));
    }

    static int run(Console console, Consumer<Logging.Level> logging, String... args) {
        try {
            CommandLine.ParseResult parsed = parser(console, args).parseArgs(args);
            if (parsed.hasSubcommand() && parsed.subcommand().isUsageHelpRequested()) {
                hideIdleOptions(parsed.subcommand().commandSpec());
            }
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                throw Exit.usage("give a command: " + String.join(", ", COMMANDS) + "; or --help");
            }
            Subcommand command = (Subcommand) parsed.subcommand().commandSpec().userObject();
            logging.accept(command.logLevel());
            command.run(console);
            return 0;
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            Exit exit = Exit.of(failure);
            console.note("spanforest: " + exit.getMessage());
            console.preview(failure instanceof GraphReadException unread ? unread.preview() : List.of());
            return exit.code();
        }
    }

    private static void hideIdleOptions(CommandLine.Model.CommandSpec command) {
        for (String name : ((Subcommand) command.userObject()).idleOptions()) {
            command.remove(command.findOption(name));
        }
    }

    private static CommandLine parser(Console console, String[] args) {
        // These converters are found by reflection, at a cost to every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        CommandLine parser = new CommandLine(new Main());
        parser.getCommandSpec()
                .version("spanforest "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        // Each command costs reflection too, so only the one that is named is built.
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            parser.addSubcommand(name, create(name));
        }
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), UTF_8), true));
    }

    private static Subcommand create(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "inspect" -> new InspectCommand();
            case "verify" -> new VerifyCommand();
            case "compare" -> new CompareCommand();
            case "generate" -> new GenerateCommand();
            case "linkage" -> new LinkageCommand();
            case "hdbscan" -> new HdbscanCommand();
            case "steiner" -> new SteinerCommand();
            case "bottleneck" -> new BottleneckCommand();
            default -> new NodeCommand();
        };
    }
}
