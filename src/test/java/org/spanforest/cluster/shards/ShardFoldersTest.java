package org.spanforest.cluster.shards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Guess;
import org.spanforest.stream.StreamedForest;

/** What a name stands for. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ShardFoldersTest extends NodesInOneSystem {
    @Test
    void markersAndEmptyPartsOfSparkAreNoObstacle() throws Exception {
        write("a/g/_SUCCESS", "");
        write("a/g/_temporary/0/part-9.csv", "from,to,km\n1,2,0\n");
        write("a/g/part-0.csv", "");
        write("a/g/part-1.csv", "from,to,km\n");
        write("a/g/part-2.csv", "\n");
        write("a/g/part-3.csv", "from,to,km\n1,2,5\n");
        write("a/g/part-4.csv", "");
        node("a");

        for (String name : List.of("g", "g/*")) {
            StreamedForest result = solve(READER.withStrict(true), name);
            assertThat(result.forest().totalWeight()).isEqualTo(5);
            assertThat(result.files()).hasSize(5);
        }
        assertThatThrownBy(() -> solve(READER, "g/*/*/*")).hasMessageContaining("no such file");
        assertThat(solve(READER, "g/_t*/*/*").forest().totalWeight()).isZero();
    }

    @Test
    void whatAFolderLeavesOutIsWarnedOfUnlessItIsNamedToo() throws Exception {
        for (String name : List.of("g/0", "g/_1", "g/a/2", "g/b/3", "g/c/4", "g/d/5")) {
            write("a/" + name, "from,to,km\n1,2,5\n");
        }
        assertThat(new ProcessBuilder("mkfifo", top.resolve("a/g/pipe").toString())
                        .start()
                        .waitFor())
                .isZero();
        node("a");

        assertThat(solve(READER, "g").guesses())
                .map(Guess::toString)
                .containsExactly(
                        "g: subfolders were left out: g/a, g/b, g/c and 1 more; name them, or write a * for each level",
                        "g: files whose names start with _ were left out: g/_1; if one of them is a shard,"
                                + " give its name",
                        "g: entries that are not regular files were left out: g/pipe");
        StreamedForest all = solve(READER, "g", "g/_1", "g/*/*");
        assertThat(all.files())
                .map(FileSummary::name)
                .containsExactly("g/0", "g/_1", "g/a/2", "g/b/3", "g/c/4", "g/d/5");
        assertThat(all.guesses()).singleElement().asString().contains("g/pipe");
        assertThatThrownBy(() -> solve(READER.withStrict(true), "g")).hasMessageContainingAll("no guess", "g/a");
        assertThatThrownBy(() -> solve(READER, "."))
                .hasMessageContainingAll("no such file", "subfolders were left out: g");
    }

    @ParameterizedTest
    @CsvSource({
        "g/1, outside/1, g",
        "g/1, absent, g",
        "g/1, outside/1, */?",
        "g, outside, g",
        "g, outside, g/*",
        "h, outside, */0",
        "g/1, outside/1, g/1"
    })
    void linkToTheOutsideIsRefusedThoughAnotherNodeHasTheFolder(String link, String target, String name)
            throws Exception {
        write("outside/1", "from,to,km\n2,3,1\n");
        write("b/g/0", "from,to,km\n1,2,5\n");
        Files.createDirectories(top.resolve("a/" + link).getParent());
        Files.createSymbolicLink(top.resolve("a/" + link), top.resolve(target));
        node("a");
        node("b");

        assertThatThrownBy(() -> solve(READER, name))
                .hasMessageContaining(
                        name + ": a link leads outside the data folder, or nowhere: " + link + " on the node");
        assertThat(solve(READER, "g/0").forest().totalWeight()).isEqualTo(5);
    }

    /** Each file has an empty marker behind it, which gives no entry, so some page ends before one. */
    @Test
    void folderOfManyMessagesIsListedOnceAndInOrder() throws Exception {
        List<String> names =
                IntStream.range(1000, 1600).mapToObj(part -> "g/" + part + "/A").toList();
        for (String name : names) {
            write("a/" + name, "");
            write("a/" + name.replace("A", "_SUCCESS"), "");
        }
        ShardWork work = new ShardWork(top.resolve("a"), solver);

        List<String> listed = new ArrayList<>();
        int pages = 0;
        for (boolean hasMore = true; hasMore && pages < 10; pages++) {
            String after = listed.isEmpty() ? "" : listed.get(listed.size() - 1);
            Protocol.Found found =
                    (Protocol.Found) work.run(new Protocol.Find(task(), "g/*/*", false, after), bytes -> {})
                            .reply();
            found.entries().forEach(entry -> listed.add(entry.name()));
            hasMore = found.hasMore();
        }

        assertThat(listed).isEqualTo(names);
        assertThat(pages).isEqualTo(3);
    }

    @Test
    void nameOfAFileHereAndAFolderThereIsRefused() throws Exception {
        write("a/g", "from,to,km\n1,2,5\n");
        write("b/g/0", "from,to,km\n2,3,5\n");
        node("a");
        node("b");

        assertThatThrownBy(() -> solve(READER, "g"))
                .hasMessageContaining("a file on one node, and a folder on another");
    }
}
