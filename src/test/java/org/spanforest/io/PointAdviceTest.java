package org.spanforest.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.testing.Texts;

/** What a table of points without options is told, and that pasting it reads the points. A bar ends a line. */
class PointAdviceTest {
    private static final Pattern ADVICE = Pattern.compile("--points ([-,\\d]*\\d-?)(?: --metric (\\w+))?");

    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
        Ash,120,4500|Elm,310,2200|Fir,95,4000|Oak,505,1300                       : 2-3 : : 4
        1 412 230|2 95 610|3 733 148|4 520 505                                   : 2-3 : : 4
        1 3 7|2 9 4|3 1 8|4 8 2|5 2 2|6 9 9|7 3 5|8 5 1|9 4 6                    : 2-3 : : 9
        4|1 2|2 1|1 1|2 2                                                        : 1-2 : : 4
        4|1 2 9|3 4 8|5 6 7|7 8 1                                                : 1-3 : : 4
        -1 2|2 1|1 -1|2 2                                                        : 1-2 : : 4
        1 2|2 -1|1 1|2 2                                                         : 1-2 : : 4
        120 45|310 220|95 400|505 130                                            : 1-2 : : 4
        7,1012,47.5012,8.7011,9|7,1377,47.5128,8.6884,8|7,2450,47.4987,8.7200,9|7,98,47.1234,8.1,9 : 3-4 : haversine : 4
        North,-121.8954,64.1355|East,-114.3948,65.2669|Mid,-118.1262,65.6835     : 3,2 : haversine : 3
        1.25,3.5,1|1.5,3.25,1|6.5,0.75,2|6.25,1.5,2                              : 1-2 : euclidean : 4
        1,1.25,300.5|1,1.5,3.25|2,6.5,0.75|2,6.25,1.5                            : 2-3 : : 4
        1.25,300.5,17|1.5,3.25,21|6.5,0.75,32|6.25,1.5,42                        : 1-3 : : 4
        a,b,class|1.25,300.5,1|1.5,3.25,2|6.5,0.75,3|6.25,1.5,4                  : 1-2 : : 4
        ID,Name,Homes,X-coordinate,Y-coordinate|1,Oak,25,4.25,9.96|2,Mill,50,4.34,10.06 : 4-5 : : 2
        ID,Name,Northing,Easting,Homes|1,Oak,25,4,9|2,Mill,50,4,10               : 4,3 : : 2
        buoy,depth,lon_deg_e,lat_north|A,1.5,4.5,61.2|B,2.5,5.9,62.7|C,3.5,7.8,63.1  : 4,3 : haversine : 3
        FILE,ST,p,q,r,s,#t|a,7,1,LNF,1,1,5|b,8,2,LNF,3,1,5|c,7,1,4,1,2,5         : 3-6 : alleles : 3
        FILE,p,q,r,s|a,1,INF-2,1,1|b,ASM,3,3,1|c,1,4,NIPH,2                      : 2-5 : alleles : 3
        id,p,q,r,s,t|50,1,2,1,1,3|71,2,2,3,1,4|62,1,4,1,2,3|93,5,1,2,3,1         : 2-6 : alleles : 4
        """)
    void firstAdviceReadsThePoints(String table, String columns, String metric, int points) throws IOException {
        for (String caller : List.of("", "for-hdbscan")) {
            String said = saidOf(caller, table);
            Matcher advice = ADVICE.matcher(said);

            assertThat(advice.find()).as(said).isTrue();
            assertThat(Arrays.asList(advice.group(1), advice.group(2))).as(said).containsExactly(columns, metric);
            assertThat(read(caller + " points=" + columns + (metric == null ? "" : " metric=" + metric), table)
                            .labels()
                            .size())
                    .isEqualTo(points);
        }
        assertThat(saidOf("for-hdbscan", table)).doesNotContain("--source", "edges");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 5|2 3 7|3 4 1|4 1 9|1 3 2",
                "0 1 5|0 2 3|0 3 4|0 4 1",
                "1 2 5|2 3 7|3 4 1|4 5 9|5 6 2|6 7 3|7 8 8|8 9 4|9 1 6",
                "2 1 5|3 1 7|4 2 1|5 3 6|6 2 2|7 6 3|8 4 4|9 7 2",
                "1 2 5|3 4 6|5 6 7",
                "-1 -2|-2 -3|-3 -4|-4 -1",
                "5|1 2|2 3|3 4|4 1",
                "8 4|1 2|3 4|5 6|7 8",
                "from to|1 2|3 4|5 6|7 8",
                "a b 1|c d 2|e f 3|g h 4"
            })
    void plainGraphGetsNoHint(String table) throws IOException {
        assertThat(saidOf("", table)).doesNotContain("--points");
    }

    @Test
    void largeGraphWhoseFirstRowsShareNoVertexGetsNoHint() throws IOException {
        String table = IntStream.range(0, 3000)
                .mapToObj(row -> row % 300 + " " + (5000 + row % 299) + " " + row)
                .collect(Collectors.joining("|"));
        assertThat(saidOf("", table)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"source=1 target=2", "weight=3", "format=edges", "no-bipartite"})
    void optionThatSaysEdgesSilencesTheHintAndStrictAcceptsIt(String options) throws IOException {
        String table = "Ash,120,4500|Elm,310,2200|Fir,95,4000|Oak,505,1300";
        assertThat(read("strict", table).guesses()).singleElement().asString().contains("give --source 1 --target 2;");
        assertThat(read(options, table).guesses()).isEmpty();
    }

    @Test
    void metricThatWasGivenIsNotAdvisedAgain() {
        assertThat(saidOf("metric=haversine", "a,7,-121.5,64.5|b,9,-114.5,65.5"))
                .endsWith("give --points 4,3");
        assertThat(saidOf("metric=alleles", "a,7,1|b,9,1")).endsWith("give --points 2-3");
        assertThat(saidOf("metric=hamming", "a,x,y|b,x,z")).endsWith("give --points 2-");
    }

    private static String saidOf(String options, String table) {
        try {
            return read(options, table).guesses().stream().map(Guess::message).collect(Collectors.joining("; "));
        } catch (GraphReadException refused) {
            return refused.getMessage();
        }
    }

    private static LabeledInput read(String options, String table) throws GraphReadException {
        return Texts.reader(options).readInput(List.of(Texts.source("table", table.replace('|', '\n'))));
    }
}
