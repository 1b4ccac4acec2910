package org.spanforest.io.edges;

import java.nio.charset.Charset;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;

/**
 * How to read. The options never change once they are behind a final field. Null leaves a choice to the file's content.
 */
public final class ReadOptions {
    public static final String NO_WEIGHT = "none";

    /** The name of a format. */
    public @Nullable String format;

    public @Nullable String source;
    public @Nullable String target;
    public @Nullable String weight;
    public @Nullable Boolean header;
    public @Nullable Boolean zerosAreEdges;
    public @Nullable Charset encoding;
    public @Nullable String label;
    public @Nullable String points;
    public @Nullable Metric metric;
    public boolean skipMissing;
    public LongConsumer progress = bytes -> {};

    /** Whether {@code 1.0} and {@code 1} are different vertices. */
    public boolean literalIds;

    /** Whether the caller can take points or a matrix in place of edges. */
    public boolean takesDistances;

    public ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.format = format;
        copy.source = source;
        copy.target = target;
        copy.weight = weight;
        copy.header = header;
        copy.zerosAreEdges = zerosAreEdges;
        copy.encoding = encoding;
        copy.label = label;
        copy.points = points;
        copy.metric = metric;
        copy.takesDistances = takesDistances;
        copy.skipMissing = skipMissing;
        copy.progress = progress;
        copy.literalIds = literalIds;
        return copy;
    }
}
