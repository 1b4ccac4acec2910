package org.spanforest.live;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.spanforest.graph.Edge;
import org.spanforest.graph.bytes.Wire;

/** Changes, edges and updates as bytes, within the messages of a {@link LiveForestActor}. */
final class ValueCodec {
    private static final int ADD = 0;
    private static final int REMOVE = 1;
    private static final int REWEIGH = 2;
    private static final int ADD_VERTICES = 3;

    private static final int LONG = 0;
    private static final int DOUBLE = 1;
    private static final int BIG_INTEGER = 2;
    private static final int OTHER_NUMBER = 3;

    private ValueCodec() {}

    static void writeChange(DataOutput out, Change change) throws IOException {
        if (change instanceof Change.Add add) {
            out.writeByte(ADD);
            out.writeInt(add.source());
            out.writeInt(add.target());
            writeNumber(out, add.weight());
        } else if (change instanceof Change.Remove remove) {
            out.writeByte(REMOVE);
            out.writeLong(remove.position());
        } else if (change instanceof Change.Reweigh reweigh) {
            out.writeByte(REWEIGH);
            out.writeLong(reweigh.position());
            writeNumber(out, reweigh.weight());
        } else {
            out.writeByte(ADD_VERTICES);
            out.writeInt(((Change.AddVertices) change).count());
        }
    }

    static Change readChange(DataInput in) throws IOException {
        return switch (in.readByte()) {
            case ADD -> new Change.Add(in.readInt(), in.readInt(), readNumber(in));
            case REMOVE -> new Change.Remove(in.readLong());
            case REWEIGH -> new Change.Reweigh(in.readLong(), readNumber(in));
            case ADD_VERTICES -> new Change.AddVertices(in.readInt());
            default -> throw new StreamCorruptedException("an unknown kind of change");
        };
    }

    static void writeUpdate(DataOutput out, ForestUpdate<Edge> update) throws IOException {
        out.writeLong(update.number());
        for (List<Edge> edges : List.of(update.entered(), update.left(), update.reweighed())) {
            writeEdges(out, edges);
        }
        Wire.writeList(out, update.added(), DataOutput::writeLong);
    }

    static ForestUpdate<Edge> readUpdate(DataInput in) throws IOException {
        return new ForestUpdate<>(
                in.readLong(),
                readEdges(in),
                readEdges(in),
                readEdges(in),
                List.copyOf(Wire.readList(in, DataInput::readLong)));
    }

    static void writeEdges(DataOutput out, List<Edge> edges) throws IOException {
        Wire.writeList(out, edges, (data, edge) -> {
            data.writeLong(edge.position());
            data.writeInt(edge.source());
            data.writeInt(edge.target());
            writeNumber(data, edge.weight());
        });
    }

    static List<Edge> readEdges(DataInput in) throws IOException {
        return List.copyOf(
                Wire.readList(in, data -> new Edge(data.readLong(), data.readInt(), data.readInt(), readNumber(data))));
    }

    /** A number that is no weight does not become one on the way, so that it is refused as it would be at home. */
    static void writeNumber(DataOutput out, Number number) throws IOException {
        if (number instanceof Long || number instanceof Integer) {
            out.writeByte(LONG);
            out.writeLong(number.longValue());
        } else if (number instanceof Double || number instanceof Float) {
            out.writeByte(DOUBLE);
            out.writeDouble(number.doubleValue());
        } else if (number instanceof BigInteger big) {
            out.writeByte(BIG_INTEGER);
            Wire.writeBytes(out, big.toByteArray());
        } else {
            out.writeByte(OTHER_NUMBER);
        }
    }

    static Number readNumber(DataInput in) throws IOException {
        return switch (in.readByte()) {
            case LONG -> Long.valueOf(in.readLong());
            case DOUBLE -> Double.valueOf(in.readDouble());
            case BIG_INTEGER -> new BigInteger(Wire.readBytes(in));
            case OTHER_NUMBER -> BigDecimal.ZERO;
            default -> throw new StreamCorruptedException("an unknown kind of number");
        };
    }
}
