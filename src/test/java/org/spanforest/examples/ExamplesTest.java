package org.spanforest.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    @Test
    void plainJavaExampleRuns() throws IOException {
        PrintStream original = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true));
        try {
            PlainJava.main(new String[0]);
        } finally {
            System.setOut(original);
        }
        assertThat(printed.toString().lines())
                .containsExactly("0-1 1.5", "1-2 2.0", "2-3 4.0", "total 7.5", "3 clusters");
    }

    @Test
    void actorExampleRuns() {
        assertThat(CablePlanner.run()).isEqualTo("Lay 3 cables, 9 km in all");
    }

    @Test
    void streamExampleRuns() {
        assertThat(EdgeStream.run().exactTotalWeight()).isEqualTo(999 * 998 / 2);
    }

    @Test
    void docsQuoteTheExamples() throws IOException {
        String sources = flatten(Path.of("src/examples/java"), ".java");
        List<String> snippets = Pattern.compile("(?s)```java(.*?)```")
                .matcher(flatten(Path.of("docs"), ".md")
                        + Files.readString(Path.of("README.md")).replaceAll("\\s+", " "))
                .results()
                .map(match -> match.group(1).strip())
                .toList();
        assertThat(snippets)
                .isNotEmpty()
                .allSatisfy(snippet -> assertThat(sources).contains(snippet));
    }

    private static String flatten(Path folder, String extension) throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(extension)).toList()) {
                text.append(Files.readString(file));
            }
        }
        return text.toString().replaceAll("\\s+", " ");
    }
}
