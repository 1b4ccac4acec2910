package org.spanforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spanforest.cli.Result.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.SolverOptions;
import org.spanforest.cli.command.BackgroundSolver;
import org.spanforest.cli.output.Console;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Objective;

class PointCommandsTest {
    private static final String CAPITALS = "src/examples/graphs/capitals.csv";

    @TempDir
    Path folder;

    @Test
    void everyCommandTakesPoints() throws IOException {
        Path tree = folder.resolve("tree.csv");
        JsonNode solved = run("solve " + CAPITALS + " --json -o " + tree).json();
        assertThat(solved.get("edges").asInt()).isEqualTo(24 * 23 / 2);
        assertThat(solved.get("totalWeight").asDouble()).isCloseTo(9270.7234115, within(1e-6));
        assertThat(run("verify " + CAPITALS + " " + tree).out()).contains("is a minimum spanning forest");
        assertThat(run("verify --maximum " + CAPITALS + " " + tree).err()).contains("would improve it");
        assertThat(run("linkage " + CAPITALS + " --clusters 2 --json").json().get("largest"))
                .hasToString("[22,2]");
        assertThat(run("bottleneck " + CAPITALS + " --from Lisbon --to Paris").out())
                .contains("worst    Madrid -- Paris");
        assertThat(run("compare " + CAPITALS + " --workers 1 --repeat 1 --json")
                        .json()
                        .findValuesAsText("algorithm"))
                .hasSize(4)
                .containsOnly("filtered");
    }

    @Test
    void mapsKeepTheirTextAndAreCutAtTheAntimeridian() throws IOException {
        String places = "name,lat,lon\n<b>&,10,179\neast,20,181\nnear,10,178\n";
        Path map = folder.resolve("tree.geojson");
        assertThat(run("solve - -o " + map, places).code()).isZero();
        JsonNode features = new ObjectMapper().readTree(map.toFile()).get("features");
        assertThat(features.findValues("coordinates"))
                .map(Object::toString)
                .containsExactly(
                        "[[[179.0,10.0],[180.0,15.0]],[[-180.0,15.0],[-179.0,20.0]]]", "[[179.0,10.0],[178.0,10.0]]");
        assertThat(features.findValuesAsText("source")).containsOnly("<b>&");
        assertThat(run("solve - -o " + folder.resolve("tree.svg"), places).code())
                .isZero();
        assertThat(folder.resolve("tree.svg"))
                .content()
                .contains("&lt;b&gt;&amp;", "<path")
                .doesNotContain("<b>");
    }

    @ParameterizedTest
    @CsvSource({
        "--stream, --stream",
        "--rows -o -, --rows",
        "--algorithm sequential, --algorithm",
        "--zeros edge, --zeros",
        "--points 2-3 --cluster localhost:1, --cluster",
        CAPITALS + ", only file"
    })
    void refusesByNameWhatCannotApply(String options, String name) {
        Result result = run("solve " + CAPITALS + " " + options);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(name);
    }

    @Test
    void longSolveShowsABarWithItsPercentageOnATerminal() {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        // The last pair waits until the bar has been seen.
        Distances slow = Distances.of(100, (first, second) -> {
            while (first == 98
                    && !Thread.currentThread().isInterrupted()
                    && !terminal.toString(UTF_8).matches("(?s).*solving +[1-9]\\d%.*")) {
                LockSupport.parkNanos(10_000_000);
            }
            return 1;
        });
        try (BackgroundSolver solver = new BackgroundSolver(SolverOptions.defaults(), Objective.MINIMUM)) {
            Console console = new Console(null, null, terminal, true);
            SolveRequest request = SolveRequest.of(slow).withDeadline(Duration.ofSeconds(20));
            assertThat(solver.solve(request, console).totalWeight()).isEqualTo(99);
            assertThatThrownBy(() -> solver.solve(request.withDeadline(Duration.ZERO), console))
                    .isInstanceOf(SolveException.class);
        }
    }
}
