package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

class RoundedWeightsTest {
    /** Each row has the weights of a path, and how they were printed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1.234 5.678            | 1.23 5.68             | true
        1.234 5.678            | 1.23 5.67             | false
        1.234 5.678            | 1.234 5.68            | false
        1.125 0.5              | 1.12 0.5              | true
        1.005 0.25             | 1.01 0.25             | true
        1.4 2.6                | 1 3                   | true
        1.4 2.6                | 1 2                   | false
        1234 5678              | 1200 5700             | false
        12345678.9 0.001234567 | 12345700 0.00123457   | true
        12345678.9 0.001234567 | 12345800 0.00123457   | false
        12345678.9 0.001234567 | 12345700 0.001234567  | false
        0.1 0.7                | 0.10000000149011612 0.699999988079071 | true
        0.1 0.7                | 0.10000000149011612 0.6999999880790719 | false
        0.1 0.7                | 0.10000000894069672 0.699999988079071 | false
        16.777217 0.33333333   | 16.777218 0.33333334  | true
        16.7772171 1.23456789  | 16.7772179 1.23456788 | true
        16.7772171 1.23456789  | 16.7772178 1.23456788 | false
        Infinity 1.26          | Infinity 1.3          | true
        Infinity 1.26          | 1e308 1.3             | false
        1e308 1.26             | Infinity 1.3          | false
        """)
    void printedWeightsPassOnlyIfOneRoundingExplainsThemAll(String weights, String printed, boolean accepted) {
        assertThat(Verifier.verifyRounded(path(weights), path(printed), Objective.MINIMUM)
                        .map(Flaw::kind))
                .isEqualTo(accepted ? Optional.empty() : Optional.of(Flaw.Kind.NOT_IN_GRAPH));
    }

    private static Graph path(String weights) {
        Graph.Builder path = Graph.builder();
        int vertex = 0;
        for (String weight : weights.split(" ")) {
            if (weight.matches("\\d+")) {
                path.addEdge(vertex, ++vertex, Long.parseLong(weight));
            } else {
                path.addEdge(vertex, ++vertex, Double.parseDouble(weight));
            }
        }
        return path.build();
    }
}
