package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class DataFolderTest {
    @TempDir
    Path top;

    private DataFolder folder;

    @BeforeEach
    void layOut() throws IOException {
        Path data = Files.createDirectories(top.resolve("data/sub")).getParent();
        Files.writeString(data.resolve("sub/shard"), "inside");
        Files.writeString(Files.createDirectory(top.resolve("data-private")).resolve("secret"), "outside");
        Files.createSymbolicLink(data.resolve("alias"), Path.of("sub/shard"));
        Files.createSymbolicLink(data.resolve("leak"), top.resolve("data-private/secret"));
        Files.createSymbolicLink(data.resolve("up"), Path.of(".."));
        Files.createSymbolicLink(data.resolve("loop"), Path.of("loop"));
        folder = new DataFolder(Files.createSymbolicLink(top.resolve("mount"), data));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sub/shard", "alias", "./sub/../sub/shard"})
    void opensWhatIsInside(String name) throws IOException {
        assertThat(folder.open(name).orElseThrow()).hasContent("inside");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../data-private/secret",
                "sub/../../data-private/secret",
                "leak",
                "up/data-private/secret",
                "TOP/data-private/secret",
                "TOP/data/sub/shard",
                "loop",
                "sub",
                "",
                "nul\0"
            })
    void opensNothingElse(String name) throws IOException {
        assertThat(folder.open(name.replace("TOP", top.toString()))).isEmpty();
    }
}
