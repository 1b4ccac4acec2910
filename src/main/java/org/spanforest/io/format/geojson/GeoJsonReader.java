package org.spanforest.io.format.geojson;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.io.Format;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.table.DistancesFile;
import org.spanforest.io.table.PointFilter;
import org.spanforest.io.table.infer.PointLabels;
import org.spanforest.io.table.infer.WeightChoice;
import org.spanforest.text.Escapes;

/**
 * Reads the points of a GeoJSON feature collection, or of features that follow one another. It calls only what Jackson
 * 2.11 has, since that is the version which Akka's own serializer brings to a host.
 */
final class GeoJsonReader {
    private static final String OTHER_JSON = "this is JSON, of which Spanforest reads only GeoJSON's features";

    /** EPSG keeps the codes from 4000 to 4999 for systems of latitudes and longitudes, such as 4326 for WGS 84. */
    private static final Pattern IN_DEGREES = Pattern.compile("CRS84|(?<!\\d)4\\d{3}(?!\\d)");

    // A nested value is kept only within these limits, unless it is the label that was asked for.
    private static final int LONGEST_PATH = 200;
    private static final int MOST_VALUES = 1000;

    private final JsonParser json;
    private final DistancesFile file;
    private final Metric metric;
    private final PointFilter filter;
    private final DoubleStream.Builder coordinates = DoubleStream.builder();

    /** These come from the first feature that has a point. */
    private List<String> labelNames = List.of();

    private @Nullable PointLabels labels;
    private long count;

    private GeoJsonReader(JsonParser json, ReadContext context) {
        this.json = json;
        file = new DistancesFile(context, Format.GEOJSON);
        metric = file.options.metricOr(Metric.HAVERSINE);
        filter = new PointFilter(file.options, file.findings, metric);
    }

    static Content read(InputStream in, ReadContext context) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(in).disable(JsonParser.Feature.AUTO_CLOSE_SOURCE)) {
            return new GeoJsonReader(json, context).readAll();
        } catch (JsonProcessingException malformed) {
            throw new BadInput(
                    malformed.getLocation() == null
                            ? 0
                            : malformed.getLocation().getLineNr(),
                    "this JSON is malformed or cut off: " + Escapes.excerpt(malformed.getOriginalMessage()));
        }
    }

    private Content readAll() throws IOException {
        while (json.nextToken() != null) {
            readObject(1);
        }
        long skipped = filter.finish(null);
        requireNonNull(labels).finish(file);
        file.findings.settle(Option.METRIC.to(metric));
        return file.finishPoints(
                coordinates.build().toArray(),
                2,
                Measure.of(metric),
                metric == Metric.HAVERSINE,
                metric + " distance over the coordinates",
                skipped);
    }

    /** Reads a feature, or a collection of them. The members come in any order. */
    private void readObject(int depth) throws IOException {
        Limits.checkNesting(depth);
        long line = line();
        Map<String, String> members = new LinkedHashMap<>();
        Map<String, String> geometry = new LinkedHashMap<>();
        Map<String, String> properties = new LinkedHashMap<>();
        boolean isCollection = false;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
                isCollection = true;
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    readObject(depth + 1);
                }
            } else if (name.equals("geometry") || name.equals("properties")) {
                flatten("", 0, name.equals("geometry") ? geometry : properties);
            } else if (name.equals("crs")) {
                checkReferenceSystem();
            } else {
                flatten(name, 1, members);
            }
        }

        if (!isCollection && !"Feature".equals(members.get("type"))) {
            throw new BadInput(line, OTHER_JSON);
        }
        if (!isCollection) {
            properties.putIfAbsent("id", members.getOrDefault("id", ""));
            add(geometry, properties, line);
        }
    }

    @SuppressWarnings("deprecation") // Its successor came with Jackson 2.13.
    private long line() {
        return json.getCurrentLocation().getLineNr();
    }

    /** Puts the scalars of the current value under their paths, such as {@code coordinates.0}. */
    private void flatten(String path, int depth, Map<String, String> into) throws IOException {
        boolean isWanted =
                Objects.requireNonNullElse(file.options.get(Option.LABEL), "").startsWith(path) && !path.isEmpty();
        if (json.currentToken().isStructStart()) {
            if (!isWanted && (path.length() > LONGEST_PATH || depth > LONGEST_PATH)) {
                json.skipChildren();
                return;
            }
            String prefix = path.isEmpty() ? "" : path + ".";
            for (int index = 0; !json.nextValue().isStructEnd(); index++) {
                flatten(prefix + (json.currentName() == null ? index : json.currentName()), depth + 1, into);
            }
        } else if (json.currentToken() != JsonToken.VALUE_NULL
                && (depth < 2 || isWanted || into.size() < MOST_VALUES)) {
            into.put(path, json.getText());
        }
    }

    /** Files from before RFC 7946 may give another system by a name, a code or a link. It need not be in degrees. */
    private void checkReferenceSystem() throws IOException {
        Map<String, String> system = new HashMap<>();
        flatten("", 0, system);
        String name = Stream.of("", "properties.name", "properties.code", "properties.urn", "properties.href")
                .map(system::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("CRS84");
        if (!IN_DEGREES.matcher(name).find() && !file.options.has(Option.METRIC)) {
            throw new BadInput(
                    0,
                    "the coordinates are in " + Escapes.excerpt(name) + "; give ",
                    Option.METRIC.to(Metric.EUCLIDEAN),
                    " if that is a plane, or ",
                    Option.METRIC.to(Metric.HAVERSINE),
                    " if they are degrees");
        }
    }

    private void add(Map<String, String> geometry, Map<String, String> properties, long line) {
        InputKind.GEOJSON_POINTS.check(file.options);
        String type = geometry.getOrDefault("type", "Point");
        if (!type.equals("Point")) {
            throw new BadInput(
                    line, "this GeoJSON feature is a " + Escapes.excerpt(type) + ", and only points are read");
        }
        if (geometry.containsKey("coordinates.2")) {
            file.findings.note("the points' heights were left out");
        }
        double x = number(geometry.get("coordinates.0"));
        double y = number(geometry.get("coordinates.1"));
        double[] point = metric == Metric.HAVERSINE ? new double[] {y, x} : new double[] {x, y};
        long number = ++count;
        if (Double.isNaN(x + y)) {
            filter.reject(new BadInput(line, "the feature has no point"));
        } else if (filter.keeps(point, 0, 2, cause -> new BadInput(line, cause), () -> () -> "feature " + number)) {
            coordinates.add(point[0]).add(point[1]);
            labels = labels == null ? startLabels(properties) : labels;
            labels.add(column -> properties.getOrDefault(labelNames.get(column), ""), number);
        }
    }

    private PointLabels startLabels(Map<String, String> properties) {
        String wanted = file.options.get(Option.LABEL);
        if (wanted != null && !properties.containsKey(wanted)) {
            throw new BadInput(
                    0,
                    "",
                    Option.LABEL,
                    " " + Escapes.excerpt(wanted) + " is not a property; the first feature has "
                            + WeightChoice.list(new ArrayList<>(properties.keySet())));
        }
        labelNames = wanted != null
                ? List.of(wanted)
                : Stream.concat(Stream.of("name", "Name", "NAME", "id"), properties.keySet().stream())
                        .distinct()
                        .toList();
        return wanted != null ? PointLabels.from(0) : PointLabels.firstWithoutRepeats(labelNames.size(), List.of());
    }

    private static double number(@Nullable String text) {
        try {
            return text == null ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException noNumber) {
            return Double.NaN;
        }
    }
}
