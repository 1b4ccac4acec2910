package org.spanforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.testing.Texts;

/** What a reader tells its caller, also of rows far below those from which it guessed. */
class AdviceTest {

    @Test
    void libraryIsAdvisedOfMethodsAndNotOfFlags() throws IOException {
        GraphReader reader = GraphReader.create();
        assertThat(catchThrowableOfType(
                        GraphReadException.class,
                        () -> reader.read(List.of(Texts.source("f", "from,to,km,--x\na,b,1,2")))))
                .hasMessage("f: the weight could be any of 'km', '--x'; give withWeight(\"km\"),"
                        + " or withWeight(\"4\"), or withWeight(\"none\")")
                .matches(refused -> refused.preview().size() == 3);
        assertThat(reader.read(List.of(Texts.source("f", "desde,hasta\na,b"))).guesses())
                .singleElement()
                .hasToString("f: line 1 was taken as an edge, but could be a header;"
                        + " give withHeader(false) if that is right, or else withHeader(true)");
        assertThatThrownBy(() -> reader.read(List.of(Texts.source("f", "1: 2\n2: 3"))))
                .hasMessageEndingWith("withFormat(Format.EDGE_LIST)");
        for (Option option : Option.values()) {
            assertThat(GraphReader.class.getMethods())
                    .anyMatch(
                            method -> method.getName().equals(Message.of(option).withMethods()));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> reader.withNoEdge("x"));
        assertThatIllegalArgumentException().isThrownBy(() -> reader.withDecimalMark(';'));
    }

    @Test
    void weightThatFirstAppearsDeepInATableIsRefused() {
        assertThatThrownBy(() -> Texts.read("from,to,km\n" + "1,2,\n".repeat(500) + "1,2,5\n"))
                .hasMessageContaining("line 502: column 3 has a number here");
    }

    @Test
    void laterRowsAreHeldToWhatTheFirstSuggested() throws IOException {
        assertThatThrownBy(() -> Texts.read("from,to,lanes,km\n" + "1,2,3,\n".repeat(500) + "1,2,3,5\n"))
                .hasMessageEndingWith("line 502: column 4 has a number here, but not in the first rows;"
                        + " give --weight 4, or --weight lanes");
        assertThatThrownBy(() -> Texts.read("from,to\n" + "a,b\n".repeat(500) + "to,from\n"))
                .hasMessageContaining("line 502: the header comes again");
        String nodes =
                IntStream.range(0, 300).mapToObj(id -> id + " n" + id + "\n").collect(Collectors.joining());
        assertThatThrownBy(() -> Texts.read("300\n" + nodes + "1\n1 2 5\n"))
                .hasMessageContaining("a section of edges starts here");
        String named = IntStream.range(0, 300)
                .mapToObj(id -> id + "," + (id + 1) + ",n" + id % 250 + ",n" + (id + 1) % 250 + "\n")
                .collect(Collectors.joining());
        assertThat(Texts.read("fromPlaceId,toPlaceId,fromName,toName\n" + named)
                        .graph()
                        .vertexCount())
                .isEqualTo(301);
    }

    @Test
    void markerOfNoEdgeIsFoundAmongManyPlainRows() throws IOException {
        LabeledGraph read =
                Texts.reader("no-edge=9999").read(List.of(Texts.source("f", "1 2 3\n2 3 9999\n".repeat(50_000))));
        assertThat(List.of(read.graph().edgeCount(), read.files().get(0).skipped()))
                .containsOnly(50_000L);
        assertThat(read.graph().vertexCount()).isEqualTo(3);
    }

    @Test
    void similarLabelsAreWarnedOfOnceInTheFileThatHasTheSecond() throws IOException {
        LabeledGraph read = GraphReader.create()
                .read(List.of(
                        Texts.source("first", "from,to\nA\u00a01,B\u00a01\n"),
                        Texts.source("second", "from,to\nA 1,B 1\n"),
                        Texts.source("third", "from,to\nC,D\n")));

        assertThat(read.guesses()).singleElement().extracting(Guess::source).isEqualTo("second");
    }

    /** Java 24 lowered the XML parser's limits to 100,000 entities and 200 attributes. */
    @Test
    void graphmlMayHaveAnyNumberOfEntitiesAndManyAttributes() throws IOException {
        String attributes =
                IntStream.range(0, 300).mapToObj(index -> " a" + index + "=''").collect(Collectors.joining());
        String edges = "<edge source='a&amp;b' target='c'><data key='note'>&lt;&amp;</data></edge>".repeat(50_000);

        assertThat(Texts.read("<graphml><graph" + attributes + ">" + edges + "</graph></graphml>")
                        .graph()
                        .edgeCount())
                .isEqualTo(50_000);
    }
}
