package org.spanforest.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemotingHandshakeTest {
    @ParameterizedTest
    @CsvSource({"true, 16030300021717 1703030002aabb 1703030000, 13", "false, 414b4b41, 31"})
    void endsOnceWithTheByteThatCompletesIt(boolean tls, String start, int last) {
        ByteString bytes = ByteString.fromArray(HexFormat.of().parseHex(start.replace(" ", "") + "00".repeat(40)));
        RemotingHandshake handshake = new RemotingHandshake(tls);

        assertThat(handshake.startsWith(bytes.head())).isTrue();
        assertThat(new RemotingHandshake(!tls).startsWith(bytes.head())).isFalse();
        assertThat(IntStream.range(0, bytes.size()).filter(index -> handshake.endsWith(bytes.slice(index, index + 1))))
                .containsExactly(last);
    }

    @Test
    void endlessHandshakeIsNotKept() {
        RemotingHandshake handshake = new RemotingHandshake(true);

        assertThat(handshake.endsWith(ByteString.fromArray(new byte[70_000]))).isFalse();
        assertThat(handshake.endsWith(ByteString.fromInts(23, 3, 3, 0, 0))).isFalse();
    }
}
