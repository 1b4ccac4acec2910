package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.cli.cluster.ClusterClient;
import org.spanforest.cli.command.Solution;
import org.spanforest.io.GraphReader;
import org.spanforest.testing.Texts;

/** The summary stays short. */
class ManyShardsTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1, 1 from n1",
        "12, 3, '2 from n2, 1 from n1'",
        "13, 4, 1 from 1 other node",
        "500, 4, 119316 from 488 other nodes"
    })
    void busiestNodesAreNamedAndTheRestCounted(int nodes, int lines, String end) {
        SortedMap<String, Integer> shards = new TreeMap<>();
        IntStream.rangeClosed(1, nodes).forEach(node -> shards.put("n" + node, node));

        assertThat(ClusterClient.describe(shards))
                .hasLineCount(lines)
                .startsWith("shards   " + nodes + " from n" + nodes)
                .endsWith(end + "\n");
    }

    @ParameterizedTest
    @CsvSource({"10, 10, 'file     1 ('", "11, 2, 'file     1 and 9 more ('", "500, 2, 'file     1 and 498 more ('"})
    void manyFilesThatWereReadAlikeShareALine(int files, int lines, String second) throws IOException {
        String text = Solution.describe(GraphReader.create()
                .read(IntStream.range(0, files)
                        .mapToObj(file ->
                                Texts.source("" + file, "from,to," + (file == 0 ? "cost" : "weight") + "\n1,2,3\n"))
                        .toList()));

        assertThat(text).hasLineCount(lines).startsWith("file     0 (").contains(second);
    }
}
