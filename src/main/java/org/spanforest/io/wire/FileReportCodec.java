package org.spanforest.io.wire;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Format;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.table.infer.ColumnRoles;

/** How a file was read, as bytes for another machine. */
public final class FileReportCodec {
    private FileReportCodec() {}

    public static void writeReport(DataOutput out, FileReport file) throws IOException {
        FileSummary summary = file.summary();
        Wire.writeText(out, summary.name());
        Wire.writeText(out, summary.format().name());
        for (Optional<String> column : List.of(summary.source(), summary.target(), summary.weight())) {
            Wire.writeOptional(out, column);
        }
        out.writeLong(summary.edges());
        out.writeLong(summary.skipped());
        for (List<String> lines : List.of(summary.notes(), file.guesses(), file.preview())) {
            Wire.writeList(out, lines, Wire::writeText);
        }
        ColumnRoles roles = file.roles();
        out.writeBoolean(roles != null);
        if (roles != null) {
            out.writeChar(roles.separator());
            Wire.writeList(out, roles.names(), Wire::writeText);
            Wire.writeText(out, roles.kinds());
            for (int column : new int[] {roles.source(), roles.target(), roles.weight()}) {
                out.writeInt(column);
            }
        }
    }

    public static FileReport readReport(DataInput in) throws IOException {
        return new FileReport(
                new FileSummary(
                        Wire.readText(in),
                        Format.valueOf(Wire.readText(in)),
                        Wire.readOptional(in),
                        Wire.readOptional(in),
                        Wire.readOptional(in),
                        in.readLong(),
                        in.readLong(),
                        lines(in)),
                lines(in),
                lines(in),
                in.readBoolean()
                        ? new ColumnRoles(
                                in.readChar(), lines(in), Wire.readText(in), in.readInt(), in.readInt(), in.readInt())
                        : null);
    }

    private static List<String> lines(DataInput in) throws IOException {
        return List.copyOf(Wire.readList(in, Wire::readText));
    }
}
