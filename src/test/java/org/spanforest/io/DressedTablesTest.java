package org.spanforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanforest.io.read.IncrementalReader;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.SkippedEdges;
import org.spanforest.testing.Texts;

/** A graph among other columns, in any order, is read right, refused, or now and then misread with a warning. */
class DressedTablesTest {
    private static final Pattern OFFER = Pattern.compile("(--source \\w+ --target \\w+ )?--weight \\w+");

    private record Table(String text, List<String> edges) {}

    private record Column(String name, IntFunction<String> cell) {}

    private static final List<List<String>> END_NAMES = List.of(
            List.of("u", "v"),
            List.of("bus0", "bus1"),
            List.of("town1", "town2"),
            List.of("start_node", "end_node"),
            List.of("here", "there"),
            List.of("A", "B"));

    @Test
    void neverMisreadWithoutAWarningAndMostlyRead() {
        int[] read = new int[2];
        List<String> misread = new ArrayList<>();
        for (int seed = 0; seed < 3000; seed++) {
            Table table = table(seed);
            try {
                LabeledGraph graph = Texts.read(table.text());
                if (Texts.edges(graph).equals(table.edges())) {
                    read[seed % 2]++;
                } else {
                    assertThat(graph.guesses()).as(table.text()).isNotEmpty();
                    misread.add(table.text().lines().findFirst().orElseThrow());
                }
            } catch (GraphReadException refused) {
                assertThat(refused)
                        .as(table.text())
                        .hasMessageMatching(".*(--source|--weight|--format|not a number).*");
            }
        }
        // Without a header, shuffled ids behind the ends cannot be told from the km of "i j km minutes".
        assertThat(misread)
                .filteredOn(first -> !first.matches("(\\w+(-\\d+)?\\W){2}5000\\W.*"))
                .hasSizeLessThan(8);
        assertThat(read[0]).as("of 1500 with a header").isGreaterThan(1400);
        assertThat(read[1]).as("of 1500 without").isGreaterThan(900);
    }

    @Test
    void flagsThatAreOfferedWorkAndThoseOfAnInspectionLeaveNoGuess() throws GraphReadException {
        int offers = 0;
        for (int seed = 0; seed < 600; seed++) {
            String text = table(seed).text();
            IncrementalReader inspection = new IncrementalReader(
                    IO_ACCESS.withMode(Texts.reader(""), ReadOptions.Mode.INSPECTS), new SkippedEdges());
            try {
                inspection.read(Texts.source("file", text));
            } catch (GraphReadException refused) {
                for (MatchResult offer :
                        OFFER.matcher(refused.getMessage()).results().toList()) {
                    assertThat(read(offer.group(), text).graph().edgeCount())
                            .isEqualTo(table(seed).edges().size());
                    offers++;
                }
                continue;
            }
            assertThat(Texts.edges(read(inspection.settings() + " --strict", text)))
                    .isEqualTo(Texts.edges(Texts.read(text)));
        }
        assertThat(offers).isGreaterThan(50);
    }

    @Test
    void refusalGivesFlagsThatWork() throws GraphReadException {
        String roads = "0 0 1 0.25\n1 0 6 0.5\n2 1 2 1.5\n3 2 3 0.75\n4 3 4 2.5\n";
        assertThatThrownBy(() -> Texts.read(roads))
                .hasMessageEndingWith("--source 1 --target 2 --weight 3, or --source 2 --target 3 --weight 4");
        LabeledGraph read = Texts.reader("source=2 target=3 weight=4").read(List.of(Texts.source("roads", roads)));
        assertThat(Texts.edges(read)).startsWith("0~1=0.25", "0~6=0.5");
        assertThat(read.files().get(0).notes()).isEmpty();
    }

    @Test
    void plainListsOfEveryShapeStayEdges() throws GraphReadException {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            int rows = 20 + random.nextInt(400);
            int shape = seed % 5;
            StringBuilder text = new StringBuilder();
            for (int row = 1; row <= rows; row++) {
                String ends =
                        switch (shape) {
                            case 0 -> row + " " + random.nextInt(row);
                            case 1 -> random.nextInt(30) + " " + (1000 + random.nextInt(30));
                            case 2 -> row / 3 + " " + random.nextInt(1000);
                            case 3 -> row + " " + (row + 1);
                            default -> random.nextInt(rows) + " " + random.nextInt(rows);
                        };
                text.append(ends)
                        .append(' ')
                        .append(1 + random.nextInt(seed % 2 == 0 ? 5 : 1000))
                        .append('\n');
            }
            FileSummary file = Texts.read(text.toString()).files().get(0);
            assertThat(List.of(file.source(), file.target(), file.weight()))
                    .containsExactly(Optional.of("column 1"), Optional.of("column 2"), Optional.of("column 3"));
        }
    }

    private static LabeledGraph read(String flags, String text) throws GraphReadException {
        return Texts.reader(flags.replaceAll(" (?!--)", "=").replace("--", ""))
                .read(List.of(Texts.source("file", text)));
    }

    /** An even seed gives a header, which may be a comment. */
    private static Table table(int seed) {
        Random random = new Random(seed);
        List<Column> plain = graph(random);
        int edges = 12 + random.nextInt(seed % 10 == 0 ? 400 : 50);
        List<String> expected = IntStream.range(0, edges)
                .mapToObj(row -> plain.get(0).cell().apply(row) + "~"
                        + plain.get(1).cell().apply(row) + "="
                        + plain.get(2).cell().apply(row))
                .toList();
        List<Column> columns = new ArrayList<>(plain);
        dress(columns, random);
        if (random.nextInt(4) == 0) {
            String stem = random.nextBoolean() ? "" : "z";
            for (Column end : plain.subList(0, 2)) {
                columns.add(new Column(
                        "zone_" + end.name(),
                        row -> stem + Math.floorMod(end.cell().apply(row).hashCode(), 4)));
            }
        }
        String mark = seed % 2 == 0 ? List.of("", "", "#", "# ").get(random.nextInt(4)) : "";
        return new Table(
                mark
                        + text(
                                columns,
                                seed % 2 == 0,
                                edges,
                                List.of(",", "\t", " ", ";").get(random.nextInt(4))),
                expected);
    }

    private static List<Column> graph(Random random) {
        int vertices = 8 + random.nextInt(20);
        int base = List.of(0, 1, 100).get(random.nextInt(3));
        String stem = List.of("", "", "N", "place-").get(random.nextInt(4));
        int[] sources = random.ints(500, 0, vertices).toArray();
        int[] steps = random.ints(500, 1, vertices).toArray();
        int[] weights = random.ints(500, 1, 5000).toArray();
        String fraction = random.nextBoolean() ? "" : ".5";
        List<String> names = END_NAMES.get(random.nextInt(END_NAMES.size()));
        return new ArrayList<>(List.of(
                new Column(names.get(0), row -> stem + (base + sources[row])),
                new Column(names.get(1), row -> stem + (base + (sources[row] + steps[row]) % vertices)),
                new Column(random.nextBoolean() ? "weight" : "km", row -> weights[row] + fraction)));
    }

    private static void dress(List<Column> columns, Random random) {
        int first = random.nextInt(3) * 50 + random.nextInt(2);
        int[] picks = random.ints(500, 0, 1000).toArray();
        List<Column> extras = List.of(
                new Column("id", row -> "" + (first + row)),
                new Column("road_id", row -> "" + (5000 + row * 389 % 997)),
                new Column("code", row -> "L" + (first + row)),
                new Column("built", row -> "2020-0" + (1 + picks[row] % 9) + "-1" + picks[row] % 10),
                new Column("kind", row -> List.of("road", "rail", "ferry").get(picks[row] % 3)),
                new Column("remark", row -> "note_" + picks[row]));
        for (Column extra : extras) {
            if (random.nextInt(5) < 2) {
                columns.add(random.nextInt(columns.size() + 1), extra);
            }
        }
    }

    private static String text(List<Column> columns, boolean header, int edges, String separator) {
        return IntStream.range(header ? -1 : 0, edges)
                .mapToObj(row -> columns.stream()
                        .map(column -> row < 0 ? column.name() : column.cell().apply(row))
                        .collect(Collectors.joining(separator, "", "\n")))
                .collect(Collectors.joining());
    }
}
