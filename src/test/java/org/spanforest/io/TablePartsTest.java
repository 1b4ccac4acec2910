package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.Objective;
import org.spanforest.io.read.IncrementalReader;
import org.spanforest.io.read.SkippedEdges;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Texts;

/** Several files of one table get one reading, or a refusal that names both. A bar stands for the end of a line. */
class TablePartsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
            id,from,to,km|7,1,2,5 : 8,2,3,6             :              : 1~2=5 2~3=6 : given the columns of first
            id,from,to,km|7,1,2,5 : 8,2,3,6             : source=from target=to weight=km : 1~2=5 2~3=6 :
            from,to,km|a,b,5      : b,c,6               :              : a~b=5 b~c=6 :
            from,to|a,b           : b,c                 :              : a~b=1 b~c=1 :
            from,to,note|a,b,x    : b,c,y               :              : a~b=1 b~c=1 : given the columns of first
            km,from,to|5,a,b      : b,c,6               :              : a~b=5 b~c=6 :
            from,to,km|a,b,5      : to,km,from|c,6,b    :              : a~b=5 b~c=6 :
            from,to,km|a,b,5      : from,to,km|b,c,     : skip-missing : a~b=5       :
            from,to,km            : from,to,km|a,b,5    :              : a~b=5       :
            ''                    : from,to,km|a,b,5    : weight=km    : a~b=5       :
            '# nothing'           : from,to,km|a,b,5    : weight=km    : a~b=5       :
            p sp 2 1|a 1 2 5      : ''                  : format=dimacs : 1~2=5      :
            1 2 5                 : 2 3                 :              : 1~2=5 2~3=1 : only one of it and first
            """)
    void partsAreReadAlike(String first, String second, String options, String edges, String guess) throws IOException {
        LabeledGraph read = Texts.reader(options).read(List.of(part("first", first), part("second", second)));
        assertThat(String.join(" ", Texts.edges(read))).isEqualTo(edges);
        assertThat(read.guesses())
                .hasSize(guess == null ? 0 : 1)
                .allMatch(made -> made.message().contains(guess));
    }

    @Test
    void laterHeaderThatContradictsAPartWithoutOneIsRefused() {
        assertThatThrownBy(() ->
                        Texts.reader("").read(List.of(part("first", "1,2,5"), part("second", "km,from,to|6,2,3"))))
                .hasMessageStartingWith("second: it has the columns of first, but they would be given other roles");
    }

    @Test
    void partWithoutWeightsDoesNotWeighOneAnEdge() {
        String empty = "from,to,km|a,b,";
        String filled = "from,to,km|b,c,6";
        assertThatThrownBy(() -> Texts.reader("").read(List.of(part("first", empty), part("second", filled))))
                .hasMessageMatching("second: it has the columns of first.* --weight none, or .* --weight 3");
        assertThatThrownBy(() -> Texts.reader("").read(List.of(part("first", filled), part("second", empty))))
                .hasMessageStartingWith("second: line 2: the weight is missing");
    }

    @Test
    void partsThatWereReadApartAreRefusedTogetherIfTheyDisagree() throws IOException {
        IncrementalReader merged = new IncrementalReader(Texts.reader(""), new SkippedEdges());
        merged.mergeFrom(readElsewhere("first", "km,from,to|5,1,2"));
        merged.mergeFrom(readElsewhere("header alone", "km,from,to"));
        merged.mergeFrom(readElsewhere("own header", "from,to,kind|1,2,3"));
        assertThat(merged.files().get(2).guesses()).singleElement().asString().contains("--weight kind");
        assertThat(merged.files().get(2).preview()).isNotEmpty();
        assertThatThrownBy(() -> merged.mergeFrom(readElsewhere("second", "6,2,3")))
                .isInstanceOf(GraphReadException.class)
                .hasMessage("second: it has the columns of first, but they would be given other roles; to read"
                        + " both alike, give"
                        + " --source 2 --target 3 --weight 1, or --source 1 --target 2 --weight 3");
    }

    @Test
    void rowsOfAPartWithoutAHeaderAreCopiedUnderTheFirstPartsHeader() throws IOException {
        GraphReader reader = Texts.reader("no-edge=-1");
        List<GraphSource> parts =
                List.of(part("first", "id,from,to,km|7,1,2,5|8,1,4,-1"), part("second", "9,2,3,6|5,1,3,9"));
        try (SourceRows rows = SourceRows.keep(reader, parts)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            rows.write(OneThread.solve(reader.read(rows.sources()).graph(), Objective.MINIMUM), out);
            assertThat(out.toString(UTF_8)).isEqualTo("id,from,to,km\n7,1,2,5\n9,2,3,6\n");
        }
    }

    private static DataInput readElsewhere(String name, String text) throws IOException {
        IncrementalReader reader = new IncrementalReader(Texts.reader(""), new SkippedEdges());
        reader.read(part(name, text));
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        reader.writeTo(new DataOutputStream(read));
        return received(read);
    }

    private static DataInput received(ByteArrayOutputStream sent) {
        return new DataInputStream(new ByteArrayInputStream(sent.toByteArray()));
    }

    private static GraphSource part(String name, String text) {
        return Texts.source(name, text.replace('|', '\n'));
    }
}
