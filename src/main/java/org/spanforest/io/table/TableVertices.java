package org.spanforest.io.table;

import java.util.OptionalLong;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.NameResolver;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Decimal;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.NameCell;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.vertices.NameTable;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.io.table.infer.TableKind;
import org.spanforest.text.Escapes;

/**
 * Finds the vertex of a table's field. Most names are known, or are plain text, and are never made into strings. The
 * others, such as {@code 7.0} or a guarded {@code '@a}, are worked out once and remembered for the file.
 */
final class TableVertices implements NameResolver {
    private final TableKind.Edges table;
    private final Lines lines;
    private final EdgeCollector collector;
    private final VertexNumberer vertices;
    private final NameTable aliases = new NameTable();
    private final Decimal number = new Decimal('.');
    private final boolean guarded;
    private final boolean bipartite;
    private boolean unguarded;

    TableVertices(TableKind.Edges table, Lines lines, EdgeCollector collector) {
        this.table = table;
        guarded = table.hasGuards(collector.options);
        bipartite = collector.options.is(Option.BIPARTITE, true);
        this.lines = lines;
        this.collector = collector;
        vertices = collector.vertices;
    }

    int vertex(Row row, int column, boolean isTarget) {
        if (row.isEmpty(column)) {
            throw new BadInput("the " + (isTarget ? "target" : "source") + " is missing: an edge needs two vertices");
        }
        int from = row.start(column);
        int length = row.end(column) - from;
        return vertex(row.bytes(), from, length, NameCell.hash(row.bytes(), from, length), isTarget);
    }

    @Override
    public int vertex(byte[] bytes, int from, int length, int hash, boolean isTarget) {
        if (isTarget && bipartite) {
            String written = lines.decode(bytes, from, from + length);
            OptionalLong id = IntegerIds.valueOf(written);
            return id.isPresent()
                    ? collector.target(id.getAsLong())
                    : vertices.rightSide(guarded ? withoutGuard(written) : written);
        }
        int known = bytes[from] == '\'' ? NameTable.ABSENT : vertices.find(bytes, from, length, hash);
        if (known < 0 && !aliases.isEmpty()) {
            known = aliases.find(bytes, from, length, hash);
        }
        if (known >= 0) {
            return known;
        }
        return isPlainText(bytes, from, length)
                ? vertices.add(bytes, from, length, hash)
                : parseVertex(bytes, from, length, hash);
    }

    @Override
    public void prefetch(long[] cells, int from, int to) {
        if (vertices.hasText()) {
            vertices.prefetch(cells, from, to);
        } else {
            aliases.prefetch(cells, from, to);
        }
    }

    private boolean isPlainText(byte[] bytes, int from, int length) {
        for (int at = from; at < from + length; at++) {
            if (bytes[at] < ' ') {
                return false;
            }
        }
        if (Character.isLetter(bytes[from])) {
            return !StrayRows.couldBeTotal(bytes[from], bytes[from + 1], length);
        }
        return Character.isDigit(bytes[from]) && number.scan(bytes, from) < from + length;
    }

    private int parseVertex(byte[] bytes, int from, int length, int hash) {
        String written = lines.decode(bytes, from, from + length);
        OptionalLong id = IntegerIds.canonical(written);
        int vertex = id.isPresent() ? collector.source(id.getAsLong()) : unusual(written);
        if (bytes[from] == '\'' || vertices.find(bytes, from, length, hash) < 0) {
            aliases.add(bytes, from, length, hash, vertex);
        }
        return vertex;
    }

    private int unusual(String written) {
        OptionalLong value = collector.options.has(ReadOptions.Mode.LITERAL_IDS)
                ? OptionalLong.empty()
                : IntegerIds.valueOf(written);
        if (value.isPresent()) {
            collector.ids().check(value.getAsLong());
            return vertices.integer(value.getAsLong(), written);
        }
        StrayRows.checkVertex(written, table, collector.findings);
        return vertices.text(guarded ? withoutGuard(written) : written);
    }

    private String withoutGuard(String written) {
        String label = Escapes.unguard(written);
        if (label.length() < written.length()) {
            unguarded = true;
            collector.findings.note("the ' that guards labels such as =x and @x from a spreadsheet was removed");
        } else if (unguarded && Escapes.isFormulaOrGuarded(written)) {
            throw new BadInput(
                    Escapes.excerpt(written) + " has no ' in front, but earlier labels of its kind have one; give ",
                    Option.FORMAT.to("edges"),
                    " to keep every apostrophe");
        }
        return label;
    }
}
