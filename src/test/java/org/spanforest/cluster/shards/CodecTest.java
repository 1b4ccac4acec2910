package org.spanforest.cluster.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.advice.Option;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.testing.Solvers;

class CodecTest {
    private static final Codec CODEC = Codec.WITHOUT_ACTORS;

    @Test
    void messageIsItsVersionItsKindAndItsComponents() throws IOException {
        Protocol.Refused refused = new Protocol.Refused(7, Protocol.Refusal.TOO_LARGE, "é");
        Protocol.Found found = new Protocol.Found(
                -1,
                List.of(new Protocol.Copy("a", 1, 2, "b"), new Protocol.LeftOut("", Protocol.Oddity.SUBFOLDER)),
                true);

        assertThat(HexFormat.of().formatHex(CODEC.toBytes(Protocol.ToJob.class, refused)))
                .isEqualTo("00000004" + "05" + "0000000000000007" + "02" + "00000002c3a9");
        assertThat(CODEC.fromBytes(Protocol.Message.class, CODEC.toBytes(Protocol.Message.class, found)))
                .isEqualTo(found);
    }

    @Test
    void cutOrUnknownMessageIsRefused() {
        byte[] whole = CODEC.toBytes(JobReport.class, new JobReport.Piece(3, List.of(new byte[9])));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatIOException().isThrownBy(() -> CODEC.fromBytes(JobReport.class, cut));
        }
        whole[4] = 5;
        assertThatIOException()
                .isThrownBy(() -> CODEC.fromBytes(JobReport.class, whole))
                .withMessageContaining("malformed");
    }

    /** Nothing else would notice that two releases of one version no longer understand each other. */
    @Test
    void changedRecordNeedsANewVersion() throws ClassNotFoundException {
        Map<String, String> layouts = new TreeMap<>();
        for (String root : List.of(
                "shards.Protocol$Message",
                "shards.JobReport",
                "shards.JobRequest",
                "node.NodeStatus",
                "node.Transport$Hello")) {
            describe(Class.forName("org.spanforest.cluster." + root), layouts);
        }

        assertThat(Codec.VERSION + ":"
                        + layouts.toString()
                                .replaceAll("[\\w.]+ActorRef", "ActorRef")
                                .hashCode())
                .as("%s", layouts)
                .isEqualTo("4:-1602699048");
    }

    /** A reader travels as one value for each option, in the options' order. */
    @Test
    void changedOptionsOfReadingNeedANewVersion() {
        byte[] reader = CODEC.toBytes(GraphReader.class, GraphReader.create().withWeight("km"));

        assertThat(HexFormat.of().formatHex(reader))
                .isEqualTo("00000004" + "00".repeat(5) + "01000000026b6d" + "00".repeat(10));
        assertThat(Arrays.toString(Option.values()))
                .isEqualTo("[FORMAT, ENCODING, HEADER, SOURCE, TARGET, WEIGHT, BIPARTITE, POINTS, METRIC, LABEL, "
                        + "ZEROS, NO_EDGE, DECIMAL_MARK, SKIP_MISSING, STRICT]");
    }

    /** A forest travels inside chunks, where no record describes it. */
    @ParameterizedTest
    @CsvSource({"1, 2, 3, 92680387", "a, é, 0.5, -1306728905"})
    void changedForestNeedsANewVersion(String source, String target, String weight, int hash) throws IOException {
        String table = "source,target,weight\n" + String.join(",", source, target, weight) + "\n";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        new FileFold(graph -> Solvers.solve(graph, Objective.MINIMUM), GraphReader.create())
                .read(List.of(GraphSource.of("g.csv", new ByteArrayInputStream(table.getBytes(UTF_8)))))
                .writeTo(new DataOutputStream(bytes));

        assertThat(Codec.VERSION + ":" + Arrays.hashCode(bytes.toByteArray()))
                .as(HexFormat.of().formatHex(bytes.toByteArray()))
                .isEqualTo("4:" + hash);
    }

    private static void describe(Type declared, Map<String, String> layouts) {
        if (declared instanceof ParameterizedType generic) {
            describe(generic.getActualTypeArguments()[0], layouts);
        } else if (declared instanceof Class<?> type && type.isEnum()) {
            layouts.put(type.getName(), Arrays.toString(type.getEnumConstants()));
        } else if (declared instanceof Class<?> type && type.isSealed()) {
            Arrays.stream(type.getPermittedSubclasses()).forEach(permitted -> describe(permitted, layouts));
        } else if (declared instanceof Class<?> type && type.isRecord() && !layouts.containsKey(type.getName())) {
            assertThat(type.getDeclaredConstructors()).hasSize(1);
            List<Type> components = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getGenericType)
                    .toList();
            layouts.put(
                    type.getName(),
                    components.stream().map(Type::getTypeName).toList().toString());
            components.forEach(component -> describe(component, layouts));
        }
    }
}
