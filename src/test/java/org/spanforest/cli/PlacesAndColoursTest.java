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

/** Places and colours, from a table about the vertices or from the input itself. */
class PlacesAndColoursTest {
    private static final String EDGES = "from,to,km\na,b,1\nb,c,2\na,c,9\nc,d,3\n";
    private static final String PLACES = "kind;id;lat;lon\n<x>;a;47,1;8\ny;b;47,2;8,1\ny;c;47,3;8\nz;stray;1;1\n";

    private static final String GRAPHML = """
    <graphml><key id='c' for='graph' attr.name='crs'/><key id='p' for='node' attr.name='x'/>
    <key id='q' for='node' attr.name='y'><default>47</default></key>
    <graph><node id='1'><data key='p'>8</data></node><node id='2'><data key='p'>9</data></node>
    <edge source='1' target='2'/><data key='c'>EPSG:4326</data></graph></graphml>
    """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve -",
                "solve - --stream",
                "steiner - --terminal a --terminal d",
                "linkage - --clusters 2 --map",
                "hdbscan - --graph --min-cluster-size 2"
            })
    void graphBecomesAMapAndWhatHasNoMatchIsReported(String command) throws IOException {
        String flags = command + " --vertices " + Files.writeString(folder.resolve("places.csv"), PLACES) + " -o ";
        Result drawn = run(flags + folder.resolve("map.svg") + " --color kind", EDGES);
        Result written = run(flags + folder.resolve("map.geojson"), EDGES);

        assertThat(drawn.err())
                .contains(
                        "3 rows were matched by 'id'",
                        "name no vertex: 'stray'",
                        "have no row: 'd'",
                        "leaves out 1 vertices that have no coordinates");
        assertThat(Files.readString(folder.resolve("map.svg")))
                .contains("kind = &lt;x&gt;</title>", "y (2)", " km<")
                .doesNotContain("NaN");
        assertThat(written.err()).contains("1 features have no geometry");
        assertThat(Files.readString(folder.resolve("map.geojson"))).contains("[8.1, 47.2]", "\"geometry\": null");
    }

    @Test
    void unusedEdgesAreFaintAndOnlyTheSteinerTreeHasMarks() throws IOException {
        Path map = folder.resolve("map.svg");
        run(
                "steiner - --terminal a --terminal b -o " + map + " --vertices "
                        + Files.writeString(folder.resolve("places.csv"), PLACES),
                EDGES);

        assertThat(Files.readString(map))
                .contains("stroke=\"#d9dee4\"", "<title>a: terminal</title></rect>")
                .doesNotContain("<title>c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ~ | ''
        graph [ node [ id 1 Lon 8 Lat 47 ] node [ id 2 Lon 9 Lat 47 ] edge [ source 1 target 2 ] ] | ''
        graph [node [id 1 graphics [x 8 y 47]] node [id 2 x 9 y 47] edge [source 1 target 2]] | ' --lat-lon y,x'
        """)
    void nodesThatCarryCoordinatesNeedNoSecondFile(String graph, String flags) throws IOException {
        Path map = folder.resolve("map.geojson");
        Result result = run("solve - -o " + map + flags, graph.replace("~", GRAPHML));

        assertThat(result.code()).as(result.err()).isZero();
        assertThat(Files.readString(map)).contains("[[8.0, 47.0], [9.0, 47.0]]");
    }

    @Test
    void pointsTakeAColumnOfTheirOwnAndClustersWithoutPlacesTheirTree() throws IOException {
        Path picture = folder.resolve("x.svg");

        run(
                "solve - --points x,y,z --skip-missing --color age -o " + picture,
                "x,y,z,age\n0,0,0,0.5\n,1,1,7\n3,4,0,2.5\n");
        assertThat(Files.readString(picture))
                .contains("age = 2.5", "100% of the variance")
                .doesNotContain("age = 7");
        run("linkage - --clusters 2 --map -o " + picture, EDGES);
        assertThat(Files.readString(picture)).contains("cluster 0 (3)", "alone (1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
        x.svg                     > id,other|a,b|b,a  > give --vertex-column
        x.svg --vertex-column no  > id|a              > 'no' is not among the columns
        x.svg                     > id,n|a,1|a,2      > two rows are about the vertex 'a'
        x.svg                     > id,n|p,1          > no row names a vertex
        x.svg                     > id,x,y|a,1,far    > 'a' lies at '1 far'
        x.svg                     > id,lat,lon|a,91,0 > beyond 90
        x.svg                     > id,lat,lon|a,−91,0 > beyond 90
        x.svg --color size        > id,n|a,1          > --color 'size' is not among
        x.svg --lat-lon n         > id,n|a,1          > takes two columns
        x.geojson                 > id,x,y|a,1,2      > --lat-lon
        x.csv                     > id,x,y|a,1,2      > --vertices goes with
        places.csv                > id,x,y|a,1,2      > also an input
        """)
    void refusesByName(String output, String table, String cause) throws IOException {
        Path places = Files.writeString(folder.resolve("places.csv"), table.replace('|', '\n') + "\n");
        Result result = run("solve - --vertices " + places + " -o " + folder + "/" + output, EDGES);

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }
}
