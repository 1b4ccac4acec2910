package org.spanforest.io.read.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.ReadOptions;

class WeightTextTest {
    private final Findings findings = new Findings(ReadOptions.DEFAULTS);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            850 1.240       | true
            1.240 -850 NULL | true
            1.240 2.500     | false
            1.240 NA        | false
            850 900         | false
            850 1.24        | false
            850 0.240       | false
            850 1.240 .5    | false
            850 1.240 1240  | false
            """)
    void pointsAreAGuessOnlyIfAllCouldSetThousandsApart(String cells, boolean isGuess) {
        assertThat(new WeightText(null).adoptMark(List.of(cells.split(" ")), '\t', findings))
                .isEqualTo('.');
        assertThat(findings.guesses()).hasSize(isGuess ? 1 : 0);
    }

    @Test
    void decimalCommasAreNotedAndNoGuess() {
        assertThat(new WeightText(null).adoptMark(List.of("850", "1,5"), '\t', findings))
                .isEqualTo(',');
        assertThat(findings.notes()).containsExactly("the numbers have decimal commas");
        assertThat(findings.guesses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            . | 1.240 | 1.24
            . | 1,240 | 1240
            , | 1.240 | 1240
            , | 1,240 | 1.24
            """)
    void givenMarkSettlesWhatCouldMeanTwoThings(char mark, String cell, String value) {
        WeightText weights = new WeightText(String.valueOf(mark));

        assertThat(weights.adoptMark(List.of("850", cell), ';', findings)).isEqualTo(mark);
        assertThat(weights.parse(cell)).isTrue();
        assertThat(EdgeColumns.box(weights.value(), weights.isExact())).hasToString(value);
        assertThat(findings.notes()).isEmpty();
    }

    @Test
    void wordsAndFractionsAreToldFromIdsAndGaps() {
        List<String> cells = List.of("7", "7.0", "7.5", ".5", "NA", "St. Ives", "Ash");

        assertThat(cells).filteredOn(WeightText::isWord).containsExactly("St. Ives", "Ash");
        assertThat(cells).filteredOn(WeightText::isFraction).containsExactly("7.5", ".5");
    }
}
