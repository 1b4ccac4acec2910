package org.spanforest.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.util.ByteString;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.cluster.shards.Codec;
import org.spanforest.cluster.shards.ExpectedNodes;
import org.spanforest.testing.LocalCluster;

class NodeStatusTest {
    @Test
    void lesserClusterAndDownedMemberYieldButNeverBothSides() {
        NodeStatus alone = view(1, 1);
        NodeStatus pair = view(2, 2, 3);
        assertThat(List.of(alone.yieldsTo(pair), pair.yieldsTo(alone))).containsExactly(true, false);
        assertThat(List.of(view(4, 4).yieldsTo(alone), alone.yieldsTo(view(4, 4))))
                .containsExactly(true, false);
        NodeStatus downed = view(2, 1, 2);
        assertThat(List.of(downed.yieldsTo(alone), alone.yieldsTo(downed))).containsExactly(true, false);
        assertThat(pair.yieldsTo(view(3, 1, 2, 3))).isFalse();
    }

    @Test
    void nodeOfAnotherVersionIsNamedAsSuch() throws IOException {
        ByteString frame = Transport.frame(NodeStatus.class, view(1, 1, 2));
        assertThat(Transport.read(NodeStatus.class, frame)).isEqualTo(view(1, 1, 2));
        ByteString later = ByteString.fromInts(0, 0, 0, Codec.VERSION + 1);
        assertThatThrownBy(() -> Transport.read(NodeStatus.class, later))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("another release");
    }

    @Test
    void publicNameIsKeptAndTheBindAddressDecidesExposure() throws IOException {
        NodeSettings settings =
                NodeSettings.of("node-1.invalid", 0, "127.0.0.1", List.of(), LocalCluster.shippedSettings(""));
        assertThat(settings.address())
                .isEqualTo(new Endpoint("node-1.invalid", settings.bind().port()));
        assertThat(settings.isExposed()).isFalse();
        assertThat(new NodeSettings(
                                new Endpoint("localhost", 1), new Endpoint("0.0.0.0", 1), List.of(), settings.config())
                        .isExposed())
                .isTrue();
    }

    @Test
    void nodeCallsItsContactsAndWhomItCannotReachAndForgetsInTime() {
        Endpoint self = new Endpoint("node", 1);
        Endpoint alias = new Endpoint("alias", 2);
        KnownNodes knownNodes = new KnownNodes(self, List.of(self, alias), Duration.ofMinutes(10));
        knownNodes.answeredBy(alias, view(2, 2), view(1, 1, 2));
        knownNodes.heard(new Endpoint("node", 3), Duration.ofMinutes(11).toMillis());
        knownNodes.heard(new Endpoint("node", 4), Duration.ofDays(2).toMillis());
        assertThat(knownNodes.toCall(List.of("node:2", "[::1]:9"))).containsExactly(alias, new Endpoint("node", 3));
        assertThat(knownNodes.expectedNodes(List.of("node:1")))
                .isEqualTo(new ExpectedNodes(Set.of("node:1"), Set.of("node:2", "[::1]:9")));
    }

    @Test
    void contactGoesByItsOwnNameOnlyAsAMemberAndIsNeverForgotten() {
        Endpoint alias = new Endpoint("alias", 2);
        KnownNodes knownNodes = new KnownNodes(new Endpoint("node", 1), List.of(alias), Duration.ZERO);

        knownNodes.answeredBy(alias, view(2, 1, 2), view(1, 1, 2));
        assertThat(knownNodes.contactNames()).containsExactly("node:2");
        knownNodes.answeredBy(alias, view(2, 2), view(1, 1));
        assertThat(knownNodes.contactNames()).containsExactly("alias:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"node", "node:0", "node:65536", ":1", "a b:1"})
    void addressIsAHostAndAPort(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Endpoint.parse(text));
    }

    private static NodeStatus view(long id, long... members) {
        return new NodeStatus(
                new Endpoint("node", (int) id),
                id,
                LongStream.of(members).boxed().toList(),
                LongStream.of(members).mapToObj(member -> "node:" + member).toList(),
                List.of(new NodeStatus.Heard(new Endpoint("::1", 9), 5)));
    }
}
