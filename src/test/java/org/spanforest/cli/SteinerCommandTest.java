package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.cli.Result.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteinerCommandTest {
    private static final String STAR =
            "from,to,m,id\na,b,5,1\nb,c,5,2\na,c,5,3\na,hub,3,4\nb,hub,3,5\nc,hub,3,6\nc,d,0,7\nx,y,2,8\n";
    private static final String PACE = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 4\nE 2 3 5\nEND\n\n"
            + "SECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF\n";

    @TempDir
    Path folder;

    @Test
    void treeComesBackAsRowsWithItsQuality() throws IOException {
        Path sites = Files.writeString(folder.resolve("sites.txt"), "\ufeffa\r\n\r\n b \n");
        Result result = run("steiner - --weight m --terminals " + sites + " --terminal d --rows -o -", STAR);

        assertThat(result.out()).isEqualTo("from,to,m,id\na,hub,3,4\nb,hub,3,5\nc,hub,3,6\nc,d,0,7\n");
        assertThat(result.err()).contains("3 terminals", "4 edges, total weight 9", "quality  optimal");
    }

    @Test
    void separateGroupsAreNamed() throws IOException {
        Path sites = Files.writeString(folder.resolve("sites.csv"), "site;node\n\"Mill; old\";a\nFarm;b\nQuay;x\n");
        Result result = run("steiner - --weight m --json --terminals " + sites + " --terminal-column node", STAR);

        assertThat(result.err()).contains("these 2 groups of terminals", "'a', 'b'; 'x'");
        assertThat(result.json().toString())
                .contains(
                        "\"components\":2,\"totalWeight\":5,\"lowerBound\":5,\"optimal\":true",
                        "[[\"a\",\"b\"],[\"x\"]]");
        Path single = Files.writeString(folder.resolve("single.csv"), "node\nAsh Hill\nElm\n");
        assertThat(run("steiner - --terminal-column node --terminals " + single, "from,to,km\nAsh Hill,Elm,4\n")
                        .out())
                .contains("total weight 4");
        assertThat(run("steiner - --weight m --terminals " + sites, STAR).err())
                .contains("'site;node' is not a vertex", "--terminal-column");
    }

    @Test
    void steinLibBringsItsTerminalsAndAMatrixIsAGraph() {
        assertThat(run("steiner - -o -", PACE).out()).isEqualTo("source,target,weight\n1,2,4\n");
        assertThat(run("steiner - --terminal 2 --terminal 3 -o -", PACE).out()).endsWith("\n2,3,5\n");
        assertThat(run("steiner - --format matrix --terminal 1 --terminal 3", "0 1.5 9\n1.5 0 1.25\n9 1.25 0\n")
                        .out())
                .contains("total weight 2.75", "optimal");
        assertThat(run("solve -", PACE.replace("T 2", "TP 2 7")).code()).isZero();
    }

    /** Any two of three hubs serve the three sites, but the bound can take half of each. */
    @Test
    void gapIsRoundedUp() {
        String hubs = "from,to,m\nr,p,2\nr,q,2\nr,s,2\np,a,2\np,b,2\nq,b,2\nq,c,2\ns,c,2\ns,a,2\n";

        assertThat(run("steiner - --weight m --terminal r --terminal a --terminal b --terminal c --effort 1", hubs)
                        .out())
                .contains("total weight 10")
                .containsPattern("at most (12|25)% above the best possible: no tree weighs less than [89]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --terminal 9             | T 2   | T 2    | --terminal '9' is not a vertex
        --effort 0               | T 2   | T 2    | effort must be from 1
        --maximum                | T 2   | T 2    | as light as possible
        --terminal-column node   | T 2   | T 2    | goes with --terminals
        --terminals -            | T 2   | T 2    | only once
        --json                   | 2 3 5 | 2 3 -5 | from '2' to '3' weighs -5
        --json                   | T 2   | T 4    | terminal 4 is not among the nodes
        --json                   | T 2   | TP 2 7 | prizes
        --json                   | T 2   | Root 2 | 1 terminals, not the 2 declared
        --json                   | SECTION Terminals | SECTION Other | names no terminals
        """)
    void refusesByName(String flags, String from, String to, String cause) {
        Result result = run("steiner - " + flags, PACE.replace(from, to));

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }
}
