package org.spanforest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.spanforest.testing.Damage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "damage",
        description = "Reads very wide and very long files of every format, whole and damaged, in a small heap.")
final class DamageSuite implements Callable<Void> {
    private static final int FACTOR = 10;
    private static final int PATIENCE_SECONDS = 60;

    @Option(names = "--heap", description = "The cap on the heap. Default: ${DEFAULT-VALUE}.")
    private String heap = "512m";

    @Option(names = "--damaged", description = "How many damaged copies of each large file. Default: ${DEFAULT-VALUE}.")
    private int damaged = 3;

    @Parameters(description = "Only the files whose names hold this text.", arity = "0..1")
    private String only = "";

    @Override
    public Void call() throws Exception {
        Programs.output(Programs.spanforest("", "--version"));
        Table table = new Table("File", "MB", "seconds", "at a tenth of the size", "ratio", "slowest damaged copy");
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("stretched");
            for (StretchedFile shape : StretchedFile.ALL) {
                if (!shape.name().contains(only)) {
                    continue;
                }
                byte[] large = shape.bytes(FACTOR);
                double smallSeconds = secondsToRead(Files.write(file, shape.bytes(1)), shape);
                double largeSeconds = secondsToRead(Files.write(file, large), shape);
                Random random = new Random(1);
                double slowest = 0;
                for (int copy = 0; copy < damaged; copy++) {
                    slowest = Math.max(slowest, secondsToRead(Files.write(file, Damage.to(large, random)), shape));
                }
                table.add(
                        shape.name(),
                        large.length / 1e6,
                        largeSeconds,
                        smallSeconds,
                        largeSeconds / smallSeconds,
                        slowest);
            }
        }
        table.print();
        return null;
    }

    /** The file must get an answer, or one line and a preview. The heap must not be the cause. */
    private double secondsToRead(Path file, StretchedFile shape) throws IOException, InterruptedException {
        ProcessBuilder inspect = Programs.spanforest("-Xmx" + heap, ("inspect - " + shape.options()).split(" "))
                .redirectInput(file.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.PIPE);
        long start = System.nanoTime();
        Process process = inspect.start();
        process.onExit().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).exceptionally(late -> process.destroyForcibly());
        String error = new String(process.getErrorStream().readAllBytes(), UTF_8);
        int code = process.waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(code).as("%s: %s", shape.name(), error).isIn(0, 2);
        assertThat(error.lines().filter(line -> !line.startsWith("    ")))
                .as(shape.name())
                .hasSize(code / 2)
                .noneMatch(line -> line.contains("-Xmx"));
        return seconds;
    }
}
