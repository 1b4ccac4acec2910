package org.spanforest.io.table.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.Option;
import org.spanforest.io.table.DistancesFile;
import org.spanforest.io.table.layout.TableHead;

/**
 * Chooses the labels of points. They come from the column that the user named, or else from the first column that is no
 * coordinate and has no repeats. If there is none, they are the row numbers.
 */
public final class PointLabels {
    /** The columns that could still hold the labels, each with its cells so far. */
    private final NavigableMap<Integer, Collection<String>> candidates = new TreeMap<>();

    private final LongArrayList rows = new LongArrayList();

    private PointLabels() {}

    public static PointLabels of(TableKind.Points table, @Nullable String wanted) {
        TableHead head = table.head();
        if (wanted == null) {
            return firstWithoutRepeats(head.width(), table.coordinates());
        }
        int named = ColumnNames.indexOf(head.names(), wanted);
        return from(
                named >= 0 && !ColumnList.names(wanted).isEmpty()
                        ? named
                        : ColumnList.resolve(Option.LABEL, wanted, head.names(), head.width())
                                .get(0));
    }

    public static PointLabels from(int column) {
        PointLabels labels = new PointLabels();
        labels.candidates.put(column, new ArrayList<>());
        return labels;
    }

    public static PointLabels firstWithoutRepeats(int width, List<Integer> coordinates) {
        PointLabels labels = new PointLabels();
        IntStream.range(0, width).forEach(column -> labels.candidates.put(column, new LinkedHashSet<>()));
        coordinates.forEach(labels.candidates::remove);
        return labels;
    }

    public void add(IntFunction<String> cells, long number) {
        rows.addLong(number);
        candidates.entrySet().removeIf(column -> {
            String cell = cells.apply(column.getKey());
            return (cell.isEmpty() && column.getValue() instanceof Set)
                    || !column.getValue().add(cell);
        });
    }

    /**
     * Returns a supplier of a row's label, also for a row that was left out. It may be called only after all rows have
     * been added, since the column is not known before.
     */
    public Supplier<String> nameOf(IntFunction<String> cells, long number) {
        Map<Integer, String> names = new HashMap<>();
        candidates.keySet().forEach(column -> names.put(column, cells.apply(column)));
        return () -> candidates.isEmpty() ? "row " + number : requireNonNull(names.get(candidates.firstKey()));
    }

    /** Returns the column that has the labels, or -1 if they are the row numbers. */
    public int column() {
        return candidates.isEmpty() ? -1 : candidates.firstKey();
    }

    public long[] rowNumbers() {
        return rows.toLongArray();
    }

    public void finish(DistancesFile file) {
        if (candidates.isEmpty() && rows.getLong(rows.size() - 1) == rows.size()) {
            file.labelByNumber(rows.size());
            return;
        }
        Iterator<String> labels = candidates.isEmpty()
                ? rows.stream().map(String::valueOf).iterator()
                : requireNonNull(candidates.get(candidates.firstKey())).iterator();
        rows.forEachOrderedLong(row -> file.label(labels.next(), row));
    }
}
