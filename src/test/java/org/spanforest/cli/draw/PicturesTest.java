package org.spanforest.cli.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Line2D;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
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
    void largeForestIsDrawnWholeUpToItsLimit(@ForAll Graphs.Shape shape) {
        for (int vertices : new int[] {20_000, 20_001}) {
            Forest forest =
                    Solvers.solve(Graphs.of(shape, Graphs.Weights.DISTINCT, vertices, 30_000, 1), Objective.MAXIMUM);
            Picture picture = ForestPicture.draw("", forest, marks(vertex -> "v" + vertex));

            assertThat(count("<circle", picture.svg())).isEqualTo(Math.min(20_000, forest.vertexCount()));
            assertThat(picture.omissions()).hasSize(forest.vertexCount() > 20_000 ? 1 : 0);
            assertThat(picture.svg()).doesNotContain("NaN", "<title>");
        }
    }

    @Property(seed = "2", tries = 60)
    void unrootedTreesHaveNoCrossingsAndTheirLengths(@ForAll long seed) {
        Random random = new Random(seed);
        int reach = 1 + random.nextInt(40);
        int[] parents = IntStream.range(0, 120)
                .map(node ->
                        node == 0 || random.nextInt(50) == 0 ? -1 : node - 1 - random.nextInt(Math.min(node, reach)))
                .toArray();
        double[] lengths = random.doubles(120, -6, 0).map(Math::exp).toArray();
        EqualAngleLayout layout = new EqualAngleLayout(parents, lengths);
        int[] lower = IntStream.range(0, 120).filter(node -> parents[node] >= 0).toArray();
        IntFunction<Line2D> edge = node ->
                new Line2D.Double(layout.xs[node], layout.ys[node], layout.xs[parents[node]], layout.ys[parents[node]]);

        for (int node : lower) {
            assertThat(edge.apply(node).getP1().distance(edge.apply(node).getP2()))
                    .isCloseTo(lengths[node], within(1e-9));
            assertThat(Arrays.stream(lower)
                            .filter(other -> parts(edge.apply(node), edge.apply(other))
                                    && parts(edge.apply(other), edge.apply(node))))
                    .isEmpty();
        }
    }

    @Example
    void lengthsFollowTheWeights() {
        EdgeLengths even = new EdgeLengths(new double[] {1, 2, 4, Double.POSITIVE_INFINITY}, Objective.MINIMUM);
        EdgeLengths uneven = new EdgeLengths(new double[] {1, 1, 7, 1023}, Objective.MINIMUM);
        EdgeLengths similar = new EdgeLengths(new double[] {0.9, -0.1}, Objective.MAXIMUM);

        assertThat(new double[] {even.of(1), even.of(1 / 0.0), uneven.of(7), similar.of(0.9), similar.of(-0.1)})
                .containsExactly(new double[] {0.25, 1, 0.3, 1 / 11.0, 1}, within(1e-12));
        assertThat(DoubleStream.of(0.7312345, 12.345, 1381.4, 123_456_789).mapToObj(Svg::brief))
                .containsExactly("0.731", "12.3", "1381", "1.23E+8");
    }

    @Example
    void verticesAtDistanceZeroAreOneDiscDividedByColour() {
        Graph.Builder path = Graph.builder();
        IntStream.range(1, 90).forEach(vertex -> path.addEdge(vertex - 1, vertex, vertex < 4 ? 0 : 1));
        Marks marks = new Marks(
                vertex -> "v" + vertex,
                new Marks.Column(
                        "<kind>",
                        IntStream.range(0, 90)
                                .mapToObj(vertex -> vertex == 0 ? "a" : "b")
                                .toList()),
                null,
                null);

        String svg = ForestPicture.draw("", Solvers.solve(path.build(), Objective.MINIMUM), marks)
                .svg();

        assertThat(List.of(count("<circle", svg), count("z\" fill", svg))).containsExactly(86L, 2L);
        assertThat(svg).contains("<title>v0: &lt;kind&gt; = a</title>", "b (89)");
    }

    @Example
    void mapDropsItsLabelsAndThenItsTooltipsButNoStroke() throws Exception {
        for (int points : new int[] {60, 61, 10_000, 10_001}) {
            double[] line = Cloud.LINE.coordinates(points, 2, new Random(1));
            Forest path = Solvers.solve(
                    Graphs.of(Graphs.Shape.PATH, Graphs.Weights.EQUAL, points, points - 1, 1), Objective.MINIMUM);

            String svg = new PointMap(new PointLocations(line, 2, false), marks(point -> "v" + point), path)
                    .draw("", path, "", null)
                    .svg();

            assertThat(texts(svg))
                    .filteredOn(text -> text.matches("v\\d+"))
                    .hasSizeBetween(points <= 60 ? 30 : 0, points <= 60 ? points : 0);
            assertThat(count("<title>v", svg)).isEqualTo(points <= 10_000 ? points : 0);
            assertThat(count("\\dL\\d", svg)).isEqualTo(points - 1 + (points <= 10_000 ? 0 : points));
        }
    }

    @Example
    void principalComponentsAreTheTwoWidestAxes() {
        for (int count : new int[] {8, 800_000}) {
            double[] corners = new double[5 * count];
            for (int point = 0; point < count; point++) {
                // Each corner of a box of 6 by 4 by 2 comes in a run, so that evenly spaced points meet them all.
                int corner = point / (count / 8);
                corners[5 * point] = 1e140;
                corners[5 * point + 2] = (corner & 1) * 2e140;
                corners[5 * point + 3] = (corner >> 1 & 1) * 6e140;
                corners[5 * point + 4] = (corner >> 2) * 4e140;
            }
            PrincipalComponents components = PrincipalComponents.of(new PointLocations(corners, 5, false));

            assertThat(new double[] {
                        components.share(),
                        Math.abs(components.plane().x(0)) / 1e140,
                        Math.abs(components.plane().y(0)) / 1e140
                    })
                    .containsExactly(new double[] {13 / 14.0, 3, 2}, within(1e-6));
        }
    }

    @Example
    void neighbouringClustersDifferAndSinglePointsAreGrey() {
        int[] vertices = IntStream.range(0, 801).toArray();
        double[] across = Arrays.stream(vertices)
                .mapToDouble(vertex -> 50 * (vertex / 2 % 20) + vertex % 2)
                .toArray();
        double[] down = Arrays.stream(vertices)
                .mapToDouble(vertex -> 50 * (vertex / 40))
                .toArray();

        Colouring colours = ClusterColours.of(
                Arrays.stream(vertices).map(vertex -> vertex / 2).toArray(), vertices, across, down);

        assertThat(IntStream.range(0, 760))
                .allMatch(vertex -> !colours.of(vertex).equals(colours.of(vertex + 40))
                        && (vertex % 40 >= 38 || !colours.of(vertex).equals(colours.of(vertex + 2))));
        assertThat(Arrays.stream(vertices).filter(vertex -> colours.of(vertex).equals(Svg.NOISE)))
                .containsExactly(800);
    }

    @Example
    void columnIsAScaleOrCategories() {
        assertThat(legendOf("1,5", "NA", "0.5")).startsWith("1.5", "1.25").endsWith("0.5", "no value (1)");
        assertThat(legendOf("10", "9", "9", "")).containsExactly("9 (2)", "10 (1)", "no value (1)");
        assertThat(legendOf("a b c d e f g h i j k l l".split(" ")))
                .hasSize(11)
                .endsWith("i (1)", "l (2)", "2 others (2)");
    }

    @Example
    void foldedDendrogramShowsTheLargestClustersAndMergesBelowTheCut() throws Exception {
        for (int vertices : new int[] {400, 401, 3000}) {
            Graph.Builder path = Graph.builder();
            IntStream.range(1, vertices)
                    .forEach(vertex ->
                            path.addEdge(vertex - 1, vertex, vertex < 90 && vertex != 50 ? vertex / 100.0 : 1000));
            String svg = pictures(Solvers.solve(path.build(), Objective.MINIMUM), vertex -> "v" + vertex)
                    .get(1);

            assertThat(texts(svg)).filteredOn(text -> text.matches("v\\d.*")).hasSize(vertices == 400 ? 400 : 60);
            assertThat(texts(svg).containsAll(List.of("cluster 0, of 50", "cluster 1, of 40", "0.5", "3")))
                    .isEqualTo(vertices > 400);
            assertThat(svg.contains("Left out: the " + (vertices - 108) + " smallest clusters"))
                    .isEqualTo(vertices > 400);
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

    /** Returns whether an edge has its ends on both sides of a line, by more than rounding. */
    private static boolean parts(Line2D line, Line2D edge) {
        return line.relativeCCW(edge.getP1()) != line.relativeCCW(edge.getP2())
                && line.ptLineDist(edge.getP1()) > 1e-6
                && line.ptLineDist(edge.getP2()) > 1e-6;
    }

    private static List<String> legendOf(String... cells) {
        return ColumnColours.of(
                        new Marks.Column("", List.of(cells)),
                        IntStream.range(0, cells.length).toArray())
                .legend()
                .stream()
                .map(Colouring.Entry::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static long count(String pattern, String svg) {
        return Pattern.compile(pattern).matcher(svg).results().count();
    }

    private static Marks marks(IntFunction<String> names) {
        return new Marks(names, null, null, null);
    }

    private static List<String> pictures(Forest forest, IntFunction<String> labels) {
        Linkage linkage = Linkage.of(forest);
        return List.of(
                ForestPicture.draw("", forest, marks(labels)).svg(),
                Dendrogram.draw(linkage, linkage.byThreshold(1), OptionalDouble.of(1), marks(labels)));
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

    @Example
    void longNamesStayApart() throws Exception {
        int vertices = 80;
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
    }
}
