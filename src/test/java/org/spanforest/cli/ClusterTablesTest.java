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
import org.junit.jupiter.params.provider.ValueSource;

/** Clustering from a table to a table: the rows, several cuts, the hierarchy, new points and graphs. */
class ClusterTablesTest {
    private static final String LINE = "name,x\na,0\nb,1\nc,10\nd,11\ne,13\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
        x,y,n|0,0,"a, b"|,,|5,,=c|1,0|9,0,d,,|,,  > x,y,n,cluster|0,0,"a, b",0|,,,|5,,'=c,|1,0,,0|9,0,d,1|,,,
        x;y;cluster|0,5;0;7|# note||9,5;0;8       > x;y;cluster;new_cluster|0,5;0;7;0|9,5;0;8;1
        0 0|NA 1|9 0                              > 0 0 0|NA 1 NA|9 0 1
        # x,y|0,0|9,0                             > # x,y,cluster|0,0,0|9,0,1
        """)
    void everyRowComesBack(String table, String expected) {
        Result result = run("linkage - --points 1,2 --skip-missing --clusters 2 --rows -o -", table.replace('|', '\n'));

        assertThat(result.out()).as(result.err()).isEqualTo(expected.replace('|', '\n') + "\n");
    }

    @Test
    void scoresHaveTheTablesDecimalMarkAndTheNamesAreExplained() {
        Result result = run(
                "hdbscan - --points x --min-cluster-size 2 --rows -o -",
                "x;z\r\n0,5;1,5\r\n1,5;2,5\r\n10;3,5\r\n11;4,5\r\n13;5,5\r\n");

        assertThat(result.out())
                .startsWith("x;z;cluster;probability;outlier\r\n0,5;1,5;1;1,0;0,0\r\n")
                .endsWith("13;5,5;0;0,5;0,5\r\n");
        assertThat(result.err()).contains("names    from z");
        assertThat(run("linkage - --points x --clusters 2 --by-size -o -", "x\n0\n8\n9\n"))
                .matches(linkage -> linkage.out().endsWith("1,1\n2,0\n3,0\n")
                        && linkage.err().contains("names    row numbers, counted from 1"));
    }

    @Test
    void severalSizesGiveALineAndAColumnEach() throws IOException {
        String command = "hdbscan - --points x --min-cluster-size 2,3 --min-samples 2 ";
        Result result = run(command + "-o -", LINE);

        assertThat(result.out()).isEqualTo("vertex,cluster_2,cluster_3\na,1,-1\nb,1,-1\nc,0,-1\nd,0,-1\ne,0,-1\n");
        assertThat(result.err())
                .contains(
                        "K 2      2 clusters, of 3, 2 points; 0 of 5 points are noise", "K 3      0 clusters; 5 of 5");
        assertThat(run(command + "--json", LINE).json().get("cuts").findValuesAsText("noise"))
                .containsExactly("0", "5");
    }

    @Test
    void epsilonAndTheGreatestSizeChooseAndNotesSayWhatHappened() {
        String command = "hdbscan - --points x --min-cluster-size 2 ";

        assertThat(run(command + "--allow-single-cluster --epsilon 10", LINE + "far,5000\n")
                        .out())
                .contains("clusters 1, of 5 points");
        assertThat(run(command + "--max-cluster-size 2", LINE).out()).contains("clusters 1, of 2 points");
        assertThat(run("hdbscan - --points x", LINE).out())
                .contains("every point is noise; try", "--allow-single-cluster");
        assertThat(run(command, LINE + "f,10\ng,10\n").out())
                .contains("2 of 7 points have an outlier score of 1", "--min-samples 4 avoids");
        assertThat(run(command + "--min-samples 4", LINE + "f,10\ng,10\n").out())
                .doesNotContain("duplicates");
    }

    @Test
    void hierarchyIsWrittenAndDrawn() throws IOException {
        String command = "hdbscan - --points x --min-cluster-size 2 --hierarchy ";

        assertThat(run(command + "-", LINE).out().replaceAll("(\\.\\d\\d)\\d+", "$1"))
                .isEqualTo("""
                id,parent,size,birth,end,stability,cluster,centre
                0,,5,Infinity,9.0,0.55,,a
                1,0,3,9.0,1.0,2.16,0,c
                2,0,2,9.0,1.0,1.77,1,a
                """);
        run(command + folder.resolve("tree.svg"), LINE.replace("c,", "<c>,"));
        assertThat(Files.readString(folder.resolve("tree.svg")))
                .contains("cluster 0: 3 points around &lt;c&gt;, from 9 to 1", "the 2 chosen");
    }

    @Test
    void newPointsAreMatchedByName() throws IOException {
        Path old = Files.writeString(folder.resolve("old.csv"), "x,0\n0,5\n1,5\n10,5\n11,5\n13,5\n");
        String command = "hdbscan " + old + " --header --points 1-2 --min-cluster-size 2 --assign - -o -";

        assertThat(run(command + " --rows", "0,id,x\n5,p,0.5\n5,q,15\n5,r,99\n").out())
                .isEqualTo("0,id,x,cluster,probability\n5,p,0.5,1,1.0\n5,q,15,0,0.25\n5,r,99,-1,0.0\n");
        assertThat(run(command, "x,0\n12,5\n"))
                .matches(result -> result.out().endsWith("\n1,0,1.0\n")
                        && result.err().contains("assigned 1 new point; noise: 0"));
        assertThat(run(command, "x,y\n1,2\n").err()).contains("the coordinate '0', but the header has no such name");
        assertThat(run(command, "x,x,0\n1,2,3\n").err()).contains("more than one column");
        Path added = Files.copy(old, folder.resolve("new.csv"));
        assertThat(run("hdbscan " + old + " --assign " + added + " -o " + added).err())
                .contains("also an input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hamming", "alleles"})
    void newProfilesKeepTheCodesOfTheOld(String metric) throws IOException {
        Path old = Files.writeString(folder.resolve("old.csv"), "id,p,q,r\na,1,1,1\nb,1,1,1\nc,2,2,2\nd,2,2,2\n");

        assertThat(run(
                                "hdbscan " + old + " --points p-r --metric " + metric
                                        + " --min-cluster-size 2 --assign - -o -",
                                "id,p,q,r\nx,2,2,2\ny,7,7,7\nz,1,1,1\n")
                        .out())
                .endsWith("x,1,1.0\ny,-1,0.0\nz,0,1.0\n");
    }

    @Test
    void plainNumbersArePointsUnlessTheyAreCalledAGraph() {
        String table = "1 2 1\n2 1 1\n2 3 1\n1 3 1\n4 5 1\n5 6 1\n4 6 1\n6 7 1\n7 6 2\n";

        assertThat(run("hdbscan - --min-cluster-size 3", table).err())
                .contains("each row was taken as a point", "give --graph");
        assertThat(run("hdbscan - --strict", table).code()).isEqualTo(2);
        assertThat(run("hdbscan - --graph --min-cluster-size 3 -o -", table)
                        .out()
                        .lines()
                        .map(row -> row.split(",")[1]))
                .containsExactly("cluster", "0", "0", "0", "1", "1", "1", "-1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hdbscan ~capitals.csv --min-cluster-size 2,3                             | one --min-samples
        hdbscan ~capitals.csv --min-cluster-size 2,2 --min-samples 2             | twice
        hdbscan ~capitals.csv --min-cluster-size 2,3 --min-samples 2 --hierarchy - | one value
        hdbscan ~capitals.csv --epsilon=-1                                       | at least 0
        hdbscan ~capitals.csv --max-cluster-size 9 --selection leaf              | goes with --selection eom
        hdbscan ~capitals.csv --rows                                             | --rows goes with -o
        hdbscan ~capitals.csv -o - --hierarchy -                                 | different files
        hdbscan ~capitals.csv --graph                                            | leave out --graph
        hdbscan ~capitals.csv ~capitals.csv                                      | several files go with --graph
        hdbscan ~capitals.csv --assign ~sightings.csv                            | no such name
        hdbscan ~islands.csv --graph --assign ~capitals.csv                      | cannot go with --graph
        linkage ~islands.csv --clusters 2 --rows -o -                            | a point in each row
        linkage ~capitals.csv --clusters 2 --rows -o target/x.svg                | --rows goes with -o and a table
        """)
    void refusesByName(String command, String cause) {
        Result result = run(command.replace("~", "src/examples/graphs/"));

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }
}
