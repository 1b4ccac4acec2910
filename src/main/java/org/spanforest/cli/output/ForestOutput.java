package org.spanforest.cli.output;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.draw.ForestPicture;
import org.spanforest.cli.draw.GeoJson;
import org.spanforest.cli.draw.PointMap;
import org.spanforest.graph.Forest;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.io.Format;
import org.spanforest.io.GraphWriter;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;

/** Where {@code solve} writes its forest, and in what form. */
public final class ForestOutput {
    private final Output output;
    private final Console console;

    /** This is null for a picture or a map. */
    private final @Nullable GraphWriter writer;

    private Optional<PointLocations> locations = Optional.empty();
    private String unit = "";

    public ForestOutput(Output output, @Nullable String format, boolean bare, Console console) {
        this.output = output;
        this.console = console;
        GraphWriter guarding = format == null && output.hasExtension("svg", "geojson")
                ? null
                : GraphWriter.of(output.format(format, Format.CSV));
        writer = guarding != null && bare ? guarding.withBareLabels() : guarding;
    }

    /** Refuses, before the solve, what cannot be written for this input. Without one, the input is edges. */
    public void prepare(@Nullable LabeledInput input) {
        locations = input == null ? Optional.empty() : IO_ACCESS.locations(input);
        boolean km = input instanceof LabeledDistances read
                && GRAPH_ACCESS.space(read.distances()) instanceof PointSpace points
                && points.measure() == Measure.GREAT_CIRCLE;
        unit = km ? "km" : "";
        if (writer == null
                && !output.isSvg()
                && locations.filter(PointLocations::isGeographic).isEmpty()) {
            throw Exit.usage("-o .geojson needs points with a latitude and a longitude");
        }
    }

    public void write(Forest forest, Labels labels) {
        GraphWriter table = writer;
        if (table != null) {
            output.write(console, out -> table.write(forest, labels, out));
        } else if (output.isSvg()) {
            output.write(
                    console,
                    locations.isPresent()
                            ? PointMap.draw(forest, unit, locations.get(), labels::unique)
                            : ForestPicture.draw(forest, labels::unique));
        } else {
            output.write(console, out -> GeoJson.write(forest, locations.orElseThrow(), labels::unique, out));
        }
    }
}
