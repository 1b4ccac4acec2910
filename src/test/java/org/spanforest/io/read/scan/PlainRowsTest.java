package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.columns.EdgeColumns;

/** The quick parser takes the rows that it should, reads them as the tokenizer does, and leaves it the rest. */
class PlainRowsTest {
    private static final Map<Character, PlainRows.Role> ROLES = Map.of(
            's', PlainRows.Role.SOURCE,
            't', PlainRows.Role.TARGET,
            'w', PlainRows.Role.WEIGHT,
            'o', PlainRows.Role.OTHER,
            'n', PlainRows.Role.NO_NUMBER);

    /** A shape is a separator and a letter for each column's role. A row with no result is not plain. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
        ,stw  | 90,19,3                  | 90 19 3
        ,stw  | 0,0,-1.5\\r              | 0 0 -1.5
        ,stw  | ·9·,\\t2·,·"3"·          | '9' '2' 3
        ,stw  | 123456789012345678,1,1   | 123456789012345678 1 1
        ,stw  | 1234567890123456789,07,1 | '1234567890123456789' '07' 1
        ,stw  | 1:,/2,3                  | '1:' '/2' 3
        ,stw  | a·b··,"c,d",3            | 'a·b' 'c,d' 3
        ,stw  | (a,#b,3                  | '(a' '#b' 3
        ,stw  | {a,%b,3                  | '{a' '%b' 3
        ,stw  | /a,//b,3                 | '/a' '//b' 3
        ,stw  | à,¡,3                    | 'à' '¡' 3
        ,stw  | \ufb01,xà,3              | '\ufb01' 'xà' 3
        ,wts  | 3,1,2                    | 2 1 3
        ,st   | 1,2                      | 1 2 1
        ,ostn | "a""b,",1,2,3x           | 1 2 1
        ,ostn | ,1,2,"3x"                | 1 2 1
        ,sto  | 1,2,3                    | 1 2 1
        ,sto  | 1,2,""                   | 1 2 1
        ·stw  | 1\\t2··3                 | 1 2 3
        ·stw  | a·"b·c"·3                | 'a' 'b·c' 3
        \\tstw | a·b\\t2\\t3             | 'a·b' 2 3
        ,stw  | 1,2                      |
        ,stw  | 1,2,3,4                  |
        ,stw  | 1,2,3x                   |
        ,stw  | 1,2,                     |
        ,stw  | 1,,3                     |
        ,stw  | ,2,3                     |
        ,stw  | 1;2;3                    |
        ,stw  | 1,2,"3                   |
        ,stw  | 1,2,""                   |
        ,stw  | "",2,3                   |
        ,stw  | "a""b",2,3               |
        ,stw  | "a\\nb",2,3              |
        ,stw  | from,to,3                |
        ,stw  | #a,b,3                   |
        ,stw  | %a,b,3                   |
        ,stw  | `a,b,3                   |
        ,stw  | //a,b,3                  |
        ,stw  | <nbsp>a,b,3              |
        ,stw  | a<nbsp>,b,3              |
        ,stw  | <bom>a,b,3               |
        ,sto  | 1,2,<nbsp>a              |
        ,sto  | 1,2,{'w':·1}             |
        ,sto  | 1,2,"a""                 |
        ,sto  | 1,2,"a                   |
        ,stn  | 1,2,3                    |
        ,stn  | 1,2,"3"                  |
        ·stw  | (0,1)·b·3                |
        ·stw  | a·#b·3                   |
        ·stw  | "a"b·3                   |
        \\tstw | 1\\t\\t2\\t3            |
        """)
    void takesOnlyWhatNeedsNoSecondLook(String shape, String row, String expected) {
        String letters = Scanning.unescape(shape);
        List<PlainRows.Role> roles = letters.chars()
                .skip(1)
                .mapToObj(letter -> ROLES.get((char) letter))
                .toList();
        // The second of two equal rows takes the quickest path, since the first has made room for it.
        Block block = parse(
                PlainRows.table(letters.charAt(0), '.', roles, "from"), (Scanning.unescape(row) + "\n").repeat(2));
        assertThat(rows(block))
                .isEqualTo(expected == null ? List.of() : Collections.nCopies(2, Scanning.unescape(expected)));
        assertThat(block.parsedEnd).isEqualTo(expected == null ? block.start : block.end);
    }

    /** The quickest path sees these only behind a plain row. */
    @ParameterizedTest
    @ValueSource(
            strings = {"01,2,3", "1,02,3", ",2,3", "1,,3", "1,2,", "1,2,3x", "1;2,3", "1,2;3", ":,2,3", "1,:,3", "a,2,3"
            })
    void rowsOfIntegersEndAtAnythingElse(String odd) {
        PlainRows shape = PlainRows.integers(
                ',', '.', List.of(PlainRows.Role.SOURCE, PlainRows.Role.TARGET, PlainRows.Role.WEIGHT));
        assertThat(rows(parse(shape, "4,5,6\n" + odd + "\n7,8,9\n"))).containsExactly("4 5 6");
    }

    @Test
    void spacedRowsMayHaveAPrefixAndFurtherColumns() {
        assertThat(rows(parse(PlainRows.spaced('a', 3, 2), "a 1 2 3\na  4 5 6\n7 8 9\n")))
                .containsExactly("1 2 3", "4 5 6");
        assertThat(rows(parse(PlainRows.spaced('a', 3, 2), "a1 2 3\n"))).isEmpty();
        assertThat(rows(parse(PlainRows.spaced((char) 0, 4, 3), "1 2 x 3\n"))).containsExactly("1 2 3");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 255, 256, 257, 513})
    void blockGrowsAndKnowsTheRangeOfItsIds(int count) {
        Random random = new Random(count);
        List<String> rows = Stream.generate(() -> random.nextInt(999) + " " + random.nextInt(999) + " 0.5")
                .limit(count)
                .toList();
        Block block = parse(PlainRows.spaced((char) 0, 3, 2), String.join("\n", rows) + "\n");
        assertThat(rows(block)).isEqualTo(rows);
        LongSummaryStatistics ids = LongStream.concat(
                        Arrays.stream(block.sources, 0, count), Arrays.stream(block.targets, 0, count))
                .summaryStatistics();
        assertThat(List.of(block.lowest, block.highest)).containsExactly(ids.getMin(), ids.getMax());
    }

    /** A cell has 11 bits for a name's length, and 22 for its start. */
    @ParameterizedTest
    @CsvSource({"5, 2047, true", "5, 2048, false", "4194303, 1, true", "4194304, 1, false"})
    void nameThatACellCannotHoldIsNotPlain(int start, int length, boolean plain) {
        String name = "x".repeat(length);
        PlainRows shape = PlainRows.table(',', '.', List.of(PlainRows.Role.SOURCE, PlainRows.Role.TARGET), "from");
        assertThat(rows(parse(shape, " ".repeat(start - 1) + name + ",1\n")))
                .isEqualTo(plain ? List.of("'" + name + "' 1 1") : List.of());
    }

    @Test
    void hashCountsEveryByteOfANameAndNoneAroundIt() {
        Set<Integer> hashes = new HashSet<>();
        for (int length = 1; length <= 25; length++) {
            for (int changed = 0; changed < length; changed++) {
                byte[] name = "é".repeat(length).getBytes(ISO_8859_1);
                name[changed] = 'x';
                byte[] embedded = ("<<<" + new String(name, ISO_8859_1) + ">".repeat(9)).getBytes(ISO_8859_1);
                assertThat(NameCell.hash(embedded, 3, length)).isEqualTo(NameCell.hash(name, 0, length));
                hashes.add(NameCell.hash(name, 0, length));
            }
        }
        // The seed is random, so of the 325 hashes a pair may be equal, once in 20,000 runs.
        assertThat(hashes).hasSizeGreaterThan(322).allMatch(hash -> hash >>> NameCell.HASH_BITS == 0);
    }

    private static Block parse(PlainRows shape, String text) {
        Block block = new Block(0);
        // A parser that lost its place would find a row's end at the start.
        block.bytes = ("\n" + text).getBytes(UTF_8);
        block.start = 1;
        block.end = block.bytes.length;
        return shape.parse(block);
    }

    private static List<String> rows(Block block) {
        return IntStream.range(0, block.rows)
                .mapToObj(row -> end(block, block.sources[row]) + " " + end(block, block.targets[row]) + " "
                        + EdgeColumns.box(block.weights[row], block.exact[row]))
                .toList();
    }

    private static String end(Block block, long cell) {
        if (cell >= 0) {
            return Long.toString(cell);
        }
        assertThat(NameCell.hash(cell))
                .isEqualTo(NameCell.hash(block.bytes, NameCell.start(cell), NameCell.length(cell)));
        return "'" + new String(block.bytes, NameCell.start(cell), NameCell.length(cell), UTF_8) + "'";
    }
}
