package org.spanforest.io.wire;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.table.infer.ColumnRoles;

/** How a file was read, as bytes for another machine. */
public final class ReadCodec {
    private ReadCodec() {}

    public static void writeReport(DataOutput out, FileReport file) throws IOException {
        Wire.writeText(out, file.name());
        Wire.writeText(out, file.format());
        Wire.writeOptional(out, Optional.ofNullable(file.weight()));
        out.writeLong(file.edges());
        out.writeLong(file.skipped());
        for (List<String> lines : List.of(file.notes(), file.guesses(), file.preview())) {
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
                Wire.readText(in),
                Wire.readText(in),
                Wire.readOptional(in).orElse(null),
                in.readLong(),
                in.readLong(),
                lines(in),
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
