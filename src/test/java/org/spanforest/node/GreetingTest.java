package org.spanforest.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.util.ByteString;
import com.typesafe.config.ConfigFactory;
import java.io.File;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GreetingTest {
    @Test
    void lesserClusterAndDownedMemberYieldButNeverBothSides() {
        Welcome alone = view(1, 1);
        Welcome pair = view(2, 2, 3);
        assertThat(List.of(alone.yieldsTo(pair), pair.yieldsTo(alone))).containsExactly(true, false);
        assertThat(List.of(view(4, 4).yieldsTo(alone), alone.yieldsTo(view(4, 4))))
                .containsExactly(true, false);
        Welcome downed = view(2, 1, 2);
        assertThat(List.of(downed.yieldsTo(alone), alone.yieldsTo(downed))).containsExactly(true, false);
        assertThat(pair.yieldsTo(view(3, 1, 2, 3))).isFalse();
    }

    @Test
    void nodeOfAnotherVersionIsNamedAsSuch() throws IOException {
        ByteString frame = Frames.welcome(view(1, 1, 2));
        assertThat(Frames.readWelcome(frame)).isEqualTo(view(1, 1, 2));
        ByteString later = ByteString.fromInts(0, 0, 0, Frames.VERSION + 1);
        assertThatThrownBy(() -> Frames.readWelcome(later))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("another release");
        assertThat(Frames.readHello(later)).isEmpty();
    }

    @Test
    void publicNameIsKeptAndTheBindAddressDecidesExposure() throws IOException {
        NodeSettings settings = NodeSettings.of(
                "node-1.invalid",
                0,
                "127.0.0.1",
                List.of(),
                ConfigFactory.parseFile(new File("config/cluster.conf"))
                        .withFallback(ConfigFactory.parseResources("spanforest-cluster.conf")));
        assertThat(settings.address())
                .isEqualTo(new Endpoint("node-1.invalid", settings.bind().port()));
        assertThat(settings.isExposed()).isFalse();
        assertThat(new NodeSettings(
                                new Endpoint("localhost", 1), new Endpoint("0.0.0.0", 1), List.of(), settings.config())
                        .isExposed())
                .isTrue();
    }

    private static Welcome view(long id, long... members) {
        return new Welcome(
                new Endpoint("node", (int) id),
                id,
                LongStream.of(members).boxed().toList(),
                LongStream.of(members).mapToObj(member -> "node:" + member).toList(),
                Map.of(new Endpoint("::1", 9), 5L));
    }
}
