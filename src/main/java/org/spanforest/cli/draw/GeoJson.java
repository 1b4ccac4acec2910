package org.spanforest.cli.draw;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import org.spanforest.common.distances.PointLocations;
import org.spanforest.common.text.JsonObject;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;

/** Writes a tree of places as RFC 7946 asks: a line for each edge, longitude first, and cut at the antimeridian. */
public final class GeoJson {
    private GeoJson() {}

    public static void write(Forest forest, PointLocations locations, IntFunction<String> labels, OutputStream out)
            throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        text.write("{\"type\":\"FeatureCollection\",\"features\":[");
        String separator = "\n";
        for (Edge edge : forest.edges()) {
            JsonObject properties = new JsonObject()
                    .put("source", labels.apply(edge.source()))
                    .put("target", labels.apply(edge.target()))
                    .put("weight", edge.weight());
            text.write(separator
                    + new JsonObject()
                            .put("type", "Feature")
                            .put("geometry", line(locations, edge.source(), edge.target()))
                            .put("properties", properties));
            separator = ",\n";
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
