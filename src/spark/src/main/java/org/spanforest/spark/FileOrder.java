package org.spanforest.spark;

import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Numbers rows in the order of their files. Spark reads the parts of files by falling size, and several in one
 * partition.
 */
final class FileOrder implements Positions {
    private static final long serialVersionUID = 1;

    private record Part(String file, long start) implements Serializable {}

    private final HashMap<Part, Integer> ranks = new HashMap<>();

    /** The rows must come from a scan of these files, with no shuffle between. */
    FileOrder(RDD<?> rows, List<String> files) {
        Map<URI, Integer> places = new HashMap<>();
        files.forEach(file -> places.putIfAbsent(normal(file), places.size()));
        Arrays.stream(rows.partitions())
                .flatMap(partition -> Arrays.stream(((FilePartition) partition).files()))
                .map(part -> new Part(part.urlEncodedPath(), part.start()))
                .sorted(Comparator.<Part>comparingInt(
                                part -> Objects.requireNonNull(places.get(normal(part.file())), part.file()))
                        .thenComparingLong(Part::start))
                .forEach(part -> ranks.putIfAbsent(part, ranks.size()));
    }

    /** Returns the files that some paths stand for: in the order of the paths, and by name within each. */
    static List<String> filesOf(SparkSession spark, List<String> paths) {
        return paths.stream()
                .flatMap(path -> Arrays.stream(spark.read()
                                .option("recursiveFileLookup", true)
                                .text(path)
                                .inputFiles())
                        .sorted())
                .toList();
    }

    @Override
    public LongSupplier of(int partition) {
        return new LongSupplier() {
            private @Nullable UTF8String file;
            private long start;
            private long next;

            @Override
            public long getAsLong() {
                UTF8String current = InputFileBlockHolder.getInputFilePath();
                // Spark makes a new string for each part, so the same object means the same part.
                @SuppressWarnings("ReferenceEquality")
                boolean isSamePart = current == file && InputFileBlockHolder.getStartOffset() == start;
                if (!isSamePart) {
                    file = current;
                    start = InputFileBlockHolder.getStartOffset();
                    next = (long) Objects.requireNonNull(
                                    ranks.get(new Part(current.toString(), start)), "the rank of a file")
                            << ROW_BITS;
                }
                return next++;
            }
        };
    }

    /** Spark writes one path both as file:/a and as file:///a. */
    private static URI normal(String file) {
        return new Path(URI.create(file)).toUri();
    }
}
