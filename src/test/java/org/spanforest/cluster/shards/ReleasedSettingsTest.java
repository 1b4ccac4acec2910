package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import akka.serialization.Serializers;
import com.typesafe.config.ConfigFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Graph;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;

/** A user's copy of the released settings names classes that have moved since. */
class ReleasedSettingsTest {
    private final ActorTestKit kit = ActorTestKit.create(ConfigFactory.load(ConfigFactory.parseString("""
        spanforest.supervisor-dispatcher.executor = "org.spanforest.actor.SupervisorExecutor"
        akka.actor {
          serializers.spanforest = "org.spanforest.shards.ProtocolSerializer"
          serialization-bindings."org.spanforest.shards.Protocol$Message" = spanforest
        }
        """)));

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    @Test
    void supervisorRunsOnTheExecutorOfTheOldName() {
        Graph graph = Graphs.random(50, 200, 1);
        try (Solver solver = Solver.inside(kit.system(), SolverOptions.defaults())) {
            Oracle.assertIsForestOf(solver.solve(graph), graph);
        }
    }

    @Test
    void messagesTravelByTheSerializerOfTheOldName() {
        Serialization serialization = SerializationExtension.get(kit.system());
        Protocol.Ready message = new Protocol.Ready(1, 2, 3);
        String manifest = Serializers.manifestFor(serialization.findSerializerFor(message), message);
        assertThat(manifest).isEqualTo("Ready/" + Codec.VERSION);
        assertThat(serialization
                        .deserialize(serialization.serialize(message).get(), 0x5350464F, manifest)
                        .get())
                .isEqualTo(message);
    }
}
