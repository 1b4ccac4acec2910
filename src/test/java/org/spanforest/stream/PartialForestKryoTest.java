package org.spanforest.stream;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spanforest.Solver;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Solvers;

class PartialForestKryoTest {
    @Test
    void travelsByADefaultKryoThatHasItsClasses() {
        Kryo kryo = new Kryo();
        Stream.of(PartialForest.class, byte[][].class, byte[].class).forEach(kryo::register);
        try (Solver solver = Solvers.onThreads()) {
            PartialForest<String> forest = PartialForest.textIds(solver, Objective.MINIMUM)
                    .add(3, "a", "b", 5)
                    .build();
            Output bytes = new Output(1024);
            kryo.writeClassAndObject(bytes, forest);
            PartialForest<?> again = (PartialForest<?>) kryo.readClassAndObject(new Input(bytes.toBytes()));
            assertThat(again.edges()).isEqualTo(forest.edges());
        }
    }
}
