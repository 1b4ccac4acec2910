package org.spanforest.cli.draw;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.text.JsonObject;

/**
 * Writes places or their tree as RFC 7946 asks: longitude first, and with lines cut at the antimeridian. What has no
 * place has a null geometry.
 */
public final class GeoJson {
    private GeoJson() {}

    public static void write(Forest forest, PointLocations locations, IntFunction<String> labels, OutputStream out)
            throws IOException {
        List<Edge> edges = forest.edges();
        writeFeatures(
                edges.size(),
                edge -> locations.has(forest.source(edge)) && locations.has(forest.target(edge))
                        ? Optional.of(line(locations, forest.source(edge), forest.target(edge)))
                        : Optional.empty(),
                edge -> new JsonObject()
                        .put("source", labels.apply(forest.source(edge)))
                        .put("target", labels.apply(forest.target(edge)))
                        .put("weight", edges.get(edge).weight()),
                out);
    }

    public static void writePoints(
            int count, PointLocations locations, IntFunction<JsonObject> properties, OutputStream out)
            throws IOException {
        writeFeatures(
                count,
                point -> locations.has(point)
                        ? Optional.of(new JsonObject()
                                .put("type", "Point")
                                .put("coordinates", List.of(locations.x(point), locations.y(point))))
                        : Optional.empty(),
                properties,
                out);
    }

    private static void writeFeatures(
            int count,
            IntFunction<Optional<JsonObject>> geometries,
            IntFunction<JsonObject> properties,
            OutputStream out)
            throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        text.write("{\"type\":\"FeatureCollection\",\"features\":[");
        for (int feature = 0; feature < count; feature++) {
            text.write((feature == 0 ? "\n" : ",\n")
                    + new JsonObject()
                            .put("type", "Feature")
                            .put("geometry", geometries.apply(feature).orElse(null))
                            .put("properties", properties.apply(feature)));
        }
        text.write("\n]}\n");
        text.flush();
    }

    private static JsonObject line(PointLocations locations, int from, int to) {
        List<Double> start = List.of(locations.x(from), locations.y(from));
        List<Double> end = List.of(locations.x(to), locations.y(to));
        double run = locations.x(to) - locations.x(from);
        if (Math.abs(run) <= 180) {
            return new JsonObject().put("type", "LineString").put("coordinates", List.of(start, end));
        }
        double side = Math.copySign(180, -run);
        double share = Math.abs(run) == 360 ? 0 : (side - locations.x(from)) / (run + 2 * side);
        double crossing = locations.y(from) + share * (locations.y(to) - locations.y(from));
        return new JsonObject()
                .put("type", "MultiLineString")
                .put(
                        "coordinates",
                        List.of(List.of(start, List.of(side, crossing)), List.of(List.of(-side, crossing), end)));
    }
}
