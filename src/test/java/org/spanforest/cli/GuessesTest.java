package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.cli.Result.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three outcomes of reading, as the command line shows them. */
class GuessesTest {
    private static final String GUESSED = "from,to,kind\na,b\u001b[2J,5\n";
    private static final String AMBIGUOUS = "from,to,km,toll\na,b,5,7\n";

    @ParameterizedTest
    @ValueSource(strings = {"1 2 5\n2 3 6\n", "from,to,km\na,b,5\n", "u v w\na b 5\n"})
    void certainReadingHasNoNoteAndPassesAsStrict(String text) {
        Result result = run("solve - --runtime threads --strict", text);
        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("forest ").doesNotContain("note");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve -",
                "solve - --json",
                "solve - --stream",
                "linkage - --clusters 1",
                "bottleneck - --from a --to a"
            })
    void guessIsAWarningAboveTheFirstRowsUnlessStrictRefusesIt(String command) {
        Result result = run(command + " --runtime threads", GUESSED);
        assertThat(result.code()).isZero();
        assertThat(result.err()).isEqualTo("""
                warning: standard input: the weight was taken to be 'kind', only because no other column of \
                numbers could be; \
                give --weight kind if that is right, or else --weight none
                    line  1: source  2: target  3: weight
                          from       to         kind
                    2     a          b [2J      5
                """);
        Result strict = run(command + " --runtime threads --strict", GUESSED);
        assertThat(strict.code()).isEqualTo(2);
        assertThat(strict.out()).isEmpty();
        assertThat(strict.err()).contains("--strict allows no guess", "3: weight");
    }

    @Test
    void jsonListsTheGuessAmongItsNotesAndItsWarnings() throws IOException {
        JsonNode json = run("solve - --json --runtime threads", GUESSED).json();
        assertThat(List.of(json.get("warnings"), json.get("files").get(0).get("notes")))
                .allSatisfy(list -> assertThat(list).singleElement().asString().contains("--weight kind"));
    }

    @Test
    void twoReadingsAreRefusedAboveTheFirstRows() {
        Result result = run("solve -", AMBIGUOUS);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err())
                .hasLineCount(4)
                .contains("give --weight km, or --weight toll, or --weight none", "5   7");
        assertThat(run("inspect -", AMBIGUOUS).err()).contains("toll", "whole numbers, all the same");
    }

    @Test
    void inspectShowsTheReadingAndFlagsThatPinItDown() {
        assertThat(run("inspect -", "n,from,to,kind\n1,a,b,5\n2,b,c,5\n3,a,c,0.5\n")
                        .out())
                .isEqualTo("""
                file     standard input (csv; source = from, target = to, weight = kind)
                graph    3 vertices, 3 edges
                guess    the weight was taken to be 'kind', only because no other column of \
                numbers could be; give --weight \
                kind if that is right, or else --weight none
                flags    --weight kind --source from --target to

                line  1  2: source  3: target  4: weight
                      n  from       to         kind
                2     1  a          b          5
                3     2  b          c          5
                4     3  a          c          0.5

                column  name  role    holds, in the first 3 rows
                1       n             whole numbers, numbering the rows
                2       from  source  text, 2 different
                3       to    target  text, 2 different
                4       kind  weight  fractions, 2 different
                """);
        assertThat(run("inspect src/examples/graphs/capitals.csv").out())
                .contains("--points 2-3 --metric haversine", "2: latitude");
    }

    @Test
    void inspectShowsAMatrixWithItsLabelsAndAPlainTableWithItsWeight() {
        assertThat(run("inspect -", ",a,b\na,0,1\nb,1,0\n").out())
                .contains("flags    --format matrix", "1: label  2: entry  3: entry");
        assertThat(run("inspect - --format matrix", "0,7\n7,0\n").out()).contains("1: entry  2: entry");
        assertThat(run("inspect -", "from,to,km\na,b,1\n").out())
                .contains("flags    --source from --target to --weight km");
        assertThat(run("inspect -", "```\na,b,1\n").err()).contains("Markdown", "line  1");
    }
}
