package org.spanforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's choices, as a stand-in for {@code java} sees them. The stand-in prints its arguments. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
    private static final String NO_OPTIMISER = "-XX:TieredStopAtLevel=1";
    private static final String SERIAL = "-XX:+UseSerialGC";
    private static final String TUNED_OPTIMISER = "-XX:InlineSmallCode=1000";
    private static final String CLUSTER_JARS = "/cluster/*";
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));

    @TempDir
    Path root;

    /** Lays out a project whose build is up to date. */
    @BeforeEach
    void layOut() throws IOException {
        Files.copy(Path.of("spanforest"), root.resolve("spanforest"));
        for (String source : List.of("pom.xml", "src/main", "config")) {
            Files.setLastModifiedTime(Files.createDirectories(root.resolve(source)), LONG_AGO);
        }
        Path build = Files.createDirectories(root.resolve("target/launcher/current"));
        Files.createFile(build.resolve("spanforest.jar"));
        Files.createFile(build.resolve("started"));
        Files.createSymbolicLink(root.resolve("jdk"), standIn("first"));
        Files.writeString(root.resolve("small.csv"), "1,2,3\n");
        for (Map.Entry<String, Integer> file :
                Map.of("large.csv", 385, "packed.csv.gz", 97).entrySet()) {
            try (RandomAccessFile sparse =
                    new RandomAccessFile(root.resolve(file.getKey()).toFile(), "rw")) {
                sparse.setLength((long) file.getValue() << 20);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "solve small.csv, serial without the optimiser",
        "linkage small.csv --clusters 2 -o large.csv, serial without the optimiser",
        "solve large.csv, tuned",
        "solve packed.csv.gz, tuned",
        "solve -, tuned",
        "solve small.csv --points 1-2, tuned",
        "solve points.npy, tuned",
        "hdbscan small.csv, tuned",
        "hdbscan small.csv --graph, serial without the optimiser",
        "steiner small.csv, serial without the optimiser",
        "steiner small.csv --effort 10, plain",
        "solve small.csv --repeat 3, plain",
        "compare small.csv, plain",
        "solve large.csv --cluster host:1, cluster without the optimiser",
        "solve node --cluster=host:1, cluster without the optimiser",
        "node --port 1, cluster"
    })
    void flagsFitTheJob(String arguments, String expected) throws Exception {
        String command = launch("", arguments.split(" "));

        assertThat(command.contains(NO_OPTIMISER)).as(command).isEqualTo(expected.contains("without"));
        assertThat(command.contains(SERIAL)).as(command).isEqualTo(expected.contains("serial"));
        assertThat(command.contains(TUNED_OPTIMISER)).as(command).isEqualTo(expected.contains("tuned"));
        assertThat(command.contains(CLUSTER_JARS)).as(command).isEqualTo(expected.contains("cluster"));
        assertThat(command).endsWith(" org.spanforest.cli.Main " + arguments);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y                            | true
            id;"X";"Y";"Z"                 | true
            name,stop_lat,stop_lon         | true
            decimalLatitude,decimalLongitude | true
            Easting,Northing               | true
            NODE_COORD_SECTION             | true
            source,target,latency          | false
            Latvia,London,7                | false
            x1,y1,3                        | false
            """)
    void tableOfPointsKeepsTheOptimiserWithoutAFlag(String header, boolean points) throws Exception {
        byte[] table = ("# made by hand\n" + header + "\r\n" + "1.5,2.5\n".repeat(20_000)).getBytes(UTF_8);
        Files.write(root.resolve("table.csv"), table);
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(root.resolve("table.gz")))) {
            packed.write(table);
        }
        for (String file : List.of("table.csv", "table.gz")) {
            assertThat(launch("", "solve", file, "--maximum")).contains(points ? TUNED_OPTIMISER : NO_OPTIMISER);
        }
    }

    @Test
    void usersOptionsComeLastAndMayChooseTheCollector() throws Exception {
        assertThat(launch("-XX:+UseG1GC -Xmx1g", "solve", "small.csv"))
                .contains(" -XX:+UseG1GC -Xmx1g -cp ")
                .doesNotContain(SERIAL);
    }

    @Test
    void archiveIsMadeOnceForEachJvmHoweverOldItsFileIs() throws Exception {
        launch("", "--version");
        assertThat(launch("", "--version")).contains("-XX:SharedArchiveFile=");
        assertThat(root.resolve("archives")).hasContent("first");

        Files.delete(root.resolve("jdk"));
        Files.createSymbolicLink(root.resolve("jdk"), standIn("second"));
        launch("", "--version");
        assertThat(root.resolve("archives")).hasContent("first\nsecond");

        Files.setLastModifiedTime(root.resolve("second/bin/java"), FileTime.fromMillis(0));
        launch("", "--version");
        assertThat(root.resolve("archives")).hasContent("first\nsecond\nsecond");
    }

    /** Returns the home of a JVM that notes each archive which it makes. */
    private Path standIn(String name) throws IOException {
        Path java = Files.createDirectories(root.resolve(name + "/bin")).resolve("java");
        Files.writeString(java, """
                #!/bin/sh
                case "$*" in *-Xshare:dump*)
                  echo %s >>archives
                  for word; do case $word in -XX:SharedArchiveFile=*) echo archive >"${word#*=}";; esac; done
                esac
                printf %%s "$*"
                """.formatted(name));
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Files.setLastModifiedTime(java, LONG_AGO);
        return root.resolve(name);
    }

    private String launch(String javaOptions, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "spanforest")
                .directory(root.toFile())
                .redirectErrorStream(true);
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().putAll(Map.of("JAVA_HOME", root.resolve("jdk").toString(), "JAVA_OPTS", javaOptions));
        Process launcher = builder.start();
        String printed = new String(launcher.getInputStream().readAllBytes(), UTF_8);
        assertThat(launcher.waitFor()).as(printed).isZero();
        return printed;
    }
}
