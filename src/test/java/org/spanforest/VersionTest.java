package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class VersionTest {
    private static final Pattern IN_POM =
            Pattern.compile("<artifactId>spanforest[-\\w]*</artifactId>\\s*<version>(\\d[^<]*)<");
    private static final Pattern IN_TEXT = Pattern.compile("org\\.spanforest:spanforest[-\\w]*:([\\w.-]+)");

    @Test
    void everyArtifactAndEveryCoordinateInTheDocsHasTheSameVersion() throws IOException {
        String version = versionsIn(Path.of("pom.xml"), IN_POM).get(0);
        List<String> inDocs = new ArrayList<>(versionsIn(Path.of("README.md"), IN_TEXT));
        try (DirectoryStream<Path> pages = Files.newDirectoryStream(Path.of("docs"), "*.md")) {
            for (Path page : pages) {
                inDocs.addAll(versionsIn(page, IN_TEXT));
            }
        }

        assertThat(inDocs).hasSizeGreaterThan(3).containsOnly(version);
        for (String project : List.of("src/pekko", "src/spark", ".ci/consumer")) {
            assertThat(versionsIn(Path.of(project, "pom.xml"), IN_POM))
                    .as(project)
                    .containsOnly(version);
        }
    }

    private static List<String> versionsIn(Path file, Pattern pattern) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
