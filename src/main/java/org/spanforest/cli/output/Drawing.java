package org.spanforest.cli.output;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.analysis.Clusters;
import org.spanforest.analysis.Linkage;
import org.spanforest.cli.draw.Dendrogram;
import org.spanforest.cli.draw.ForestPicture;
import org.spanforest.cli.draw.GeoJson;
import org.spanforest.cli.draw.Marks;
import org.spanforest.cli.draw.Picture;
import org.spanforest.cli.draw.PointMap;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.SourceRows;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.VertexAttributes;
import org.spanforest.io.table.CellTable;
import org.spanforest.io.table.CellTableReader;
import org.spanforest.io.table.PointTable;
import org.spanforest.io.table.infer.PointChoice;
import org.spanforest.text.Escapes;
import org.spanforest.text.JsonObject;

/** Gathers where the vertices lie and what colours them, and writes a picture or GeoJSON. */
public final class Drawing {
    private final Output output;
    private final Console console;
    private final Labels labels;
    private final @Nullable LabeledInput input;
    private @Nullable PointLocations locations;
    private Marks.@Nullable Column column;

    public static boolean isWanted(@Nullable Output output) {
        return output != null && output.hasExtension("svg", "geojson");
    }

    /**
     * Refuses, before the solve, what cannot be written.
     *
     * @param input null if the edges were not kept
     * @param source the input's file, which is read again for a column of points
     */
    public Drawing(
            Output output,
            PictureFlags flags,
            ReadFlags reading,
            Labels labels,
            @Nullable LabeledInput input,
            @Nullable GraphSource source,
            Console console)
            throws GraphReadException {
        this.output = output;
        this.console = console;
        this.labels = labels;
        this.input = input;
        ReadOptions options = IO_ACCESS.options(reading.reader());
        List<VertexTable> tables = new ArrayList<>();
        if (flags.file != null) {
            GraphSource file = ReadFlags.source(flags.file, console);
            CellTable cells = CellTableReader.table(IO_ACCESS.bytes(file), options);
            console.warn(cells.guesses());
            tables.add(VertexTable.matched(file.name(), cells, flags.nameColumn, labels, console));
        }
        VertexAttributes nodes =
                input instanceof LabeledGraph graph ? IO_ACCESS.attributes(graph) : new VertexAttributes();
        if (!nodes.nodes.isEmpty()) {
            tables.add(VertexTable.ofNodes(nodes, labels));
        }
        locate(tables, flags.latLon, nodes.hasDegrees);
        if (flags.colour != null) {
            PointTable points =
                    input == null ? null : IO_ACCESS.pointTable(input).orElse(null);
            if (points != null && source != null) {
                tables.add(new VertexTable(
                        source.name(), CellTableReader.ofPoints(IO_ACCESS.bytes(source), options, points)));
            }
            colourBy(flags.colour, tables);
        }
        if (!output.isSvg() && (locations == null || !locations.isGeographic())) {
            throw Exit.usage("-o .geojson needs a latitude and a longitude for the vertices;"
                    + " give --vertices, or --lat-lon if they have other names");
        }
    }

    /** {@code terminals} is null unless the forest is a Steiner tree. */
    public void writeForest(Forest forest, @Nullable BitSet terminals) {
        PointLocations places = locations;
        Marks marks = new Marks(labels::unique, column, null, terminals);
        String title = terminals != null
                ? "Steiner tree"
                : (forest.objective() == Objective.MINIMUM ? "Minimum" : "Maximum") + " spanning "
                        + (forest.componentCount() == 1 ? "tree" : "forest");
        if (places == null) {
            write(ForestPicture.draw(title, forest, marks));
        } else if (output.isSvg()) {
            boolean isInKm = input instanceof LabeledDistances read
                    && GRAPH_ACCESS.space(read.distances()) instanceof PointSpace points
                    && points.measure() == Measure.GREAT_CIRCLE;
            write(new PointMap(places, marks, forest)
                    .draw(title, forest, isInKm ? "km" : "", input instanceof LabeledGraph read ? read.graph() : null));
        } else {
            warnOfUnplaced(IntStream.range(0, forest.edgeCount())
                    .filter(edge -> !places.has(forest.source(edge)) || !places.has(forest.target(edge)))
                    .count());
            output.write(console, out -> GeoJson.write(forest, places, labels::unique, out));
        }
    }

    /** The first column has the clusters. Vertices without coordinates are drawn on their forest, if they have one. */
    void writeClusters(String title, List<SourceRows.Column> columns, @Nullable Forest forest) {
        PointLocations places = locations;
        if (places != null && !output.isSvg()) {
            warnOfUnplaced(IntStream.range(0, labels.size())
                    .filter(vertex -> !places.has(vertex))
                    .count());
            output.write(
                    console,
                    out -> GeoJson.writePoints(labels.size(), places, vertex -> properties(vertex, columns), out));
            return;
        }
        int[] clusters = IntStream.range(0, labels.size())
                .map(vertex -> columns.get(0).values().apply(vertex).intValue())
                .toArray();
        Marks marks = new Marks(labels::unique, column, clusters, null);
        if (places == null && forest == null) {
            throw Exit.usage("a picture of new points needs coordinates");
        }
        write(
                places == null
                        ? ForestPicture.draw(title, requireNonNull(forest), marks)
                        : new PointMap(places, marks, null).draw(title));
    }

    public void writeDendrogram(Linkage linkage, Clusters clusters, OptionalDouble threshold) {
        output.write(
                console, Dendrogram.draw(linkage, clusters, threshold, new Marks(labels::unique, column, null, null)));
    }

    /** The first table that has coordinates gives them, and otherwise the points do. */
    private void locate(List<VertexTable> tables, @Nullable String latLon, boolean nodesHaveDegrees) {
        locations = input == null ? null : IO_ACCESS.locations(input).orElse(null);
        if (latLon != null) {
            List<String> names = List.of(latLon.split(",", -1));
            if (names.size() != 2 || tables.isEmpty()) {
                throw Exit.usage(
                        "--lat-lon takes two columns of --vertices, or two attributes of the nodes, such as y,x");
            }
            use(
                    tables.get(0),
                    names.stream()
                            .map(name -> tables.get(0).require("--lat-lon", name.strip()))
                            .toList(),
                    true);
            return;
        }
        for (VertexTable table : tables) {
            List<Integer> degrees = PointChoice.latitudeAndLongitude(table.names());
            List<Integer> plane = PointChoice.plane(table.names());
            boolean planeIsDegrees = nodesHaveDegrees && table.equals(tables.get(tables.size() - 1));
            if (degrees.isEmpty() && planeIsDegrees && !plane.isEmpty()) {
                degrees = List.of(plane.get(1), plane.get(0));
            }
            if (!(degrees.isEmpty() && plane.isEmpty())
                    && use(table, degrees.isEmpty() ? plane : degrees, !degrees.isEmpty())) {
                return;
            }
        }
    }

    /** Returns whether any vertex has a place in these columns. */
    private boolean use(VertexTable table, List<Integer> columns, boolean areDegrees) {
        PointLocations found = table.locations(columns, areDegrees, labels);
        if (IntStream.range(0, labels.size()).noneMatch(found::has)) {
            return false;
        }
        locations = found;
        console.note("note: " + table.source + ": "
                + columns.stream().map(table.names()::get).map(Escapes::excerpt).collect(Collectors.joining(" and "))
                + (areDegrees ? " are the latitude and the longitude" : " are the coordinates, on a plane"));
        return true;
    }

    private void colourBy(String name, List<VertexTable> tables) {
        if (tables.isEmpty()) {
            throw Exit.usage("--color needs a table of points, nodes with attributes, or --vertices");
        }
        VertexTable table = tables.stream()
                .filter(any -> any.column(name).isPresent())
                .findFirst()
                .orElse(tables.get(0));
        int index = table.require("--color", name);
        column = new Marks.Column(table.names().get(index), table.cells(index));
    }

    private JsonObject properties(int vertex, List<SourceRows.Column> columns) {
        JsonObject properties = new JsonObject().put("vertex", labels.unique(vertex));
        columns.forEach(added -> properties.put(added.name(), added.values().apply(vertex)));
        return properties;
    }

    private void warnOfUnplaced(long features) {
        if (features > 0) {
            console.note("warning: " + features + " features have no geometry, since a vertex has no coordinates");
        }
    }

    private void write(Picture picture) {
        picture.omissions().forEach(omission -> console.note("warning: the picture leaves out " + omission));
        output.write(console, picture.svg());
    }
}
