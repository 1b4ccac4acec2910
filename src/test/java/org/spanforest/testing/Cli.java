package org.spanforest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The command line in a process of its own. Closing kills that process, and no other. */
public final class Cli implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    public Cli(Path folder, List<String> jvmOptions, Map<String, String> environment, Object... arguments)
            throws IOException {
        List<String> command = command(jvmOptions, arguments);
        out = Files.createTempFile(folder, "out", ".log");
        err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public static List<String> command(List<String> jvmOptions, Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(tool("java"), "-XX:TieredStopAtLevel=1", "-Xshare:auto", "-Xmx400m"));
        command.addAll(jvmOptions);
        // The product's own configuration comes first, and the tests' stays out.
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.endsWith("test-classes"))
                .collect(Collectors.joining(
                        File.pathSeparator, Path.of("config").toAbsolutePath() + File.pathSeparator, ""));
        command.addAll(List.of("-cp", classPath, "org.spanforest.cli.Main"));
        Arrays.stream(arguments).forEach(argument -> command.add(argument.toString()));
        return command;
    }

    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    public Process process() {
        return process;
    }

    public int exitCode() {
        Await.until("the process has ended", () -> !process.isAlive());
        return process.exitValue();
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    /** For a node: waits until it is up, and returns its HOST:PORT. */
    public String address() {
        Await.until("the node is up", () -> out().contains(" is up") || !process.isAlive());
        assertThat(out()).as(err()).contains(" is up");
        return out().split(" ")[1];
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
