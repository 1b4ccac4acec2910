package org.spanforest.io.table.infer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/** The evidence that columns give, at the edges of each threshold. A column is written as its cells. */
class ColumnsTest {
    private static final Map<String, Predicate<ColumnPair>> OF_A_PAIR = Map.of(
            "sharesNames", ColumnPair::sharesNames,
            "looksLikeOneVertexSet", ColumnPair::looksLikeOneVertexSet,
            "sharesMostNumbers", ColumnPair::sharesMostNumbers,
            "isTree", ColumnPair::isTree,
            "sharesNumbers", ColumnPair::sharesNumbers,
            "sharesNumbersInManyRows", ColumnPair::sharesNumbersInManyRows);
    private static final Map<String, BiPredicate<ColumnPair, ColumnPair>> OF_TWO_PAIRS = Map.of(
            "outranks", ColumnPair::outranks,
            "isMuchCoarserThan", ColumnPair::isMuchCoarserThan,
            "groups", ColumnPair::groups,
            "isDescribedBy", (ends, other) -> ends.isDescribedBy(other.target(), other.source()),
            "describes", (other, ends) -> ends.isDescribedBy(other.source(), other.target()));

    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
        sharesNames     : a b c d, a b x y                      : true
        sharesNames     : a b c d, a b c y                      : false
        looksLikeOneVertexSet         : 1 2 3 4, 1 2 4 3                      : false
        looksLikeOneVertexSet         : 1 2 3, 90 1 91                        : true
        looksLikeOneVertexSet         : 1 2 3 4, 90 1 91 92                   : false
        looksLikeOneVertexSet         : 1 10, 4 7                             : true
        looksLikeOneVertexSet         : 1 10, 4 6                             : false
        looksLikeOneVertexSet         : N1 N2, N3 N4                          : true
        looksLikeOneVertexSet         : N1 N2, M3 M4                          : false
        looksLikeOneVertexSet         : N1 M2, P3 Q4                          : true
        sharesMostNumbers    : 1 2 3, 2 1 90                         : true
        sharesMostNumbers    : 1 5 10, 6 1 2                         : true
        sharesMostNumbers    : 1 4 10, 5 1 2                         : false
        sharesMostNumbers    : 1 10, 2 7                             : false
        sharesMostNumbers    : 1 10, 2 9                             : true
        isTree          : 1 2 3, 2 9 9                          : true
        isTree          : 2 9 9, 1 2 3                          : true
        isTree          : 1 2 3, 2 8 9                          : false
        sharesNumbers   : 1 2 3, 90 1 91                        : true
        sharesNumbers   : 1 2 3 4, 1 3 4 2                      : false
        sharesNumbersInManyRows : 1 2 3 1 2 3 1 2, 9 1 8 9 1 8 9 1      : true
        sharesNumbersInManyRows : 1 2 3 1 2 3 1, 9 1 8 9 1 8 9          : false
        sharesNumbersInManyRows : 1 2 3 1 2 3 1 2, 1 1 8 9 1 8 9 1      : false
        """)
    void pair(String test, String table, boolean expected) {
        List<ColumnProfile> columns = columns(table);
        assertThat(OF_A_PAIR.get(test).test(new ColumnPair(columns.get(0), columns.get(1))))
                .isEqualTo(expected);
    }

    /** The pairs are the first two columns and the last two. */
    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
        outranks          : a a, B C, x x, y z                             : true
        outranks          : a b, C C, x y, z z                             : true
        outranks          : a B, B c, x y, y z                             : true
        outranks          : a b, C D, x y, z w                             : false
        outranks          : a b, c d, x y, z w                             : true
        outranks          : a b, C D, 1 2, x y, z w                        : true
        outranks          : a1 a2 a3, C D E, 1 2 3, x y v, z w u           : false
        outranks          : a a, 1 2, x x, y z                             : false
        outranks          : a a b c, d e f g, x y x y, x x y x             : true
        outranks          : a a b c, d e f g, x y x y, y x y x             : false
        isMuchCoarserThan : x x, y y, a b, c d                             : true
        isMuchCoarserThan : x z, y y, a b, c d                             : false
        groups            : x x x y, y y y y, a a b c, c d c e             : true
        groups            : x x x y, y y y y, a a b c, c d f e             : false
        isDescribedBy     : a b c, b c a, 1 2 3, 2 3 1                     : true
        isDescribedBy     : a b c, b c a, 1 1 1, 1 1 1                     : false
        isDescribedBy     : a b, b c, 1 2, 2 3                             : false
        describes         : 1 2, 2 3, a b, b c                             : true
        """)
    void twoPairs(String test, String table, boolean expected) {
        List<ColumnProfile> columns = columns(table);
        ColumnPair last = new ColumnPair(columns.get(columns.size() - 2), columns.get(columns.size() - 1));
        assertThat(OF_TWO_PAIRS.get(test).test(new ColumnPair(columns.get(0), columns.get(1)), last))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        _ _                          ; nothing
        1 _ _                        ; mostly nothing
        1 _                          ; whole numbers, all different
        1 a                          ; text, all different
        POINT(1) a                   ; text, all different
        POINT(1) POINT(1)            ; geometries, all the same
        12:30 a                      ; text, all different
        12:30 1:05:00 31/01/2020     ; dates or times, all different
        L9 L10 L8                    ; text, numbering the rows
        L9 L11 L8                    ; text, all different
        """)
    void description(String cells, String expected) {
        assertThat(columns(cells).get(0).describe()).isEqualTo(expected);
    }

    @Test
    void numbersAtTheirLimits() {
        List<ColumnProfile> columns = columns("-90 0 90, 0 1 1, -1 0 0, a99999999999999999999 b c");

        assertThat(columns).extracting(ColumnProfile::isRising).containsExactly(true, false, false, false);
        assertThat(columns).extracting(ColumnProfile::hasBothSigns).containsExactly(true, false, false, false);
        assertThat(List.of(columns.get(0).isWithin(90), columns.get(0).isWithin(89)))
                .containsExactly(true, false);
    }

    @Test
    void previewOfAWideTableKeepsTheColumnsWithRolesAndCutsLongCells() {
        TableHead head = head("a, " + "b".repeat(18) + ", " + "c".repeat(19) + ", d, e, f, g, h, i, j");

        assertThat(TablePreview.of(head, column -> column == 9 ? "weight" : "", false))
                .map(line -> line.replaceAll(" +", " ").strip())
                .containsExactly(
                        "line 1 2 3 4 5 6 7 10: weight",
                        "1 a " + "b".repeat(18) + " " + "c".repeat(15) + "... d e f g j",
                        "and 2 more columns");
        assertThat(TablePreview.of(head("a, b, c, d, e, f, g, h, i"), column -> "", false))
                .endsWith("and 1 more column");
        assertThat(TablePreview.of(head("a, b, c, d, e, f, g, h"), column -> "", false))
                .hasSize(2);
        assertThat(TablePreview.of(head("a, b, c, d, e, f, g, h, i"), column -> column > 0 ? "entry" : "", false)
                        .get(1))
                .contains(" a ");
    }

    @ParameterizedTest
    @CsvSource({"200, 1, 200, false", "199, 1, 199, true", "20, 100000, 8, false", "100, 16383, 16, false"})
    void sampleHasUpTo200RowsOr256KibibytesButAtLeastEightRows(int rows, int length, int sampled, boolean isComplete)
            throws IOException {
        ByteSource source = new ByteSource(
                "t",
                null,
                new ByteArrayInputStream(
                        ("x".repeat(length) + "\n").repeat(rows).getBytes(UTF_8)));
        TableSample sample = TableSample.take(new Lines(new DecodedInput(source, null, bytes -> {})), ',');

        assertThat(sample.rows()).hasSize(sampled);
        assertThat(sample.isComplete()).isEqualTo(isComplete);
    }

    private static List<ColumnProfile> columns(String table) {
        TableHead head = head(table);
        return IntStream.range(0, head.width())
                .mapToObj(column -> new ColumnProfile(head, column))
                .toList();
    }

    /** An underscore is an empty cell. */
    private static TableHead head(String table) {
        List<String[]> columns =
                Stream.of(table.split(", ")).map(column -> column.split(" ")).toList();
        List<SampleRow> rows = IntStream.range(0, columns.get(0).length)
                .mapToObj(row -> new SampleRow(
                        row + 1,
                        columns.stream()
                                .map(cells -> cells[row].replace("_", ""))
                                .toList(),
                        false))
                .toList();
        return new TableHead(new TableSample(',', List.of(), rows, true, false), 0, List.of(), false, rows);
    }
}
