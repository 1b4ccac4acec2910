package org.spanforest.cluster.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.read.IncrementalReader;
import org.spanforest.io.read.SkippedEdges;
import org.spanforest.io.wire.NamedOptions;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.testing.Solvers;
import org.spanforest.testing.Texts;

class CodecTest {
    private static final Codec CODEC = Codec.WITHOUT_ACTORS;

    @Test
    void messageIsItsVersionItsKindAndItsComponents() throws IOException {
        Protocol.Refused refused = new Protocol.Refused(7, Protocol.Refusal.TOO_LARGE, "é");
        Protocol.Found found = new Protocol.Found(
                -1,
                List.of(new Protocol.Copy("a", 1, 2, "b"), new Protocol.LeftOut("", Protocol.SkipReason.SUBFOLDER)),
                true);

        assertThat(HexFormat.of().formatHex(CODEC.toBytes(Protocol.ToJob.class, refused)))
                .isEqualTo("00000005" + "05" + "0000000000000007" + "02" + "00000002c3a9");
        assertThat(CODEC.fromBytes(Protocol.Message.class, CODEC.toBytes(Protocol.Message.class, found)))
                .isEqualTo(found);
    }

    @Test
    void cutOrUnknownMessageIsRefused() {
        byte[] whole = CODEC.toBytes(JobReport.class, new JobReport.Piece(3, List.of(new byte[9])));
        assertThat(whole).hasSize(4 + 1 + 8 + 4 + 4 + 9);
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
                .isEqualTo("5:1802360042");
    }

    @Test
    void optionsOfReadingTravelByName() throws IOException {
        NamedOptions sent = NamedOptions.of(Texts.reader("strict weight=km"));
        NamedOptions arrived = CODEC.fromBytes(NamedOptions.class, CODEC.toBytes(NamedOptions.class, sent));

        assertThat(arrived.settings())
                .containsExactly(
                        new NamedOptions.Setting("--weight", "km"), new NamedOptions.Setting("--strict", "true"));
        assertThat(arrived.unknownOption()).isEmpty();
        assertThat(new NamedOptions(List.of(new NamedOptions.Setting("--later", "1")), true).unknownOption())
                .get()
                .asString()
                .contains("no option '--later'");
        assertThat(NamedOptions.of(arrived.toReader())).isEqualTo(sent);
    }

    @ParameterizedTest
    @CsvSource({"true, --weight 'km' is not", "false, withWeight 'km' is not"})
    void readerThatHasTravelledAdvisesInItsCallersTerms(boolean namesFlags, String advice) {
        GraphReader sent = (namesFlags ? Texts.reader("") : GraphReader.create()).withWeight("km");

        assertThatThrownBy(() -> NamedOptions.of(sent).toReader().read(List.of(Texts.source("g", "1 2 3"))))
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "to;lanes;from\na;1,5;b\nb;2;c\n",
                "from;to;lanes\na;b;1,5\nb;c;2\nfrom;to;lanes\n",
                "p sp 2 1\na 1 2 3\n"
            })
    void reportOfAFileArrivesAsItWasMade(String text) throws IOException {
        IncrementalReader here = new IncrementalReader(Texts.reader(""), new SkippedEdges());
        IncrementalReader there = new IncrementalReader(Texts.reader(""), new SkippedEdges());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        here.read(Texts.source("g", text));
        here.writeTo(new DataOutputStream(bytes));
        there.mergeFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(there.files()).hasSize(1).isEqualTo(here.files());
    }

    /** A forest travels inside chunks, where no record describes it. */
    @ParameterizedTest
    @CsvSource({"1, 2, 3, -1138080615", "a, é, 0.5, -591215839"})
    void changedForestNeedsANewVersion(String source, String target, String weight, int hash) throws IOException {
        String table = "source,target,weight\n" + String.join(",", source, target, weight) + "\n";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        new FileFold(graph -> Solvers.solve(graph, Objective.MINIMUM), GraphReader.create())
                .read(List.of(GraphSource.of("g.csv", new ByteArrayInputStream(table.getBytes(UTF_8)))))
                .writeTo(new DataOutputStream(bytes));

        assertThat(Codec.VERSION + ":" + Arrays.hashCode(bytes.toByteArray()))
                .as(HexFormat.of().formatHex(bytes.toByteArray()))
                .isEqualTo("5:" + hash);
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
