package org.spanforest.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanforest.testing.Texts;

/** The decisions in {@code layouts.txt}, which explains its own notation. */
class LayoutsTest {
    private static final Pattern CASE = Pattern.compile("(?:\\[(.*?)] )?(.*) ==> (.*?)(?: \\? (.*?))?(?: ! (.*))?");
    private static final Pattern REPEATED = Pattern.compile("\\{(\\d+)}x ([^|]*\\|)");

    @Test
    void eachTableGetsItsDecision() throws IOException {
        List<String> wrong = new ArrayList<>();
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/layouts.txt"));
        for (String line : lines) {
            if (!line.isEmpty() && !line.startsWith("--")) {
                try {
                    check(line);
                } catch (AssertionError mismatch) {
                    wrong.add(mismatch.getMessage().replaceAll("\\s+", " "));
                }
            }
        }

        assertThat(wrong).isEmpty();
        assertThat(lines).hasSizeGreaterThan(200);
    }

    private static void check(String line) {
        Matcher parts = CASE.matcher(line);
        assertThat(parts.matches()).as(line).isTrue();
        LabeledInput read;
        try {
            read = Texts.reader(parts.group(1)).readInput(List.of(Texts.source("table", expand(parts.group(2)))));
        } catch (GraphReadException refused) {
            assertThat("refused " + refused.getMessage())
                    .as(line)
                    .containsPattern(parts.group(3).replaceFirst("^refused ", "^refused .*"));
            return;
        }
        String guesses = read.guesses().stream().map(Guess::message).collect(Collectors.joining(" "));
        assertThat(describe(read)).as("%s (%s)", line, guesses).isEqualTo(parts.group(3));
        assertThat(guesses).as(line).containsPattern(Objects.toString(parts.group(4), "^$"));
        assertThat(String.join(" ", read.files().get(0).notes()))
                .as(line)
                .containsPattern(Objects.toString(parts.group(5), ""));
    }

    private static String expand(String table) {
        return REPEATED.matcher(table)
                .replaceAll(part -> IntStream.rangeClosed(1, Integer.parseInt(part.group(1)))
                        .mapToObj(number -> part.group(2).replace("$", Integer.toString(number)))
                        .collect(Collectors.joining()))
                .replace('|', '\n')
                .replace('\u00a6', '|')
                .replace('\u2192', '\t');
    }

    private static String describe(LabeledInput read) {
        FileSummary file = read.files().get(0);
        if (read instanceof LabeledDistances) {
            return (file.format() == Format.MATRIX ? "matrix " : "points ")
                    + read.labels().size();
        }
        return (file.source().orElse("") + "~" + file.target().orElse("") + "="
                        + file.weight().orElse("") + " " + file.edges())
                .replace("column ", "");
    }
}
