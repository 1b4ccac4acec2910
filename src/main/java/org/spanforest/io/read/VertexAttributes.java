package org.spanforest.io.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the files of a graph say of its vertices, each of which is named by its label. Not thread-safe. */
public final class VertexAttributes {
    public final List<String> terminals = new ArrayList<>();

    /** The attributes of each node, by its label. There are none unless they were asked for. */
    public final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();

    /** Whether the graph says that x and y are a longitude and a latitude, as OSMnx does. */
    public boolean hasDegrees;

    public void noteCoordinateSystem(String crs) {
        String name = crs.toLowerCase(Locale.ROOT);
        hasDegrees = name.endsWith("epsg:4326") || name.endsWith("epsg:4326'}") || name.contains("+proj=longlat");
    }
}
