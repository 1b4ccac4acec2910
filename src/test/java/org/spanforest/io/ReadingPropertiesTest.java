package org.spanforest.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.spanforest.graph.Graph;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Texts;

class ReadingPropertiesTest {
    private static final List<String> LABELS = List.of(
            "7",
            "007",
            "-7",
            "7.5",
            "a",
            "a b",
            " padded ",
            "Portland, OR",
            "say \"hi\"",
            "two\nlines",
            "tab\there",
            "semi;colon",
            "=1+1",
            "'=1+1",
            "@home",
            "-x",
            "+1-1",
            "#tag",
            "%",
            "<&>",
            "back\\slash",
            "{}",
            "(0, 1)",
            "Köln",
            "東京",
            "\uD83C\uDF32",
            "source",
            "NaN",
            "c",
            "p",
            "99999999999999999999");

    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(LABELS.size(), 40).filter(graph -> graph.edgeCount() > 0);
    }

    @Provide
    Arbitrary<Format> formats() {
        return Arbitraries.of(Format.class).filter(format -> format.isReadable() && format.isWritable());
    }

    @Property(seed = "1", tries = 1500)
    void whatIsWrittenReadsBackExactly(
            @ForAll("graphs") Graph graph, @ForAll("formats") Format format, @ForAll long seed) throws IOException {
        Labels labels = labels(graph.vertexCount(), seed);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        GraphWriter.of(format).write(graph, labels, file);

        Graph read = GraphReader.create()
                .readForest(Texts.source("file", file.toByteArray()), labels)
                .edges();
        assertThat(read.edgeCount()).isEqualTo(graph.edgeCount());
        for (long edge = 0; edge < graph.edgeCount(); edge++) {
            assertThat(List.of(read.source(edge), read.target(edge)))
                    .containsExactly(graph.source(edge), graph.target(edge));
            assertThat(read.weight(edge) + 0.0).isEqualTo(graph.weight(edge) + 0.0);
            assertThat(!graph.hasExactWeights() || read.exactWeight(edge) == graph.exactWeight(edge))
                    .isTrue();
        }
    }

    @Property(seed = "2", tries = 12_000)
    void mutatedFileEndsInAGraphOrACleanRefusal(@ForAll("samples") SampleFile file, @ForAll long seed) {
        byte[] bytes = mutate(file.text().getBytes(UTF_8), new Random(seed));
        try {
            LabeledGraph read = Texts.reader(file.options()).read(List.of(Texts.source(file.name(), bytes)));
            assertThat(Texts.edges(read))
                    .hasSize((int) read.files().get(0).edges())
                    .noneMatch(edge -> edge.endsWith("=NaN"));
            assertThat(read.labels().size()).isEqualTo(read.graph().vertexCount());
        } catch (GraphReadException refusal) {
            assertThat(refusal.getMessage())
                    .startsWith(file.name() + ": ")
                    .hasLineCount(1)
                    .doesNotContain("Exception");
        }
    }

    @Provide
    Arbitrary<SampleFile> samples() throws IOException {
        return Arbitraries.of(SampleFile.all());
    }

    private static Labels labels(int count, long seed) {
        List<String> names = new ArrayList<>(LABELS);
        Collections.shuffle(names, new Random(seed));
        VertexNumberer vertices = new VertexNumberer();
        names.stream().limit(count).forEach(vertices::text);
        return seed % 4 == 0
                ? Labels.numbers(count)
                : new Labels(vertices.finish().labels());
    }

    private static byte[] mutate(byte[] bytes, Random random) {
        List<String> splinters = List.of(
                "\"",
                "\n",
                "\r",
                ",",
                ";",
                "\t",
                " ",
                "-",
                "0",
                "9",
                "1e999",
                "99999999999",
                "#",
                "%",
                "*",
                "[",
                "]",
                "{",
                "}",
                "(",
                "<",
                "&",
                "\0",
                "\u00c2",
                "\u00ef",
                ".",
                "");
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int from = random.nextInt(text.length() + 1);
            int to =
                    Math.min(text.length(), from + (random.nextInt(10) == 0 ? random.nextInt(200) : random.nextInt(3)));
            text.replace(
                    from,
                    to,
                    random.nextInt(8) == 0
                            ? text.substring(from / 2, to)
                            : splinters.get(random.nextInt(splinters.size())));
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
