package org.spanforest.io.edges;

import java.util.List;
import java.util.Optional;

/**
 * How one file was read, with its format by name. This is the twin of the API's {@code FileSummary}, whose
 * {@code Format} imports the readers.
 */
public record FileReport(
        String name,
        String format,
        Optional<String> source,
        Optional<String> target,
        Optional<String> weight,
        long edges,
        long skipped,
        List<String> notes) {}
