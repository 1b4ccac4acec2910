package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Graph;
import org.spanforest.io.write.SafeFile;
import org.spanforest.testing.Texts;

class GraphWriterTest {
    @TempDir
    Path folder;

    @Test
    void labelsStayText() throws IOException {
        LabeledGraph read = Texts.read("from,to,w\n=SUM(A1),-5,1\n\"<a&\"\"b\\\",@x,-2\n");
        assertThat(written(read, Format.CSV))
                .isEqualTo("source,target,weight\n\"'=SUM(A1)\",-5,1\n\"<a&\"\"b\\\",'@x,-2\n");
        assertThat(written(read, Format.GRAPHML)).contains("<node id=\"&lt;a&amp;&#34;b\\\"/>");
        assertThat(written(read, Format.DOT)).contains("\"<a&amp;\\\"b\\\\\" -- \"@x\" [label=\"-2\"];");
    }

    @Test
    void numberedFormatsKeepIdsFromOne() throws IOException {
        assertThat(written(Texts.read("2 1 5\n3 2 0.5\n"), Format.DIMACS))
                .isEqualTo("p sp 3 2\na 2 1 5.0\na 3 2 0.5\n");
        assertThat(written(Texts.read("0 9 5\n"), Format.MATRIX_MARKET))
                .endsWith("% spanforest-label 2 9\n2 2 1\n1 2 5\n");
    }

    @ParameterizedTest
    @EnumSource(names = {"EDGE_LIST", "CSV", "TSV", "DIMACS", "MATRIX_MARKET", "GRAPHML"})
    void generatedGraphReadsBackThroughGzip(Format format) throws IOException {
        GraphGenerator generator = GraphGenerator.random(3000, 7, 1);
        Path file = folder.resolve("graph." + format + ".gz");
        GraphWriter.of(format).write(generator, file);
        Graph expected = generator.toGraph();
        Graph read = GraphReader.create().read(file).graph();
        assertThat(LongStream.range(0, read.edgeCount()).mapToObj(read::edge))
                .isEqualTo(LongStream.range(0, expected.edgeCount())
                        .mapToObj(expected::edge)
                        .toList());
    }

    @Test
    void failedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("forest.graphml"), "old");
        LabeledGraph read = Texts.read("a,bell\u0007s,1\n");
        assertThatThrownBy(() -> GraphWriter.of(Format.GRAPHML).write(read.graph(), read.labels(), file))
                .hasMessageContaining("control character");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("forest.graphml");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void replacingKeepsALinkAndPermissions() throws IOException {
        Path file = Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("private"), "old"), PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        SafeFile.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    private static String written(LabeledGraph read, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        GraphWriter.of(format).write(read.graph(), read.labels(), out);
        return out.toString(UTF_8);
    }
}
