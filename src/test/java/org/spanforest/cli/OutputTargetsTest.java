package org.spanforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.cli.output.Console;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.io.Format;
import org.spanforest.io.GraphWriter;
import org.spanforest.testing.Cli;

/** No output destroys an input, another output, or what the shell has opened. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class OutputTargetsTest {
    private static final String GRAPH = "from,to,km\na,b,1\nb,c,2\na,c,3\n";
    private static final String FOREST = "source,target,weight\na,b,1\nb,c,2\n";

    @TempDir
    Path folder;

    private Path graph;

    @BeforeEach
    void writeGraph() throws IOException {
        graph = Files.writeString(folder.resolve("g.csv"), GRAPH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"./same.csv", "sub/../same.csv", "link.csv", "here/same.csv"})
    void twoOutputsUnderDifferentNamesOfOneFileAreRefused(String other) throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("same.csv"));
        Files.createSymbolicLink(folder.resolve("here"), folder);
        Path same = folder.resolve("same.csv");
        String command = "linkage " + graph + " --clusters 2 -o " + same + " --merges " + folder.resolve(other);

        assertThat(run(command).err()).contains("-o and --merges must be different files");
        assertThat(same).doesNotExist();
        Files.writeString(same, "old");
        assertThat(run(command).code()).isEqualTo(2);
        assertThat(same).hasContent("old");
    }

    @Test
    void standardOutputHasOneResultWhateverItIsCalled() {
        assertThat(run("linkage " + graph + " --clusters 2 -o - --merges /dev/stdout")
                        .err())
                .contains("must be different files");
        assertThat(run("solve " + graph + " -o /dev/fd/1").out()).isEqualTo(FOREST);
    }

    @Test
    void hardLinkToAnInputAndTheFileOfSettingsAreInputs() throws IOException {
        Path link = Files.createLink(folder.resolve("hard.csv"), graph);
        Path settings = Files.writeString(folder.resolve("settings.txt"), "spanforest.workers = 1");

        assertThat(run("solve " + graph + " -o " + link).err()).contains("the output is also an input");
        assertThat(run("solve " + graph + " --config " + settings + " -o " + settings)
                        .err())
                .contains("the output is also an input");
    }

    @Test
    void danglingLinkIsFollowed() throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        Files.createSymbolicLink(folder.resolve("sub/next"), Path.of("../real"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("sub/next"));

        assertThat(run("solve " + graph + " -o " + link).code()).isZero();
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("real")).hasContent(FOREST);
    }

    @ParameterizedTest
    @CsvSource({
        "link.csv, its symbolic links form a loop",
        "absent/x.csv, its folder does not exist",
        "., this is a folder"
    })
    void linkThatCannotBeWrittenIsRefusedAndStays(String target, String cause) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of(target));
        Result refused = run("solve " + graph + " -o " + link);

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("link.csv: " + cause);
        assertThat(link).isSymbolicLink();
    }

    /** The copy is longer than any buffer, so the write fails while the input is being read. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void failureToWriteRowsIsNotBlamedOnTheInput(boolean graphml) throws IOException {
        Path large = folder.resolve(graphml ? "large.graphml" : "large.csv");
        GraphWriter.of(graphml ? Format.GRAPHML : Format.CSV).write(GraphGenerator.random(20_000, 2, 1), large);
        OutputStream full = new OutputStream() {
            @Override
            public void write(int next) throws IOException {
                throw new IOException("No space left on device");
            }
        };

        for (String options : List.of(" --rows -o -", "")) {
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            Console console = new Console(InputStream.nullInputStream(), full, err, false);
            assertThat(Main.run(console, level -> {}, ("solve " + large + options).split(" ")))
                    .isOne();
            assertThat(err.toString(UTF_8))
                    .isEqualTo("spanforest: cannot write to standard output: No space left on device\n");
        }
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @CsvSource({
        "/dev/stdout >> log, 0",
        "/proc/self/fd/1 >> log, 0",
        "/dev/stderr 2>> log, 0",
        "/dev/fd/7 7>> log, 0",
        "/dev/fd/7 7< log, 2",
        "- >> g.csv, 2"
    })
    void fileThatTheShellHasOpenedIsOnlyAddedTo(String redirection, int code) throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "earlier\n");
        List<String> command =
                new ArrayList<>(List.of("sh", "-c", "cd \"$0\"; exec \"$@\" -o " + redirection, folder.toString()));
        command.addAll(Cli.command(List.of(), "solve", graph, "--runtime", "threads", "--output-format", "csv"));

        assertThat(new ProcessBuilder(command).start().waitFor()).isEqualTo(code);
        assertThat(log).content().isEqualTo("earlier\n" + (code == 0 ? FOREST : ""));
        assertThat(graph).hasContent(GRAPH);
    }

    private static Result run(String arguments) {
        return Result.run(arguments);
    }
}
