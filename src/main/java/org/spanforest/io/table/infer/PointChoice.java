package org.spanforest.io.table.infer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.layout.HeadFinder;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;
import org.spanforest.text.Escapes;

/** Decides which columns of a table are coordinates, and how their points are measured. */
public final class PointChoice {
    private PointChoice() {}

    /** Takes the columns that the user chose, or those whose names say so if only a metric is given. */
    static TableKind.Points asked(TableSample sample, ReadContext context) {
        String list = context.options().get(Option.POINTS);
        if (sample.rows().isEmpty()) {
            throw new BadInput(0, "it is empty, or has no points");
        }
        int width = TableSample.usualWidth(sample.rows());
        List<Integer> numbered = list == null || !ColumnList.names(list).isEmpty()
                ? IntStream.range(0, width).boxed().toList()
                : ColumnList.resolve(Option.POINTS, list, List.of(), width);
        TableHead head = HeadFinder.ofPoints(sample, numbered, context);
        List<Integer> columns = list == null
                ? CoordinateNames.in(head.names())
                : ColumnList.resolve(Option.POINTS, list, head.names(), head.width());
        if (columns.isEmpty()) {
            throw new BadInput(
                    0,
                    "",
                    Option.METRIC,
                    " needs to know the coordinates; give ",
                    new PointAdvice(head).options(context.options()));
        }
        boolean isOpenEnded = list != null && list.strip().endsWith("-");
        return measured(head, isOpenEnded ? withoutEmptyTail(columns, head, context) : columns, context);
    }

    /**
     * A separator at the end of each line makes an empty column without a name, which a range such as {@code 2-} does
     * not mean. That column is known to be empty only if the sample holds all the rows.
     */
    private static List<Integer> withoutEmptyTail(List<Integer> columns, TableHead head, ReadContext context) {
        if (!head.sample().isComplete()) {
            return columns;
        }
        int filled = Math.max(
                new SampleRow(0, head.names(), false).filled(),
                head.data().stream().mapToInt(SampleRow::filled).max().orElse(0));
        List<Integer> kept = columns.stream().filter(column -> column < filled).toList();
        if (kept.isEmpty() || kept.size() == columns.size()) {
            return columns;
        }
        context.findings().note("the points end at column " + filled + ", since the rest has no name and is empty");
        return kept;
    }

    /** Returns the columns whose names say that they are a latitude and a longitude, or an empty list. */
    public static List<Integer> latitudeAndLongitude(List<String> names) {
        return CoordinateNames.geographicByWords(names);
    }

    /** Returns the columns whose names say that they are x and y, or an empty list. */
    public static List<Integer> plane(List<String> names) {
        return CoordinateNames.cartesianByWords(names).stream().limit(2).toList();
    }

    /** Takes the coordinates of another table: by their names if it has a header, and otherwise by their places. */
    public static TableKind.Points like(TableKind.Points old, TableSample sample, ReadContext context) {
        if (sample.rows().isEmpty()) {
            throw new BadInput(0, "it is empty, or has no points");
        }
        ReadOptions options = old.head().isCommented()
                ? context.options()
                : context.options().with(Option.HEADER, old.head().hasHeaderRow());
        TableHead head = HeadFinder.ofPoints(
                sample, old.coordinates(), new ReadContext(options, context.findings(), context.vertices()));
        List<String> oldNames = old.head().names();
        if (oldNames.isEmpty() && head.width() != old.head().width()) {
            throw new BadInput(
                    0,
                    "it has " + head.width() + " columns, but the old points have "
                            + old.head().width() + ", and no header to match them by");
        }
        Map<String, Integer> columns = new HashMap<>();
        IntStream.range(0, head.names().size())
                .forEach(column -> columns.merge(head.names().get(column), column, (one, other) -> -1));
        List<Integer> coordinates = oldNames.isEmpty() || oldNames.equals(head.names())
                ? old.coordinates()
                : old.coordinates().stream()
                        .map(column -> takeColumn(oldNames.get(column), columns))
                        .toList();
        return new TableKind.Points(head, coordinates, old.metric(), old.isGeographic());
    }

    private static int takeColumn(String name, Map<String, Integer> columns) {
        Integer column = columns.put(name, -1);
        if (column == null || column < 0) {
            throw new BadInput(
                    0,
                    "the old points have the coordinate " + Escapes.excerpt(name) + ", but "
                            + (column == null
                                    ? "the header has no such name"
                                    : "that name stands for more than one column"));
        }
        return column;
    }

    /**
     * Returns null unless the table has only numbers, none of which seem to be ids. It then guesses that all are
     * coordinates.
     */
    static TableKind.@Nullable Points ofPlainNumbers(TableHead head, ReadContext context) {
        PointAdvice advice = new PointAdvice(head);
        if (!advice.hasOnlyPlainNumbers()) {
            return null;
        }
        context.findings()
                .guess(
                        "each row was taken as a point, with all " + head.width()
                                + " columns as its coordinates; if the rows are points, give ",
                        advice.options(context.options()),
                        "; if it is a graph, give --graph");
        return measured(head, IntStream.range(0, head.width()).boxed().toList(), context);
    }

    /** Returns null unless the table's names say that it holds points, and none say that it holds edges. */
    static TableKind.@Nullable Points recognised(TableHead head, ReadContext context) {
        List<Integer> columns = CoordinateNames.in(head.names());
        if (columns.isEmpty()
                || !EndNames.pairs(head.names(), EndNames.Certainty.KNOWN).isEmpty()
                || !columns.stream()
                        .allMatch(column ->
                                TableSample.mostly(head.data(), row -> !WeightText.isWord(row.get(column))))) {
            return null;
        }
        if (context.options().has(ReadOptions.Mode.NEEDS_DISTANCES)) {
            return EndNames.pairs(head.names(), EndNames.Certainty.LIKELY).isEmpty()
                    ? measured(head, columns, context)
                    : null;
        }
        return couldBeEdges(head, columns, context) ? null : measured(head, columns, context);
    }

    /** Returns whether a table with the names of coordinates stays a list of edges, and says why if it does. */
    private static boolean couldBeEdges(TableHead head, List<Integer> columns, ReadContext context) {
        Message asPoints = Option.POINTS.to(columns.stream()
                .map(column -> ColumnNames.choose(head.names(), column))
                .collect(Collectors.joining(",")));
        // A fraction under z alone could be an edge's weight.
        boolean fractions = head.cells(columns.subList(0, 2)).stream()
                .anyMatch(cell ->
                        WeightText.isNumber(cell) && IntegerIds.integer(cell).isEmpty());
        if (CoordinateNames.geographic(head.names()).isEmpty() && !fractions && !hasId(head, columns)) {
            context.findings()
                    .guess(
                            "the whole numbers under x and y were not taken as coordinates; give ",
                            asPoints,
                            " if they are, or else ",
                            Option.SOURCE,
                            " and ",
                            Option.TARGET);
            return true;
        }
        if (!EndNames.pairs(head.names(), EndNames.Certainty.LIKELY).isEmpty()) {
            context.findings()
                    .note("the table has names for the ends of edges; give ", asPoints, " if its rows are points");
            return true;
        }
        if (!fractions && head.names().stream().anyMatch(ColumnNames::isNamedAsWeight)) {
            throw BadInput.ambiguous(
                    0,
                    "the rows could be points or edges; give ",
                    asPoints,
                    ", or ",
                    Option.SOURCE.to(columns.get(0) + 1).and(Option.TARGET.to(columns.get(1) + 1)));
        }
        return false;
    }

    private static TableKind.Points measured(TableHead head, List<Integer> columns, ReadContext context) {
        List<String> names = columns.stream()
                .map(column -> ColumnNames.describe(head.names(), column))
                .toList();
        List<Integer> order = columns.size() == 2 ? CoordinateNames.geographic(names) : List.of();
        Metric metric = context.options().metricOr(order.isEmpty() ? Metric.EUCLIDEAN : Metric.HAVERSINE);
        if (metric == Metric.HAVERSINE && columns.size() != 2) {
            throw new BadInput(
                    0,
                    "haversine needs a latitude and a longitude, but ",
                    Option.POINTS,
                    " has " + columns.size() + " columns");
        }
        if (metric == Metric.HAVERSINE && order.isEmpty()) {
            order = CoordinateNames.cartesian(names).equals(List.of(0, 1)) ? List.of(1, 0) : List.of(0, 1);
            context.findings()
                    .note(names.get(order.get(0)) + " was taken as the latitude, and " + names.get(order.get(1))
                            + " as the longitude");
        }
        if (metric == Metric.EUCLIDEAN && !context.options().has(Option.METRIC)) {
            warnOfDegrees(names, columns, context.findings());
        }
        List<Integer> ordered =
                order.isEmpty() ? columns : order.stream().map(columns::get).toList();
        context.findings().settle(Option.POINTS.to(ColumnList.of(ordered)).and(Option.METRIC.to(metric)));
        return new TableKind.Points(head, ordered, metric, !order.isEmpty());
    }

    private static void warnOfDegrees(List<String> names, List<Integer> columns, Findings findings) {
        List<Integer> places = CoordinateNames.geographicByWords(names).stream()
                .map(columns::get)
                .toList();
        if (!places.isEmpty()) {
            findings.warn(
                    "a latitude and a longitude were measured as if on a plane; give ",
                    Option.POINTS.to(ColumnList.of(places)).and(Option.METRIC.to(Metric.HAVERSINE)),
                    " for km on the globe, or else ",
                    Option.METRIC.to(Metric.EUCLIDEAN));
        }
    }

    /** Returns whether a column without repeats is called an id, or comes first, or holds words. */
    private static boolean hasId(TableHead head, List<Integer> coordinates) {
        return IntStream.range(0, head.width())
                .filter(column -> !coordinates.contains(column))
                .mapToObj(column -> new ColumnProfile(head, column))
                .anyMatch(column -> column.isDistinct()
                        && (column.index == 0
                                || ColumnNames.isSerial(column.name)
                                || ColumnNames.isNodeId(column.name)
                                || column.values.stream().allMatch(WeightText::isWord)));
    }
}
