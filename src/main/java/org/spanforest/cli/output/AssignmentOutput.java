package org.spanforest.cli.output;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.draw.GeoJson;
import org.spanforest.cli.draw.PointMap;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.read.vertices.VertexLabels;
import org.spanforest.text.Escapes;
import org.spanforest.text.JsonObject;

/** Writes each vertex's cluster: as a table, as a picture of points, or as places. */
public final class AssignmentOutput {
    /** A further number for each vertex. */
    public record Column(String name, IntToDoubleFunction values) {}

    private final Output output;
    private final Labels labels;
    private final boolean bare;

    /** This is null for a table. */
    private final @Nullable PointLocations locations;

    /** Refuses, before the solve, what cannot be written for this input. */
    public AssignmentOutput(Output output, LabeledInput input, boolean bare) {
        this.output = output;
        this.bare = bare;
        labels = input.labels();
        locations = isTable(output)
                ? null
                : IO_ACCESS
                        .locations(input)
                        .filter(known -> output.isSvg() || known.isGeographic())
                        .orElseThrow(() -> Exit.usage(
                                output.isSvg()
                                        ? "a picture of clusters needs points with coordinates"
                                        : "-o .geojson needs points with a latitude and a longitude"));
    }

    public static boolean isTable(Output output) {
        return !output.hasExtension("svg", "geojson");
    }

    /** A negative cluster is noise. */
    public void write(Console console, String title, IntUnaryOperator clusters, List<Column> columns) {
        PointLocations points = locations;
        if (points == null) {
            writeTable(console, clusters, columns);
        } else if (output.isSvg()) {
            int[] all = IntStream.range(0, labels.size()).map(clusters).toArray();
            output.write(console, PointMap.drawClusters(title, all, points, labels::unique));
        } else {
            output.write(
                    console,
                    out -> GeoJson.writePoints(
                            labels.size(),
                            points,
                            vertex -> {
                                JsonObject properties = new JsonObject()
                                        .put("vertex", labels.unique(vertex))
                                        .put("cluster", clusters.applyAsInt(vertex));
                                columns.forEach(column -> properties.put(
                                        column.name(), column.values().applyAsDouble(vertex)));
                                return properties;
                            },
                            out));
        }
    }

    private void writeTable(Console console, IntUnaryOperator clusters, List<Column> columns) {
        char separator = output.separator().charAt(0);
        VertexLabels stored = IO_ACCESS.stored(labels);
        String header = columns.stream()
                .map(column -> "," + column.name())
                .collect(Collectors.joining("", "vertex,cluster", ""));
        output.writeRows(console, header, labels.size(), (text, vertex) -> {
            if (!stored.appendIfPlain(text, vertex)) {
                text.append(bare ? Escapes.field(labels.unique(vertex)) : Escapes.cell(labels.unique(vertex)));
            }
            text.append(separator).append((long) clusters.applyAsInt(vertex));
            for (Column column : columns) {
                text.append(separator).append(column.values().applyAsDouble(vertex));
            }
            text.append('\n');
        });
    }
}
