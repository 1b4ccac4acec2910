package org.spanforest.io.access;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spanforest.common.text.Escapes;
import org.spanforest.common.text.Wire;
import org.spanforest.graph.Metric;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReader;
import org.spanforest.io.Zeros;
import org.spanforest.io.edges.ReadOptions;

/** How to read a file, and how one was read, as bytes for another machine. */
public final class ReadCodec {
    private ReadCodec() {}

    public static void writeReader(DataOutput out, GraphReader reader) throws IOException {
        ReadOptions values = IoInternals.ACCESS.options(reader);
        for (Object value : Arrays.asList(
                values.format,
                values.source,
                values.target,
                values.weight,
                values.header,
                values.zerosAreEdges,
                values.encoding,
                values.label,
                values.points,
                values.metric == null ? null : values.metric.name())) {
            Wire.writeOptional(out, Optional.ofNullable(value).map(Object::toString));
        }
        out.writeBoolean(values.skipMissing);
    }

    public static GraphReader readReader(DataInput in) throws IOException {
        GraphReader reader = GraphReader.create();
        Optional<String> format = Wire.readOptional(in);
        reader = format.isPresent() ? reader.withFormat(format(format.get())) : reader;
        reader = Wire.readOptional(in).map(reader::withSource).orElse(reader);
        reader = Wire.readOptional(in).map(reader::withTarget).orElse(reader);
        reader = Wire.readOptional(in).map(reader::withWeight).orElse(reader);
        reader = Wire.readOptional(in)
                .map(Boolean::valueOf)
                .map(reader::withHeader)
                .orElse(reader);
        reader = Wire.readOptional(in)
                .map(edges -> Boolean.parseBoolean(edges) ? Zeros.EDGE : Zeros.NONE)
                .map(reader::withZeros)
                .orElse(reader);
        reader = Wire.readOptional(in)
                .map(Charset::forName)
                .map(reader::withEncoding)
                .orElse(reader);
        reader = Wire.readOptional(in).map(reader::withLabel).orElse(reader);
        reader = Wire.readOptional(in).map(reader::withPoints).orElse(reader);
        reader = Wire.readOptional(in)
                .map(Metric::valueOf)
                .map(reader::withMetric)
                .orElse(reader);
        return reader.withSkipMissing(in.readBoolean());
    }

    public static void writeSummaries(DataOutput out, List<FileSummary> files) throws IOException {
        out.writeInt(files.size());
        for (FileSummary file : files) {
            Wire.writeText(out, file.name());
            Wire.writeText(out, file.format().toString());
            for (Optional<String> column : List.of(file.source(), file.target(), file.weight())) {
                Wire.writeOptional(out, column);
            }
            out.writeLong(file.edges());
            out.writeLong(file.skipped());
            Wire.writeText(out, String.join("\n", file.notes()));
        }
    }

    public static List<FileSummary> readSummaries(DataInput in) throws IOException {
        List<FileSummary> files = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            files.add(new FileSummary(
                    Wire.readText(in),
                    format(Wire.readText(in)),
                    Wire.readOptional(in),
                    Wire.readOptional(in),
                    Wire.readOptional(in),
                    in.readLong(),
                    in.readLong(),
                    Wire.readText(in).lines().toList()));
        }
        return files;
    }

    private static Format format(String name) throws IOException {
        return Format.named(name).orElseThrow(() -> new IOException("an unknown format: " + Escapes.excerpt(name)));
    }
}
