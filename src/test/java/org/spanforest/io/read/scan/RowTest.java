package org.spanforest.io.read.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.ReadOptions;

class RowTest {
    /** The first character of each case is its separator, and a dot in mid-line stands for a space. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ,a,b,c                             | [a][b][c]
        ,·a·,\\tb·c\\t,··                  | [a][b·c][]
        ,,,                                | [][][]
        ,                                  |
        ,"a,b"·,"say·""hi\""",""           | [a,b][say·"hi"][]
        ,"two\\r\\nlines\\n\\n",x          | [two\\r\\nlines\\n\\n][x]
        ,\1a\1,b\37,c                    | [a][b][c]
        ,a"b,c                             | [a"b][c]
        ,<bom>a,<nbsp>b<nbsp>·<nbsp>,<nbsp> | [a][b][]
        ,à,¡,ï,\ufb01,\ufefc               | [à][¡][ï][\ufb01][\ufefc]
        ,a,b,{'w':·1,·'x':·2}·             | [a][b][{'w':·1,·'x':·2}]
        ,a,{b,c}                           | [a][{b][c}]
        ,(a,b),#c                          | [(a][b)][#c]
        ;1,5;2                             | [1,5][2]
        \\ta·b\\t\\tc·                     | [a·b][][c]
        \\t"Big"·Apple\\t"a""b"·\\t"c"     | ["Big"·Apple][a"b][c]
        \\ta\\t"b\\tc\\nd\\t"e\\tf         | [a]["b][c]
        \\ta\\t"b\\tc\\nd\\te"\\tf         | [a][b\\tc\\nd\\te][f]
        \\ta\\t"b\\nc\\nd"                 | [a][b\\nc\\nd]
        ··a\\t·b··"c·d"·e\\t               | [a][b][c·d][e]
        ·(0,·1)·(2,·3)x·(4·5               | [(0,·1)][(2,·3)x][(4][5]
        ·a·#b·#·comment                    | [a][#b]
        ·1·2·3·4·5·6·7·8·9·10·11·12·13·14·15·16·17 | [1][2][3][4][5][6][7][8][9][10][11][12][13][14][15][16][17]
        """)
    void splitsIntoFields(String written, String fields) throws IOException {
        String text = Scanning.unescape(written);
        for (int blockBytes : new int[] {3, 100}) {
            Lines lines = Scanning.lines("before\n" + text.substring(1) + "\nafter", blockBytes);
            Row row = new Row(lines, text.charAt(0));
            row.next("");
            lines.next();
            assertThat(row.split().texts().stream()
                            .map(field -> "[" + field + "]")
                            .collect(Collectors.joining()))
                    .isEqualTo(fields == null ? "" : Scanning.unescape(fields));
            assertThat(row.isFirstQuoted()).isEqualTo(text.startsWith("\"", 1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ,a,"b\\nc      | a quote is never closed
        ,a,"b\\nc"d    | text follows a closing quote
        ,"a"·b         | text follows a closing quote
        ·"a"b          | text follows a closing quote
        \\t"=1"b\\tc   | text follows a closing quote
        ,a,b,c,d       | more fields than the limit of 3
        """)
    void refusesWithTheLineOnWhichTheRowBegan(String written, String cause) throws IOException {
        String text = Scanning.unescape(written);
        Lines lines = Scanning.lines(text.substring(1));
        assertThat(catchThrowableOfType(BadInput.class, () -> new Row(lines, text.charAt(0), 3).next(""))
                        .in("file", lines.number(), ReadOptions.DEFAULTS, List.of()))
                .hasMessageContainingAll("line 1", cause);
    }

    @Test
    void fieldsGrowPastTheirBuffer() throws IOException {
        for (int length = 250; length < 260; length++) {
            String field = "x".repeat(length);
            assertThat(first(field + ",\"" + field + "\"," + field).texts()).containsExactly(field, field, field);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,%s", "a,\"%s\"", "a,\"%s"})
    void fieldBeyondTheLimitIsRefused(String form) throws IOException {
        String longest = "x".repeat(Limits.FIELD_BYTES);
        assertThatThrownBy(() -> first(form.formatted(longest + "x"))).hasMessageContaining("limit of 16 MiB");
        if (!form.equals("a,\"%s")) {
            Row row = first(form.formatted(longest));
            assertThat(row.end(1) - row.start(1)).isEqualTo(Limits.FIELD_BYTES);
        }
    }

    @Test
    void commentsAndBlankRowsArePassedOver() throws IOException {
        Row row = new Row(Scanning.lines("# a\n\n , ,\n % b\n,c,,\n#"), ',');
        assertThat(row.next("#%")).isTrue();
        assertThat(List.of(row.size(), row.filledSize())).containsExactly(4, 2);
        assertThat(IntStream.range(0, 6).filter(field -> !row.isEmpty(field))).containsExactly(1);
        assertThat(row.text(4)).isEmpty();
        assertThat(row.bytes()[row.start(1)]).isEqualTo((byte) 'c');
        assertThat(row.next("#%")).isFalse();
    }

    @Test
    void numbersAreReadOrRefusedByTheirMeaning() throws IOException {
        Row row = first("7,0,-2,1.5,3x,");
        assertThat(List.of(row.count(0, "n"), row.count(1, "n"), row.integer(2, "n")))
                .containsExactly(7L, 0L, -2L);
        assertThatThrownBy(() -> row.count(2, "n")).hasMessage("n must not be negative, but is -2");
        assertThatThrownBy(() -> row.integer(3, "n")).hasMessage("n must be a whole number, not '1.5'");
        assertThatThrownBy(() -> row.integer(4, "n")).hasMessage("n must be a whole number, not '3x'");
        assertThatThrownBy(() -> row.integer(5, "n")).hasMessage("n is missing");
        assertThatThrownBy(() -> row.integer(6, "n")).hasMessage("n is missing");
        row.requireAtMost(6, "an edge");
        assertThatThrownBy(() -> row.requireAtMost(5, "an edge"))
                .hasMessage("the line has 6 fields, but an edge has 5");
    }

    @Test
    void rowCanBeWrittenAgainAsItWasWithGuards() throws IOException {
        Row row = new Row(Scanning.lines("\"first\nrow\",x\n =a ,\"=b\r\nc\" , =d\n"), ',');
        RawRow spelling = row.keepRaw();
        row.next("");
        assertThat(spelling.text(field -> false)).isEqualTo("\"first\nrow\",x");
        row.next("");
        assertThat(spelling.text(field -> true)).isEqualTo(" '=a ,\"'=b\r\nc\" , '=d");
        assertThat(spelling.text(field -> field == 1)).isEqualTo(" =a ,\"'=b\r\nc\" , =d");
    }

    private static Row first(String text) throws IOException {
        Row row = new Row(Scanning.lines(text), ',');
        row.next("");
        return row;
    }
}
