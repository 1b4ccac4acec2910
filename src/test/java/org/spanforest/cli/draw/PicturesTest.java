package org.spanforest.cli.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.spanforest.analysis.Linkage;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Solvers;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class PicturesTest {
    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(80, 150);
    }

    @Property(seed = "1", tries = 100)
    void everyLabelIsDrawnOnceAsText(@ForAll("graphs") Graph graph, @ForAll Objective objective) throws Exception {
        IntFunction<String> labels = vertex -> "</text>&\"" + vertex;
        List<String> expected =
                IntStream.range(0, graph.vertexCount()).mapToObj(labels).toList();
        for (String svg : pictures(Solvers.solve(graph, objective), labels)) {
            assertThat(texts(svg))
                    .filteredOn(text -> text.startsWith("<"))
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(svg).doesNotContain("NaN\"", "NaN,", "Left out");
        }
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void largeForestSaysWhatIsLeftOut(@ForAll Graphs.Shape shape) throws Exception {
        Forest forest = Solvers.solve(Graphs.of(shape, Graphs.Weights.ASCENDING, 20_000, 30_000, 1), Objective.MINIMUM);
        List<String> pictures = pictures(forest, vertex -> "v" + vertex);
        for (String svg : pictures) {
            boolean dendrogram = svg.equals(pictures.get(1));
            assertThat(texts(svg))
                    .anyMatch(text -> text.contains("Left out: "))
                    .filteredOn(text -> text.startsWith("v"))
                    .hasSizeBetween(dendrogram ? 14 : 100, dendrogram ? 56 : 500);
        }
    }

    @Example
    void verticesAreLeftOutOnlyBeyondThePicturesLimits() throws Exception {
        for (int vertices : new int[] {80, 81, 400, 401, 500, 501}) {
            Graph path = Graphs.of(Graphs.Shape.PATH, Graphs.Weights.DISTINCT, vertices, vertices - 1, 1);
            List<String> pictures = pictures(Solvers.solve(path, Objective.MINIMUM), vertex -> "v" + vertex);
            assertThat(texts(pictures.get(0)))
                    .filteredOn(text -> text.startsWith("v"))
                    .hasSize(Math.min(500, vertices));
            assertThat(pictures).map(svg -> svg.contains("Left out")).containsExactly(vertices > 500, vertices > 400);
        }
    }

    @Example
    void mapDropsItsLabelsAndThenItsTooltipsButNoStroke() throws Exception {
        for (int points : new int[] {60, 61, 1000, 1001, 2001, 2002}) {
            double[] line = Cloud.LINE.coordinates(points, 2, new Random(1));
            Forest path = Solvers.solve(
                    Graphs.of(Graphs.Shape.PATH, Graphs.Weights.EQUAL, points, points - 1, 1), Objective.MINIMUM);
            String svg = PointMap.draw(path, "", new PointLocations(line, 2, false), point -> "v" + point);
            assertThat(texts(svg))
                    .filteredOn(text -> text.matches("v\\d+"))
                    .hasSizeBetween(points <= 60 ? 30 : 0, points <= 60 ? points : 0);
            assertThat(Pattern.compile("<title>v").matcher(svg).results()).hasSize(points <= 1000 ? points : 0);
            assertThat(Pattern.compile("\\dL\\d").matcher(svg).results())
                    .hasSize(points - 1 + (points <= 1000 ? 0 : points));
        }
    }

    @Example
    void labelsCoverNothingAndThoseWithoutRoomAreLeftOut() {
        Random random = new Random(1);
        double[] across = random.doubles(60, 16, 250).toArray();
        double[] down = random.doubles(60, 72, 250).toArray();
        List<LabelPlaces.Place> places =
                LabelPlaces.find(Collections.nCopies(60, "Ljubljana"), across, down, List.of());
        double width = Svg.widthOf("Ljubljana");
        assertThat(places).hasSizeBetween(10, 59).allSatisfy(place -> {
            assertThat(place.left()).isNotNegative();
            assertThat(places)
                    .filteredOn(other -> Math.abs(other.left() - place.left()) < width
                            && Math.abs(other.middle() - place.middle()) < 12)
                    .containsExactly(place);
            assertThat(IntStream.range(0, 60))
                    .noneMatch(dot -> Math.abs(across[dot] - place.left() - width / 2) < width / 2
                            && Math.abs(down[dot] - place.middle()) < 9);
        });
    }

    @Example
    void labelAvoidsAnEdgeWhereItCan() {
        double[] dot = {100};
        assertThat(LabelPlaces.find(List.of("Lisbon"), dot, dot, List.of(new double[] {100, 100, 200, 80})))
                .singleElement()
                .matches(place -> place.left() > 100 && place.middle() > 100);
    }

    @Example
    void dendrogramOfThousandsFitsAPage() {
        Forest forest =
                Solvers.solve(Graphs.of(Graphs.Shape.PATH, Graphs.Weights.DISTINCT, 3000, 2999, 1), Objective.MINIMUM);
        assertThat(pictures(forest, vertex -> "v" + vertex).get(1)).containsPattern("^<svg [^>]* height=\"10\\d\\d\"");
    }

    private static List<String> pictures(Forest forest, IntFunction<String> labels) {
        Linkage linkage = Linkage.of(forest);
        return List.of(
                ForestPicture.draw(forest, labels),
                Dendrogram.draw(linkage, linkage.byThreshold(1), OptionalDouble.of(1), labels));
    }

    private static List<String> texts(String svg) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(index -> texts.item(index).getTextContent())
                .toList();
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void longNamesStayApartAndALargeTreeFillsAPage(@ForAll boolean large) throws Exception {
        int vertices = large ? 400 : 40;
        Forest forest = Solvers.solve(Graphs.random(vertices, 9 * vertices, 1), Objective.MINIMUM);
        List<String> pictures = pictures(
                forest, vertex -> "Listeria_monocytogenes_outbreak_2024_" + vertex + "_assembly_contigs.fasta");
        for (String svg : pictures) {
            assertThat(texts(svg))
                    .filteredOn(text -> text.startsWith("Listeria"))
                    .hasSize(vertices)
                    .doesNotHaveDuplicates()
                    .allMatch(text -> text.length() <= 32);
        }
        assertThat(pictures.get(1)).contains("threshold 1");
        String[] size = pictures.get(0).split("\"", 7);
        assertThat(Double.parseDouble(size[5]) / Double.parseDouble(size[3])).isLessThan(1.3);
    }
}
