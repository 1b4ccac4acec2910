package org.spanforest.io.edges;

import java.util.List;
import java.util.Optional;

/** How one file was read, with its format by name. The API's summary is made from it. */
public record FileReport(
        String name,
        String format,
        Optional<String> source,
        Optional<String> target,
        Optional<String> weight,
        long edges,
        long skipped,
        List<String> notes) {}
