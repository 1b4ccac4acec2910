package org.spanforest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Metric;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.Labels;
import org.spanforest.io.Zeros;
import org.spanforest.io.read.ReadOptions;

/** Reads graphs from text, and lists them as text. */
public final class Texts {
    private Texts() {}

    /** Options are as on the command line, without the dashes: {@code weight=km skip-missing}. */
    public static GraphReader reader(String options) {
        GraphReader reader = IO_ACCESS.withMode(GraphReader.create(), ReadOptions.Mode.NAMES_FLAGS);
        for (String option : Objects.toString(options, "").split(" ")) {
            String value = option.substring(option.indexOf('=') + 1);
            reader = switch (option.split("=")[0]) {
                case "format" -> reader.withFormat(Format.named(value).orElseThrow());
                case "source" -> reader.withSource(value);
                case "target" -> reader.withTarget(value);
                case "weight" -> reader.withWeight(value);
                case "zeros" -> reader.withZeros(Zeros.valueOf(value.toUpperCase(Locale.ROOT)));
                case "label" -> reader.withLabel(value);
                case "points" -> reader.withPoints(value);
                case "metric" -> reader.withMetric(Metric.valueOf(value.toUpperCase(Locale.ROOT)));
                case "no-edge" -> reader.withNoEdge(value);
                case "encoding" -> reader.withEncoding(Charset.forName(value));
                case "decimal-mark" -> reader.withDecimalMark(value.charAt(0));
                case "bipartite", "no-bipartite" -> reader.withBipartite(option.equals("bipartite"));
                case "radians", "no-radians" -> reader.withRadians(option.equals("radians"));
                case "one-minus", "no-one-minus" -> reader.withOneMinus(option.equals("one-minus"));
                case "min-called" -> reader.withMinCalled(Double.parseDouble(value));
                case "no-call" -> reader.withNoCall(value);
                case "maximum" -> IO_ACCESS.withMode(reader, ReadOptions.Mode.MAXIMISES);
                case "for-hdbscan" -> IO_ACCESS.withMode(reader, ReadOptions.Mode.NEEDS_DISTANCES);
                case "as-shard" -> IO_ACCESS.withMode(reader, ReadOptions.Mode.IS_SHARD);
                case "strict" -> reader.withStrict(true);
                case "header" -> reader.withHeader(true);
                case "no-header" -> reader.withHeader(false);
                case "skip-missing" -> reader.withSkipMissing(true);
                default -> reader;
            };
        }
        return reader;
    }

    public static GraphSource source(String name, byte[] bytes) {
        return GraphSource.of(name, new ByteArrayInputStream(bytes));
    }

    public static GraphSource source(String name, String text) {
        return source(name, text.getBytes(UTF_8));
    }

    public static LabeledGraph read(byte[] bytes) throws GraphReadException {
        return reader("").read(List.of(source("file", bytes)));
    }

    public static LabeledGraph read(String text) throws GraphReadException {
        return read(text.getBytes(UTF_8));
    }

    public static List<String> edges(LabeledGraph read) {
        return edges(
                LongStream.range(0, read.graph().edgeCount())
                        .mapToObj(read.graph()::edge)
                        .toList(),
                read.labels());
    }

    public static List<String> edges(List<Edge> edges, Labels labels) {
        return edges.stream()
                .map(edge -> labels.unique(edge.source()) + "~" + labels.unique(edge.target()) + "=" + edge.weight())
                .toList();
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
