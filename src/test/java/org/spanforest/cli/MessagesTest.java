package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.cli.Result.run;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.SolveException;
import org.spanforest.cli.output.Exit;

/** What is advised and noted follows from what happened, whatever words the input holds. */
class MessagesTest {
    @ParameterizedTest
    @CsvSource({"p sp 500000000 0, true", "p sp 5 1500000000, true", "p sp 5 2100000000, false"})
    void javaOptsIsAdvisedOnlyWhereALargerHeapWouldHelp(String header, boolean advised) {
        Result result = run("solve -", header + "\n");
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err().contains("m in JAVA_OPTS")).as(result.err()).isEqualTo(advised);
    }

    @Test
    void messageThatOnlyMentionsTheFlagGetsNoAdvice() {
        assertThat(Exit.of(new SolveException(SolveException.Reason.TOO_LARGE, "-Xmx.csv is beyond max-memory")))
                .hasMessageNotContaining("JAVA_OPTS");
    }

    @Test
    void skippedEdgesAndSkippedPointsAreEachNotedOnce() {
        assertThat(run("solve - --skip-missing", "from,to,km\na,b,1\nb,c,\n").out())
                .containsOnlyOnce("skipped")
                .contains("skipped 1 edge with no weight");
        assertThat(run("solve - --skip-missing", "name,lat,lon\na,1.5,2\nb,,3\nc,4,5\n")
                        .out())
                .containsOnlyOnce("skipped")
                .contains("skipped 1 of 3 rows");
    }

    @Test
    void badNumberIsQuotedAsItWasWritten() {
        assertThat(run("solve - --points x,y", "x,y\n1,2\n3,4\n5,the weight\n").err())
                .contains("the coordinate 'the weight' is not a number");
    }

    @Test
    void helpLeavesOutTheOptionsThatMeanNothingToItsCommand() {
        assertThat(run("hdbscan --help").out())
                .contains("--points", "one-minus", "degrees")
                .doesNotContain("--maximum");
        assertThat(run("inspect --help").out()).contains("--source").doesNotContain("--maximum");
        assertThat(run("inspect - --maximum", "1 2 3\n").code()).isZero();
        assertThat(run("hdbscan - --min-samples 1 --algorithm filtered", "x,y\n1,2\n")
                        .code())
                .isZero();
    }

    @Test
    void similaritiesAreWarnedOfUnlessAFlagSuitsThem() {
        String matrix = ",a,b,c\na,1,0.5,0.25\nb,0.5,1,0.75\nc,0.25,0.75,1\n";

        assertThat(run("solve -", matrix).err()).contains("warning", "--one-minus", "--maximum");
        assertThat(run("hdbscan -", matrix).err()).contains("--one-minus").doesNotContain("--maximum");
        assertThat(run("solve - --maximum", matrix).err()).isEmpty();
        assertThat(run("solve - --one-minus", matrix).out()).contains("one minus the entries", "total weight 0.75");
    }

    @ParameterizedTest
    @CsvSource({
        "--min-called 1, 1 vertex",
        "--no-call 2 --min-called 1, no profile has",
        "--min-called 90, from 0 to 1",
        "--radians, goes with --metric haversine"
    })
    void flagsOfMeaningReachTheReader(String flags, String said) {
        Result result = run("solve - --points 2- --metric alleles " + flags, "id,p,q\na,1,2\nb,3,0\n");
        assertThat(result.out() + result.err()).contains(said);
    }
}
