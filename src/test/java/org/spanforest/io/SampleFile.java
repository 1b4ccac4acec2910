package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.spanforest.testing.Texts;

/** A case of {@code files.txt}, which explains its own layout. */
record SampleFile(String name, String options, String text, String expected) {
    static List<SampleFile> all() throws IOException {
        return all("/files.txt");
    }

    static List<SampleFile> all(String resource) throws IOException {
        try (InputStream in = SampleFile.class.getResourceAsStream(resource)) {
            return Arrays.stream(new String(in.readAllBytes(), UTF_8).split("(?m)^=== "))
                    .skip(1)
                    .map(SampleFile::parse)
                    .toList();
        }
    }

    private static SampleFile parse(String block) {
        String[] title = block.substring(0, block.indexOf('\n')).split(" ", 2);
        int answer = block.lastIndexOf("--> ");
        String text = block.substring(block.indexOf('\n') + 1, answer)
                .replace('\u2192', '\t')
                .replace('\u00b7', ' ');
        return new SampleFile(
                title[0],
                title.length > 1 ? title[1] : "",
                text,
                block.substring(answer + 4).strip());
    }

    boolean isRefused() {
        return expected.startsWith("refused");
    }

    void assertIsReadAsEdges(byte[] saved) throws GraphReadException {
        List<GraphSource> sources = List.of(Texts.source(name, saved));
        if (isRefused()) {
            assertIsRefused(() -> Texts.reader(options).read(sources), name);
            return;
        }
        LabeledGraph read = Texts.reader(options).read(sources);
        assertThat(read.files().get(0).format() + " " + read.graph().vertexCount() + ": "
                        + String.join(", ", Texts.edges(read)))
                .as("%s", this)
                .isEqualToIgnoringWhitespace(answer());
        assertGuessesOf(read);
    }

    void assertIsReadAsDistances(byte[] saved) throws GraphReadException {
        List<GraphSource> sources = List.of(Texts.source("file", saved));
        if (isRefused()) {
            assertIsRefused(() -> Texts.reader(options).readInput(sources), "file");
            return;
        }
        LabeledDistances read = (LabeledDistances) Texts.reader(options).readInput(sources);
        assertThat(describe(read)).as("%s", this).isEqualTo(answer());
        assertGuessesOf(read);
    }

    /** Returns the format, the labels, and the distances in row order. */
    static String describe(LabeledDistances read) {
        StringJoiner text = new StringJoiner(
                " ",
                read.files().get(0).format() + " "
                        + IntStream.range(0, read.labels().size())
                                .mapToObj(read.labels()::get)
                                .collect(Collectors.joining(","))
                        + ": ",
                "");
        for (int first = 0; first < read.distances().size(); first++) {
            for (int second = first + 1; second < read.distances().size(); second++) {
                double distance = read.distances().between(first, second);
                text.add(
                        Double.isNaN(distance)
                                ? "-"
                                : new BigDecimal(distance, new MathContext(6))
                                        .stripTrailingZeros()
                                        .toPlainString());
            }
        }
        return text.toString();
    }

    private void assertIsRefused(ThrowingCallable reading, String source) {
        assertThatThrownBy(reading, "%s", this)
                .isInstanceOf(GraphReadException.class)
                .hasMessageStartingWith(source + ": ")
                .hasMessageMatching(".*" + expected.substring("refused ".length()) + ".*");
    }

    /** Returns the expected reading, without the pattern for its guesses. */
    private String answer() {
        return expected.split(" \\? ")[0];
    }

    private void assertGuessesOf(LabeledInput read) {
        String guesses = read.guesses().stream().map(Guess::message).collect(Collectors.joining(" "));
        assertThat(guesses)
                .as("%s", this)
                .matches(expected.contains(" ? ") ? ".*" + expected.split(" \\? ")[1] + ".*" : "");
    }

    @Override
    public String toString() {
        return name + " " + options;
    }
}
