package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.cli.Result.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HdbscanCommandTest {
    private static final String GRAPHS = "src/examples/graphs/";

    @TempDir
    Path folder;

    @Test
    void writesEachPointInTheInputsOrder() {
        Result result =
                run("hdbscan - --points x --min-cluster-size 2 -o -", "name,x\n=far,100\nb,0\nc,10\nd,1\ne,12\nf,3\n");
        assertThat(result.out()).isEqualTo("""
                vertex,cluster,probability,outlier
                '=far,-1,0.0,0.9886363636363636
                b,0,1.0,0.0
                c,1,1.0,0.0
                d,0,1.0,0.0
                e,1,1.0,0.0
                f,0,0.5,0.5
                """);
        assertThat(result.err()).contains("clusters 2, of 3, 2 points", "noise    1 of 6");
    }

    @Test
    void optionsChooseTheClusters() throws IOException {
        String command = "hdbscan " + GRAPHS + "sightings.csv --json ";
        JsonNode usual = run(command + "--min-cluster-size 10").json();
        assertThat(usual.get("clusters").asInt()).isEqualTo(3);
        assertThat(usual.get("minSamples").asInt()).isEqualTo(10);
        assertThat(run(command + "--selection leaf").json().get("clusters").asInt())
                .isGreaterThan(3);
        assertThat(run(command + "--min-cluster-size 200 --min-samples 5")
                        .json()
                        .get("noise")
                        .asInt())
                .isEqualTo(250);
        assertThat(run(command + "--min-cluster-size 200 --allow-single-cluster")
                        .json()
                        .get("noise")
                        .asInt())
                .isZero();
    }

    @Test
    void drawsPointsAndWritesPlacesAsLinkageDoes() throws IOException {
        Path picture = folder.resolve("x.svg");
        Path places = folder.resolve("x.geojson");
        run("hdbscan " + GRAPHS + "sightings.csv --min-cluster-size 10 -o " + picture);
        assertThat(Files.readString(picture)).contains("in 3 clusters", "grey are noise", ": cluster 2<", ": noise<");
        run("linkage " + GRAPHS + "capitals.csv --clusters 2 --map -o " + picture);
        assertThat(Files.readString(picture)).contains("24 points in 2 clusters.", "Lisbon: cluster", " km<");
        run("solve " + GRAPHS + "capitals.csv -o " + picture);
        assertThat(Files.readString(picture)).contains("total weight 9270.723 km.");
        for (String command : new String[] {"hdbscan --min-cluster-size 3 ", "linkage --clusters 2 "}) {
            run(command + GRAPHS + "capitals.csv -o " + places);
            JsonNode written = new ObjectMapper().readTree(places.toFile());
            assertThat(written.findValues("cluster")).hasSize(24);
            assertThat(written.findValues("outlier")).hasSize(command.startsWith("hdbscan") ? 24 : 0);
            assertThat(run("solve " + places).out()).contains("9270.72");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hdbscan ~islands.csv                                    | this is a graph
            hdbscan ~capitals.csv --min-cluster-size 1              | at least 2
            hdbscan ~capitals.csv --min-samples 25                  | number of items, 24
            hdbscan ~capitals.csv --selection best                  | eom or leaf
            hdbscan ~capitals.csv --maximum                         | not similarities
            hdbscan ~capitals.csv --algorithm sequential            | --algorithm
            hdbscan ~capitals.csv -o target/x.dot                   | .csv or .tsv
            hdbscan ~sightings.csv -o target/x.geojson              | a latitude
            hdbscan ~capitals.csv --color name                      | goes with -o and .svg
            linkage ~capitals.csv --clusters 2 --map                | --map goes with
            linkage ~capitals.csv --map -o target/x.svg             | --clusters or --threshold
            """)
    void refusesByName(String command, String cause) {
        Result result = run(command.replace("~", GRAPHS));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }
}
