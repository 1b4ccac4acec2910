package org.spanforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.cli.Result.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Progress;
import org.spanforest.testing.Await;
import org.spanforest.testing.Texts;

class MainTest {
    private static final String SAMPLE = "src/examples/graphs/islands.csv";
    private static final String CASES = "src/test/resources/cases/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(resources = "/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
    void knownFaultsOfOtherLibraries(
            String arguments, Integer vertices, Integer components, BigDecimal total, String refusal)
            throws IOException {
        Result result = run("solve --json --runtime threads " + CASES + arguments);
        if (refusal != null) {
            assertThat(result.code()).isEqualTo(2);
            assertThat(result.err().lines().filter(line -> !line.startsWith("    ")))
                    .singleElement()
                    .asString()
                    .containsPattern(refusal);
            return;
        }
        JsonNode json = result.json();
        assertThat(List.of(json.get("vertices").asInt(), json.get("components").asInt()))
                .containsExactly(vertices, components);
        assertThat(json.get("totalWeight").decimalValue()).isEqualByComparingTo(total);
    }

    @Test
    void jsonHasTheAgreedKeys() throws IOException {
        JsonNode json = run("solve " + SAMPLE + " --json --workers 3 --merge lock --algorithm owner-scan --repeat 2")
                .json();
        assertThat(json.fieldNames())
                .toIterable()
                .contains(
                        "vertices",
                        "edges",
                        "forestEdges",
                        "components",
                        "totalWeight",
                        "rounds",
                        "workers",
                        "readMillis",
                        "solveMillis");
        assertThat(json.get("workers").asInt()).isEqualTo(3);
        assertThat(json.get("totalWeight").asDouble()).isEqualTo(52.5);
        assertThat(run("solve - --json", "a\"b c inf\n")
                        .json()
                        .get("totalWeight")
                        .textValue())
                .isEqualTo("Infinity");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "txt", "gr", "mtx", "graphml", "csv.gz"})
    void verifyAcceptsWhatSolveWrites(String extension) throws IOException {
        Path labels = Files.writeString(
                folder.resolve("labels"), "from,to,w\n=1+1,'=1+1,0.1\n'=1+1,a b,3\na b,=1+1,2\n1.0,x,-inf\n");
        Path bipartite =
                Files.writeString(folder.resolve("bipartite"), "% bip positive\n% 4 2 3\n1 1 4\n1 2 3\n2 1 2\n2 2 1\n");
        Path loop = Files.writeString(folder.resolve("loop"), "1 1 5\n");
        for (Path graph : List.of(labels, bipartite, loop)) {
            Path forest = folder.resolve("forest." + extension);
            assertThat(run("solve --runtime threads " + graph + " -o " + forest).code())
                    .isZero();
            assertThat(run("verify " + graph + " " + forest))
                    .satisfies(
                            result -> assertThat(result.out()).as(result.err()).contains("ok "));
        }
    }

    @Test
    void verifyNamesTheEdgeThatProvesAFailure() {
        String forest = run("solve " + SAMPLE + " -o -").out();
        assertThat(run("verify " + SAMPLE + " -", forest).code()).isZero();
        assertThat(run("verify --maximum " + SAMPLE + " -", forest))
                .isEqualTo(new Result(
                        1,
                        "",
                        "spanforest: - is not a maximum spanning forest:"
                                + " the edge Ash Harbour -- Beacon Rock (weight 12.5)"
                                + " would improve it, in place of Ash Harbour -- Cormorant Bay (weight 7.25)\n"));
        assertThat(run("verify " + SAMPLE + " -", forest + "Atlantis,Driftwood,1\n")
                        .err())
                .contains("Atlantis -- Driftwood (weight 1.0) is not in the graph");
    }

    @Test
    void streamingAndEverySolverWriteTheSameFile() {
        String graph =
                run("generate rmat --vertices 3000 --degree 9 --seed 4 -o -").out();
        assertThat(graph).hasLineCount(1 + 13_500);
        String expected = run("solve - -o -", graph).out();
        assertThat(expected.lines().count()).isGreaterThan(1000);
        for (String options :
                List.of("--stream", "--algorithm sequential-covered", "--runtime threads --merge lock --workers 7")) {
            assertThat(run("solve - -o - " + options, graph).out()).isEqualTo(expected);
        }
    }

    @Test
    void compareReportsEveryVariant() throws IOException {
        Path graph = Files.copy(Path.of(SAMPLE), folder.resolve("<b>.csv"));
        Path page = folder.resolve("page.html");
        JsonNode rows = run("compare " + graph + " --workers 1,3 --repeat 3 --json --html " + page)
                .json();
        assertThat(rows)
                .hasSize(2 * 2 * 2 * 2 + 2 * 2)
                .allSatisfy(
                        row -> assertThat(row.get("medianMillis").asDouble()).isPositive());
        assertThat(rows.get(0).fieldNames())
                .toIterable()
                .contains("algorithm", "merge", "runtime", "workers", "actorsOverThreads");
        assertThat(page)
                .content()
                .contains("&lt;b&gt;.csv", "<svg", "waiting")
                .doesNotContain("<b>", "<script", "src=", "href=");
        assertThat(run("compare " + SAMPLE + " --workers 2 --algorithm filtered --merge cas --repeat 1")
                        .out())
                .contains("identical", "~")
                .doesNotContain("lock");
    }

    @Test
    void linkageWritesClustersAndMerges() throws IOException {
        Path merges = folder.resolve("merges.csv");
        assertThat(run("linkage - --clusters 2 -o - --merges " + merges, "=a b 1\nb c 5\n")
                        .out())
                .isEqualTo("vertex,cluster\n'=a,0\nb,0\nc,1\n");
        assertThat(merges).hasContent("left,right,weight,size\n0,1,1.0,2\n2,3,5.0,3\n");
        assertThat(run("linkage " + SAMPLE + " --threshold 9 --json -o " + folder.resolve("tree.svg"))
                        .json()
                        .get("clusters")
                        .asInt())
                .isEqualTo(3);
        assertThat(folder.resolve("tree.svg")).content().contains("Gull Sands");
    }

    @Test
    void bottleneckNamesThePath() throws IOException {
        String graph = "a b 1\nb c 5\na c 7\nx y 1\n";
        assertThat(run("bottleneck - --from a --to c --json", graph).json())
                .hasToString("{\"path\":[\"a\",\"b\",\"c\"],\"weights\":[1,5],"
                        + "\"bottleneck\":{\"source\":\"b\",\"target\":\"c\",\"weight\":5}}");
        assertThat(run("bottleneck - --from a --to x", graph).code()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frobnicate                              | frobnicate
            solve                                   | FILE
            solve absent.csv                        | absent.csv: no such file
            solve GRAPH --workers 0                 | workers must be from 1 to 256
            solve GRAPH --merge spin                | --merge
            solve GRAPH --format dot                | --format must be one of
            solve GRAPH --repeat 0                  | --repeat
            solve GRAPH --stream --repeat 2         | --repeat
            solve GRAPH --config absent.conf        | no such file
            solve GRAPH --cluster nowhere           | HOST:PORT
            solve GRAPH -o GRAPH                    | also an input
            solve GRAPH -o FOLDER/../LAST/graph.csv | also an input
            solve GRAPH -o FOLDER/forest.xlsx       | extension
            solve GRAPH -o FOLDER/absent/forest.csv | folder does not exist
            solve - -                               | only once
            compare GRAPH --workers 1,0             | workers must be from 1 to 256
            compare GRAPH --html GRAPH              | also an input
            generate random --vertices 0 -o -       | vertices must be
            linkage GRAPH                           | --clusters or --threshold
            linkage GRAPH --threshold 0,2           | a number such as 0.2
            solve GRAPH --rows                      | --rows goes with -o
            solve GRAPH --encoding klingon          | --encoding 'klingon' is unknown
            linkage GRAPH --clusters 8              | from 1 .* to 7
            bottleneck GRAPH --from a --to b        | not a vertex
            node --port 0 --data FOLDER/absent      | does not exist
            """)
    void badUsageIsOneLineAndExitTwo(String arguments, String cause) throws IOException {
        Path graph = Files.copy(Path.of(SAMPLE), folder.resolve("graph.csv"));
        Result result = run(arguments
                .replace("GRAPH", graph.toString())
                .replace("FOLDER", folder.toString())
                .replace("LAST", folder.getFileName().toString()));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1).containsPattern(cause);
        assertThat(graph).hasSameBinaryContentAs(Path.of(SAMPLE));
    }

    @Test
    void helpListsCommandsAndOptions() {
        assertThat(run("--help").out())
                .contains("solve", "verify", "compare", "generate", "linkage", "bottleneck", "node");
        assertThat(run("solve --help").out()).contains("--pin-cpus", "--skip-missing");
    }

    @Test
    void progressShowsOnlyOnATerminal() throws InterruptedException {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        try (Progress shown = new Progress(new Console(null, null, terminal, true), "reading", true);
                Progress hidden = new Progress(new Console(null, null, pipe, false), "reading", true)) {
            Await.until("the bar is drawn", () -> {
                hidden.set(1 << 20, 4 << 20);
                shown.set(1 << 20, 4 << 20);
                return terminal.toString(UTF_8).contains("1/4 MiB");
            });
        }
        assertThat(pipe.size()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --stream"})
    void rowsComeBackAsTheyWere(String how) throws IOException {
        String table = "Pipes\nid,from,to,km,note\np0,a,b,,lost\np1,a,b,2.50,old\np2, a ,b,1.0e0,\"=new,\nlined\"\n# a"
                + " comment\np3,@c,b,-1,-\n";
        String expected = "id,from,to,km,note\np2, a ,b,1.0e0,\"'=new,\nlined\"\np3,'@c,b,-1,-\n";
        assertThat(run("solve - --rows --skip-missing -o -" + how, table).out()).isEqualTo(expected);
        Path zipped = Files.write(folder.resolve("pipes.csv.gz"), Texts.gzip(table.getBytes(UTF_8)));
        assertThat(run("solve " + zipped + " --rows --bare-labels --skip-missing -o -" + how)
                        .out())
                .isEqualTo(expected.replace("'", ""));
        assertThat(run("verify --skip-missing " + zipped + " -", expected).code())
                .isZero();
    }

    @Test
    void graphmlKeepsItsNodesAndAttributes() {
        String start = "<graphml xmlns:y=\"urn:y\"><key id=\"w\" attr.name=\"weight\"></key><graph><node id=\"a\"><data"
                + " key=\"k\"><y:Shape kind=\"&lt;\">&amp;</y:Shape></data></node><node id=\"b\"></node><node"
                + " id=\"c\"></node>";
        String edge = "\n <edge id=\"e%1$d\" source=\"a\" target=\"b\"><data key=\"w\">%1$d</data></edge>";
        String end = "\n</graph></graphml>\n";
        assertThat(run("solve - --rows -o -", start + edge.formatted(2) + edge.formatted(1) + end)
                        .out())
                .endsWith("?>\n" + start + edge.formatted(1) + end);
    }

    @Test
    void graphSolvedWithItsOwnForestGainsNoVertex() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph.csv"), "from,to,w\n@alder,A/1,1\n");
        String forest = run("solve " + graph + " -o -").out();
        assertThat(forest).contains("'@alder");
        assertThat(run("solve " + graph + " - -o -", forest).out()).isEqualTo(forest);
        assertThat(run("solve " + graph + " -o - --bare-labels").out()).doesNotContain("'");
        assertThat(run("solve " + graph + " -o - --output-format edges").out()).endsWith("@alder A/1 1\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a b 0.123;b c 1234.568                      | 0 |
        a b 0.123457;b c 1234.57                    | 0 |
        a b 0.123456789012346;b c 1234.56789012346  | 0 |
        a b 0.12345679;b c 1234.5679                | 0 |
        a b 0.12345679104328156;b c 1234.56787109375 | 0 |
        a b 0.125;b c 1234.568                      | 1 | has another weight in the graph: 0.1234
        a b 0.123;a c 1234.568                      | 1 | would improve it
        """)
    void verifyAcceptsRoundedWeightsAndJudgesByTheGraphs(String forest, int code, String flaw) throws IOException {
        Path graph = Files.writeString(
                folder.resolve("graph"), "a b 0.12345678901234568\nb c 1234.567890123457\na c 1234.5680\n");
        Result result = run("verify " + graph + " -", forest.replace(';', '\n'));
        assertThat(result.code()).as(result.err()).isEqualTo(code);
        assertThat(result.err()).contains(flaw == null ? "" : flaw);
    }

    @Test
    void linkageGivesRisingHeightsAndNewick() {
        String graph = "a b_1 3\nb_1 c -1\nx y 1\n";
        assertThat(run("linkage - --maximum --merges -", graph).err()).contains("--rising");
        assertThat(run("linkage - --maximum --merges - --rising", graph).out())
                .endsWith("0,1,0.0,2\n3,4,2.0,2\n2,5,4.0,3\n6,7,6.0,5\n");
        Path tree = folder.resolve("tree.nwk");
        run("linkage - -o " + tree, "a b_1 1\nb_1 c 3\n");
        assertThat(tree).hasContent("(c:3.0,(a:1.0,'b_1':1.0):2.0);");
    }
}
