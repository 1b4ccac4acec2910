package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.cli.Result.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases that the Spark job is held to as well. */
class SharedCsvTest {
    static Stream<String> cases() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/shared-csv.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void commandLineGivesTheAnswer(String line) throws IOException {
        String[] parts = line.split(" ==> ", -1);
        Result result = run("solve - --json", "source,target,weight\n" + parts[0].replace('|', '\n') + "\n");

        if (parts[1].startsWith("refused ")) {
            assertThat(result.code()).isEqualTo(2);
            assertThat(result.err()).contains(parts[1].substring("refused ".length()));
        } else {
            assertThat(result.json().get("forestEdges") + " "
                            + result.json().get("totalWeight").asText())
                    .isEqualTo(parts[1]);
        }
    }
}
