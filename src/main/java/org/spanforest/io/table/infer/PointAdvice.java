package org.spanforest.io.table.infer;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.spanforest.graph.Metric;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.AlleleCalls;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/**
 * Says which options would read a table as points. Users paste such advice, so it leaves out the columns that hold ids
 * or classes, and it names the metric wherever the default could be the wrong one.
 */
public final class PointAdvice {
    /** Allele profiles have at least the seven loci of classic MLST, or a few less in old schemes. */
    private static final int FEWEST_LOCI = 5;

    private static final int MD5_DIGITS = 32;

    private static final Set<String> CLASS_NAMES =
            Set.of("class", "cluster", "target", "species", "group", "category", "type", "st");

    private final TableHead head;
    private final List<ColumnProfile> columns;

    public PointAdvice(TableHead head) {
        this.head = head;
        columns = IntStream.range(0, head.width())
                .mapToObj(column -> new ColumnProfile(head, column))
                .toList();
    }

    /** Returns whether the table has two or more columns that could be coordinates. */
    boolean isPossible() {
        return coordinates().size() > 1 || hasAlleleCodes();
    }

    /**
     * Returns whether all rows are as wide, and all columns hold numbers that are neither ids nor the ends of edges.
     */
    boolean hasOnlyPlainNumbers() {
        List<ColumnProfile.Kind> kinds =
                columns.stream().map(column -> column.kind).toList();
        boolean likeEdges =
                kinds.equals(List.of(ColumnProfile.Kind.WHOLE, ColumnProfile.Kind.WHOLE, ColumnProfile.Kind.FRACTION));
        // Beside fractions, whole numbers stand out as ids or classes. Among whole numbers, only a warning is in order.
        boolean hasOthers =
                kinds.contains(ColumnProfile.Kind.FRACTION) && coordinates().size() < columns.size();
        return !likeEdges
                && !hasOthers
                && !head.data().isEmpty()
                && head.data().stream().allMatch(row -> row.fields().size() == head.width())
                && columns.stream().allMatch(column -> column.isNumeric() && !isNamedAsOther(column))
                && !columns.get(0).isCounter();
    }

    /** Returns one set of options, or two with what each is for. */
    public Message options(ReadOptions given) {
        List<Integer> geographic = CoordinateNames.geographicByWords(head.names());
        if (!geographic.isEmpty()) {
            return with(geographic, Metric.HAVERSINE, given);
        }
        if (given.is(Option.METRIC, Metric.ALLELES) || hasAlleleCodes()) {
            return with(indexes(loci()), Metric.ALLELES, given);
        }
        List<Integer> cartesian = CoordinateNames.cartesianByWords(head.names());
        if (!cartesian.isEmpty()) {
            return points(cartesian);
        }
        List<ColumnProfile> coordinates = coordinates();
        return coordinates.isEmpty() ? with(List.of(), Metric.HAMMING, given) : optionsForUnnamed(coordinates, given);
    }

    /** Where the values allow two metrics, the likelier one comes first. */
    private Message optionsForUnnamed(List<ColumnProfile> coordinates, ReadOptions given) {
        List<Integer> places = asLatitudeAndLongitude(coordinates.stream()
                .filter(column -> column.kind == ColumnProfile.Kind.FRACTION)
                .toList());
        if (given.has(Option.METRIC)) {
            return points(
                    given.is(Option.METRIC, Metric.HAVERSINE) && !places.isEmpty() ? places : indexes(coordinates));
        }
        Message euclidean = Message.of(with(indexes(coordinates), Metric.EUCLIDEAN, given), " for measurements");
        if (!places.isEmpty()) {
            Message globe =
                    Message.of(with(places, Metric.HAVERSINE, given), " for latitudes and longitudes in degrees");
            // Places are written to about a metre, which takes from four to eight decimals.
            boolean isLikely = TableSample.mostly(
                    head.data(), row -> row.get(places.get(0)).matches("[^.,]*+[.,]\\d{4,8}"));
            return Message.anyOf(isLikely ? List.of(globe, euclidean) : List.of(euclidean, globe));
        }
        if (coordinates.size() >= FEWEST_LOCI && coordinates.stream().allMatch(PointAdvice::couldBeLocus)) {
            return Message.of(with(indexes(loci()), Metric.ALLELES, given), " for allele profiles, or ", euclidean);
        }
        return points(indexes(coordinates));
    }

    /** Returns the columns of numbers, without the ids in front and without a class at either end. */
    private List<ColumnProfile> coordinates() {
        List<ColumnProfile> numbers = columns.stream()
                .filter(column -> column.isNumeric() && !isNamedAsOther(column))
                .toList();
        long fractions = numbers.stream()
                .filter(column -> column.kind == ColumnProfile.Kind.FRACTION)
                .count();
        int from = 0;
        while (numbers.size() - from > 1 && isId(numbers.get(from), fractions > 1)) {
            from++;
        }
        List<ColumnProfile> rest = numbers.subList(from, numbers.size());
        if (rest.size() > 2 && isClass(rest.get(rest.size() - 1), rest)) {
            return rest.subList(0, rest.size() - 1);
        }
        return rest.size() > 2 && isClass(rest.get(0), rest) ? rest.subList(1, rest.size()) : rest;
    }

    /**
     * Returns whether a leading column holds ids. Any whole numbers in front of fractions do. If all columns are whole
     * numbers, only the first can.
     */
    private boolean isId(ColumnProfile column, boolean beforeFractions) {
        if (column.kind != ColumnProfile.Kind.WHOLE) {
            return false;
        }
        return beforeFractions
                ? column.isIdLike() || column.distinct.size() == 1
                : column.index == 0
                        && (column.isCounter()
                                || (10 * column.distinct.size() >= 9 * column.values.size()
                                        && columns.size() > FEWEST_LOCI));
    }

    /** A class is a whole number that repeats, and has at most half as many values as a typical coordinate. */
    private static boolean isClass(ColumnProfile column, List<ColumnProfile> numbers) {
        int[] varieties = numbers.stream()
                .mapToInt(other -> other.distinct.size())
                .sorted()
                .toArray();
        return column.kind == ColumnProfile.Kind.WHOLE
                && 2 * column.distinct.size() <= varieties[varieties.length / 2]
                && 4 * column.distinct.size() <= Math.max(column.values.size(), 12);
    }

    private static boolean isNamedAsOther(ColumnProfile column) {
        return column.kind == ColumnProfile.Kind.WHOLE
                && (column.isNamedAsId() || CLASS_NAMES.contains(ColumnNames.normal(column.name)));
    }

    /** The first column names the sample, and GrapeTree leaves out the columns whose names start with {@code #}. */
    private List<ColumnProfile> loci() {
        return columns.stream()
                .skip(1)
                .filter(column -> couldBeLocus(column) && !isNamedAsOther(column) && !column.name.startsWith("#"))
                .toList();
    }

    private static boolean couldBeLocus(ColumnProfile column) {
        return column.distinct.stream()
                .map(AlleleCalls::allele)
                .allMatch(allele -> allele.isEmpty() || allele.equals("-1") || AlleleCalls.isUsual(allele));
    }

    /** Returns whether several columns have an allele caller's codes or hashes. One column of hashes may hold ids. */
    private boolean hasAlleleCodes() {
        return columns.stream()
                                .skip(1)
                                .filter(column -> column.distinct.stream().anyMatch(PointAdvice::isCodeOrHash))
                                .count()
                        > 2
                || columns.stream().skip(1).anyMatch(column -> column.distinct.contains("LNF"));
    }

    private static boolean isCodeOrHash(String cell) {
        return (AlleleCalls.isCode(cell) && !WeightText.isMissing(cell))
                || (cell.length() >= MD5_DIGITS && AlleleCalls.isUsual(cell));
    }

    /** Returns two columns of fractions with the latitude first, if they fit the range of degrees in either order. */
    private static List<Integer> asLatitudeAndLongitude(List<ColumnProfile> pair) {
        if (pair.size() != 2 || !pair.stream().allMatch(column -> column.isWithin(180))) {
            return List.of();
        }
        if (pair.get(0).isWithin(90)) {
            return indexes(pair);
        }
        return pair.get(1).isWithin(90) ? List.of(pair.get(1).index, pair.get(0).index) : List.of();
    }

    private static Message with(List<Integer> chosen, Metric metric, ReadOptions given) {
        return given.has(Option.METRIC) ? points(chosen) : points(chosen).and(Option.METRIC.to(metric));
    }

    /**
     * Returns the option that chooses these columns. With none, it chooses all but the first, which can still be
     * compared as text.
     */
    private static Message points(List<Integer> chosen) {
        return Option.POINTS.to(chosen.isEmpty() ? "2-" : ColumnList.of(chosen));
    }

    private static List<Integer> indexes(List<ColumnProfile> profiles) {
        return profiles.stream().map(column -> column.index).toList();
    }
}
