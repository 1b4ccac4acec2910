package org.spanforest.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.spanforest.graph.Objective.MAXIMUM;
import static org.spanforest.graph.Objective.MINIMUM;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.Solver;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Graph;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

class PartialForestTest {
    private final Solver solver = Solvers.onThreads();

    @AfterEach
    void close() {
        solver.close();
    }

    @ParameterizedTest
    @EnumSource(Graphs.Weights.class)
    void anySplitMergedInAnyOrderGivesTheForestOfOneSolve(Graphs.Weights weights) throws Exception {
        Random random = new Random(weights.name().hashCode());
        for (int round = 0; round < 12; round++) {
            int vertices = round == 0 ? 3000 : 1 + random.nextInt(60);
            Graph graph = Graphs.of(Graphs.Shape.RANDOM, weights, vertices, random.nextInt(8 * vertices), round);
            Objective objective = round % 2 == 0 ? MINIMUM : MAXIMUM;
            long budget = round % 3 == 0 ? 1 : 1 << 20;

            check(
                    graph,
                    objective,
                    random,
                    () -> PartialForest.longIds(solver, objective, budget),
                    id -> id * 0x9E3779B97F4A7C15L);
            check(graph, objective, random, () -> PartialForest.textIds(solver, objective, budget), id -> "é" + id);
        }
    }

    @Test
    void noEdgeIsLostAroundTheEndOfARun() {
        for (long length : new long[] {255, 256, 257, 512, 513}) {
            PartialForest.Builder<Long> path = PartialForest.longIds(solver, MINIMUM);
            LongStream.range(0, length).forEach(edge -> path.add(edge, edge, edge + 1, 1));
            PartialForest<Long> forest = path.build();

            assertThat(forest.vertexCount()).isEqualTo(length + 1);
            assertThat(forest.edges()).hasSize((int) length);
        }
    }

    @Test
    void equalPositionsRankByIdsSoAPartMayComeTwice() {
        List<String[]> triangle =
                Arrays.asList(new String[] {"b", "c"}, new String[] {"a", "c"}, new String[] {"a", "b"});
        for (int round = 0; round < 12; round++) {
            Collections.shuffle(triangle, new Random(round));
            PartialForest.Builder<String> names = PartialForest.textIds(solver, MINIMUM);
            PartialForest.Builder<Long> numbers = PartialForest.longIds(solver, MINIMUM);
            for (String[] ends : triangle) {
                names.add(7, ends[0], ends[1], 1);
                numbers.add(7, ends[0].charAt(0) - 98L, ends[1].charAt(0) - 98L, 1);
            }
            PartialForest<String> part = names.build();

            assertThat(part.merge(part, solver).edges())
                    .containsExactly(new KeyedEdge<>(7, "a", "b", 1L), new KeyedEdge<>(7, "a", "c", 1L));
            assertThat(numbers.build().edges())
                    .containsExactly(new KeyedEdge<>(7, -1L, 0L, 1L), new KeyedEdge<>(7, -1L, 1L, 1L));
        }
    }

    @Test
    void neededBytesGrowWithIdsAndTheirLengthButNotWithEdges() {
        PartialForest.Builder<String> brief = PartialForest.textIds(solver, Objective.MINIMUM, 1 << 20);
        PartialForest.Builder<String> wordy = PartialForest.textIds(solver, Objective.MINIMUM, 1 << 20);
        for (int edge = 0; edge < 200_000; edge++) {
            brief.add(edge, "v" + edge % 50_000, "hub", edge);
            wordy.add(edge, "v".repeat(100) + edge % 50_000, "hub", edge);
        }

        assertThat(brief.neededBytes()).isBetween(10_000_000L, 20_000_000L);
        assertThat(wordy.neededBytes() - brief.neededBytes()).isGreaterThan(100L * 50_000);
    }

    @Test
    void wideIntegersAreExactUntilAPartBringsADouble() {
        long wide = 1L << 53;
        PartialForest<Long> integers = PartialForest.longIds(solver, MINIMUM)
                .add(0, 1L, 2L, wide + 1)
                .add(1, 1L, 2L, wide)
                .build();
        PartialForest<Long> loop =
                PartialForest.longIds(solver, MINIMUM).add(2, 3L, 3L, 0.5).build();

        assertThat(integers.edges()).containsExactly(new KeyedEdge<>(1, 1L, 2L, wide));
        assertThat(loop.edges()).isEmpty();
        for (PartialForest<Long> both : List.of(integers.merge(loop, solver), loop.merge(integers, solver))) {
            assertThat(both.edges()).containsExactly(new KeyedEdge<>(0, 1L, 2L, (double) wide));
            assertThat(both.vertexCount()).isEqualTo(3);
        }
    }

    @Test
    void smallerBudgetMakesMoreBatchesWithEitherKindOfId() {
        Map<Long, Long> longBatches = new TreeMap<>();
        Map<Long, Long> textBatches = new TreeMap<>();
        for (long maxBytes : new long[] {1, 1 << 30}) {
            longBatches.put(
                    maxBytes, batchesOf(PartialForest.longIds(solver, Objective.MINIMUM, maxBytes), id -> (long) id));
            textBatches.put(
                    maxBytes, batchesOf(PartialForest.textIds(solver, Objective.MINIMUM, maxBytes), id -> "v" + id));
        }

        assertThat(List.of(longBatches, textBatches)).allSatisfy(batches -> {
            assertThat(batches.get(1L)).isGreaterThan(10);
            assertThat(batches.get(1L << 30)).isOne();
        });
    }

    @Test
    void everyStringIsAnIdOfItsOwn() {
        List<String> ids = List.of("", "\0", "\0a", "a", "7", "07", "7.0", "?", "\uD83C\uDF32", "x".repeat(70_000));
        PartialForest.Builder<String> star = PartialForest.textIds(solver, MAXIMUM);
        ids.forEach(id -> star.add(ids.indexOf(id), "hub", id, 1));
        PartialForest<String> earlier = star.build();
        star.add(99, "hub", "later", 1);

        assertThat(earlier.edges()).map(KeyedEdge::target).isEqualTo(ids);
        assertThat(earlier.objective()).isEqualTo(MAXIMUM);
        assertThat(star.build().edges()).hasSize(ids.size() + 1);
    }

    @Test
    void refusedEdgeLeavesNoTrace() {
        PartialForest.Builder<String> builder = PartialForest.textIds(solver, MINIMUM);

        for (String half : List.of("\uD83C", "\uDF32", "\uD83Cx", "\uDF32\uD83C")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> builder.add(0, "a", half, 1))
                    .withMessageContaining("surrogate");
            assertThatIllegalArgumentException().isThrownBy(() -> builder.add(0, half, "a", 1));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.add(5, "a", "b", Double.NaN))
                .withMessageContaining("position 5 is NaN");
        assertThatNullPointerException()
                .isThrownBy(() -> builder.add(0, "a", null, 1))
                .withMessage("target");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.addAll(PartialForest.textIds(solver, MAXIMUM)
                        .add(0, "a", "b", 1)
                        .build()))
                .withMessageContainingAll("MAXIMUM", "MINIMUM");
        assertThatIllegalArgumentException().isThrownBy(() -> PartialForest.longIds(solver, MINIMUM, 0));
        assertThat(builder.build().vertexCount()).isZero();
    }

    @Test
    void everyDamageAndEveryCutIsRefused() throws IOException {
        byte[] whole =
                bytesOf(PartialForest.longIds(solver, MINIMUM).add(0, 1L, 2L, 3).build());

        for (int index = 0; index < whole.length; index++) {
            byte[] damaged = whole.clone();
            damaged[index] ^= 2;
            InputStream cut = new ByteArrayInputStream(whole, 0, index);
            assertThatIOException()
                    .isThrownBy(() -> PartialForest.readFrom(new ByteArrayInputStream(damaged), Long.class))
                    .withMessageContaining(index == 3 ? "a later release" : "");
            assertThatIOException()
                    .isThrownBy(() -> PartialForest.readFrom(cut, Long.class))
                    .withMessageContaining("cut off");
        }
        assertThatIOException()
                .isThrownBy(() -> PartialForest.readFrom(new ByteArrayInputStream(whole), String.class))
                .withMessageContainingAll("Long", "String");
    }

    /** Users may have stored such bytes, so these must never change. */
    @Test
    void storedBytesStillOpen() throws Exception {
        InputStream stored = new ByteArrayInputStream(Base64.getMimeDecoder().decode("""
                U1BGAQAAAAEAAACVU1BGAQAETE9ORwAHTUlOSU1VTQAAAAIAAAABAAAAAAAAAAAAAAAAAAAAAgAAAAAAAAAAAAAAAAL/////////
                +wMAAAB1EQEAAAAAAAAAAgEAAAACAAAAAAAAAAAAAAAAAgAAAAAAAAABAAAAAAIAIAAAAAAAAAEBAAAAAAIAAAAAAAAAAAEAAQAA
                AAEAAAAAAAAAAAAykrbarO0ABXNyACNvcmcuc3BhbmZvcmVzdC5zdHJlYW0uUGFydGlhbEZvcmVzdAAAAAAAAAABAgACSQAIY2hl
                Y2tzdW1bAAZjaHVua3N0AANbW0J4cBm4WAl1cgADW1tCS/0ZFWdn2zcCAAB4cAAAAAF1cgACW0Ks8xf4BghU4AIAAHhwAAAAqlNQ
                RgEABFRFWFQAB01BWElNVU0AAAADAAAAAQAAAAAAAAAAAAAAAAAAAAMAAAAAAAAAAgAAAAADAAAAAAAAAAAAAAAABUvDtmxuAAAA
                AWIAAAAAAAAAAAAAAAIAAAAAAgAAAAAAAAAAAQIAAAAAAgAAAAAAAAAAAQABAAAAAj/gAAAAAAAABwAAAAAAAAAAAAAAAAAgAAAA
                Av/////////8AgAAMAEAAAAA
                """));

        assertThat(PartialForest.readFrom(stored, Long.class).edges())
                .containsExactly(new KeyedEdge<>(1, -5L, 70_000L, 1L << 53));
        assertThat(((PartialForest<?>) new ObjectInputStream(stored).readObject()).edges())
                .isEqualTo(List.of(new KeyedEdge<>(-4, "", "Köln", 0.5), new KeyedEdge<>(300, "Köln", "b", 2.0)));
    }

    private <K> void check(
            Graph graph,
            Objective objective,
            Random random,
            Supplier<PartialForest.Builder<K>> start,
            IntFunction<K> ids)
            throws Exception {
        List<PartialForest.Builder<K>> builders =
                Stream.generate(start).limit(1 + random.nextInt(6)).toList();
        List<KeyedEdge<K>> all = IntStream.range(0, (int) graph.edgeCount())
                .mapToObj(index -> keyed(graph.edge(index), ids))
                .toList();
        List<KeyedEdge<K>> arriving = new ArrayList<>(all);
        if (random.nextBoolean()) {
            Collections.shuffle(arriving, random);
        }
        for (KeyedEdge<K> edge : arriving) {
            PartialForest.Builder<K> builder = builders.get(random.nextInt(builders.size()));
            if (edge.weight() instanceof Long exact) {
                builder.add(edge.position(), edge.source(), edge.target(), exact);
            } else {
                builder.add(
                        edge.position(),
                        edge.source(),
                        edge.target(),
                        edge.weight().doubleValue());
            }
        }
        List<PartialForest<K>> parts = new ArrayList<>();
        for (PartialForest.Builder<K> builder : builders) {
            parts.add(sent(builder.build()));
        }
        while (parts.size() > 1) {
            Collections.shuffle(parts, random);
            parts.add(parts.remove(0).merge(parts.remove(0), solver));
        }

        assertThat(parts.get(0).edges())
                .isEqualTo(Arrays.stream(Oracle.positions(graph, objective))
                        .mapToObj(index -> all.get((int) index))
                        .toList());
    }

    /** The positions have gaps, and some are negative. */
    private static <K> KeyedEdge<K> keyed(Edge edge, IntFunction<K> ids) {
        return new KeyedEdge<>(
                (edge.position() - 9) << 33, ids.apply(edge.source()), ids.apply(edge.target()), edge.weight());
    }

    @SuppressWarnings("unchecked")
    private static <K> PartialForest<K> sent(PartialForest<K> part) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(part);
        }
        return (PartialForest<K>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    private static byte[] bytesOf(PartialForest<?> part) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        part.writeTo(bytes);
        return bytes.toByteArray();
    }

    private <K> long batchesOf(PartialForest.Builder<K> builder, IntFunction<K> ids) {
        long before = solver.counters().solved();
        IntStream.range(0, 2000).forEach(edge -> builder.add(edge, ids.apply(edge % 20), ids.apply(edge % 19), edge));
        builder.build();
        return solver.counters().solved() - before;
    }
}
