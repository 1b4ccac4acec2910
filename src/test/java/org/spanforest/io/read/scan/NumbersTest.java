package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.ReadOptions;

class NumbersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0",
                "+7",
                "-0.0",
                "0e99",
                "0.000e-99",
                ".5",
                "5.",
                "1E2",
                "1e+2",
                "+1.50e1",
                "1e18",
                "1e19",
                "1e22",
                "1e23",
                "1e-22",
                "1e-23",
                "999999999999999999",
                "9223372036854775807",
                "9223372036854775808",
                "-9223372036854775808",
                "-9223372036854775809",
                "-922337203685477580.8",
                "922337203685477580e1",
                "922337203685477581e1",
                "18446744073709551616",
                "99999999999999999999",
                "9007199254740993.5",
                "0.9007199254740993",
                "4611686018427387.904",
                "1234567890123456789e-22",
                "123456789012345678e-23",
                "00000000000000000000012",
                "0.00000000000000000000012",
                "1200000000000000000000e-20",
                "12.00000000000000000000",
                "4.9e-324",
                "1e-999",
                "1.7976931348623157e308"
            })
    void numberAtABorderIsExactOrNearest(String text) {
        assertIsParsed(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                "+",
                ".",
                "e5",
                ".e5",
                "1e",
                "1e+",
                "1e:",
                "1e/",
                "1.2.3",
                "1x",
                "1:",
                "--1",
                "1e309",
                "1e99999999999999999999",
                "1,5"
            })
    void otherTextIsNoNumber(String text) {
        assertThat(new Decimal('.').parse(text)).isFalse();
        assertThat(new Decimal('.').scan((" " + text + "\n").getBytes(UTF_8), 1))
                .isNotZero();
    }

    @Test
    void randomDecimalsAreExactOrNearest() {
        Random random = new Random(3);
        for (int turn = 0; turn < 20_000; turn++) {
            String digits =
                    new BigInteger(random.nextInt(80), random) + "0".repeat(random.nextInt(4) * random.nextInt(8));
            int point = random.nextInt(digits.length() + 1);
            assertIsParsed((random.nextBoolean() ? "-" : "")
                    + (random.nextBoolean() ? digits : digits.substring(0, point) + "." + digits.substring(point))
                    + (random.nextBoolean() ? "" : "e" + (random.nextInt(60) - 30)));
        }
    }

    @Test
    void printedDoublesAndTheirMidpointsAreRoundedCorrectly() {
        Random random = new Random(4);
        for (int turn = 0; turn < 200_000; turn++) {
            double value = Math.scalb(1 + random.nextDouble(), random.nextInt(70) - 18);
            BigDecimal near = new BigDecimal(value).add(new BigDecimal(turn % 2 == 0 ? 0 : Math.ulp(value) / 2));
            assertIsParsed(near.round(new MathContext(16 + random.nextInt(3))).toPlainString());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        7 | 7 | 7
        -9223372036854775808 | -9223372036854775808 | -9223372036854775808
        0 | 0 | 0
        90 | 90 | 90
        7.0 | | 7
        7.00e+00 | | 7
        007 | |
        07.0 | |
        +7 | |
        -0 | |
        7. | |
        .0 | |
        7.5 | |
        1e3 | |
        x | |
        '' | |
        """)
    void labelIsAnIdOnlyIfItIsWrittenAsOne(String label, Long canonical, Long value) {
        assertThat(IntegerIds.canonical(label))
                .isEqualTo(canonical == null ? OptionalLong.empty() : OptionalLong.of(canonical));
        assertThat(IntegerIds.valueOf(label)).isEqualTo(value == null ? OptionalLong.empty() : OptionalLong.of(value));
    }

    /** Each row has a weight, and what it is in a file with decimal points and in one with decimal commas. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        12            | 12         | 12
        1.5           | 1.5        | 1.5
        1,5           | 1.5        | 1.5
        \u22122       | -2         | -2
        1.234         | 1.234      | thousands separator
        1,234         | thousands separator | 1.234
        1,234,567.5   | 1234567.5  | 1234567.5
        1.234.567,5   | 1234567.5  | 1234567.5
        1.234.567     | not a number | 1234567
        1 234,5       | 1234.5     | 1234.5
        1.5D2         | 150        | 150
        INF           | Infinity   | Infinity
        +\u221e       | Infinity   | Infinity
        -Infinity     | -Infinity  | -Infinity
        N/A           | missing    | missing
        1e999         | beyond the range | beyond the range
        1.2.3         | not a number | not a number
        ten           | not a number | not a number
        """)
    void weightsAreReadAsPeopleWriteThem(String text, String withPoints, String withCommas) throws IOException {
        Row row = new Row(Scanning.lines(text), ';');
        row.next("");
        WeightText weights = new WeightText(null);
        assertThat(read(weights, row)).isEqualTo(withPoints);
        weights.adoptMark(List.of("1,5"), ';', new Findings(ReadOptions.DEFAULTS));
        assertThat(read(weights, row)).isEqualTo(withCommas);
    }

    @Test
    void textIsToldFromNumbersAndGaps() {
        assertThat(List.of("1", "1,234", "inf", "-inf", "1 234", "1,234,567")).allMatch(WeightText::isNumber);
        assertThat(List.of("", "x", "-", "1x", "nan")).noneMatch(WeightText::isNumber);
        assertThat(Stream.of("NULL", "", "0", "nil").filter(WeightText::isMissing))
                .containsExactly("NULL", "");
        assertThatThrownBy(() -> new WeightText(null).parse("9".repeat(400))).hasMessageContaining("beyond the range");
        List<String> cells = List.of("1,5", "1,234", "1 234,5", "1 234", "1.5", "15", "a,b", ",5");
        assertThat(cells.stream()
                        .filter(cell ->
                                new WeightText(null).adoptMark(List.of(cell), '\t', new Findings(ReadOptions.DEFAULTS))
                                        == ','))
                .containsExactly("1,5", "1 234,5", ",5");
        assertThat(cells.stream()
                        .filter(cell ->
                                new WeightText(null).adoptMark(List.of(cell), ';', new Findings(ReadOptions.DEFAULTS))
                                        == ','))
                .containsExactly("1,5", "1,234", "1 234,5", ",5");
    }

    private static String read(WeightText weights, Row row) {
        try {
            return weights.parse(row, 0)
                    ? EdgeColumns.box(weights.value(), weights.isExact()).toString()
                    : "missing";
        } catch (BadInput refused) {
            return refused.getMessage().replaceAll(".*(thousands separator|not a number|beyond the range).*", "$1");
        }
    }

    private static void assertIsParsed(String text) {
        BigDecimal value = new BigDecimal(text).stripTrailingZeros();
        boolean whole = value.scale() <= 0 && value.toBigInteger().bitLength() < 64;
        long expected = whole ? value.longValueExact() : Double.doubleToLongBits(Double.parseDouble(text));
        for (char mark : new char[] {'.', ','}) {
            Decimal decimal = new Decimal(mark);
            if (!decimal.parse(text.replace('.', mark)) || decimal.exact != whole || decimal.value != expected) {
                fail("%s with '%s' was read as %s", text, mark, EdgeColumns.box(decimal.value, decimal.exact));
            }
        }
    }
}
