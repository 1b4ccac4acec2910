package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SolverCountersTest {
    private final SolverCounters counters =
            new SolverCounters(LongStream.rangeClosed(1, 11).toArray());

    @Test
    void eachCountHasItsOwnName() {
        assertThat(counters)
                .hasToString("SolverCounters[solved=1, busy=6, too-large=7, cancelled=8, timed-out=9, worker-failed=10,"
                        + " closed=11, retries=2, runtime-replacements=3, worker-replacements=4, stuck-workers=5]");
    }

    @Test
    void countsSurviveTheirSerializer() {
        CountsSerializer serializer = new CountsSerializer();
        for (Object counts : List.of(counters, new SolverLoad(3, 4))) {
            assertThat(serializer.fromBinaryJava(serializer.toBinary(counts), counts.getClass()))
                    .isEqualTo(counts)
                    .hasSameHashCodeAs(counts);
        }
        assertThat(counters)
                .isNotEqualTo(new SolverCounters(new long[11]))
                .isNotEqualTo("counters")
                .doesNotHaveSameHashCodeAs(new SolverCounters(new long[11]));
    }
}
