package org.spanforest.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.testing.Damage;
import org.spanforest.testing.NpyFiles;
import org.spanforest.testing.Texts;
import org.spanforest.text.Escapes;

/** However a sample of any format is damaged, it gets an answer or a refusal in one line. */
class DamagedFilesTest {
    private static final int ROUNDS = Integer.getInteger("damage.rounds", 25);

    @ParameterizedTest
    @ValueSource(strings = {"/files.txt", "/distances.txt"})
    void text(String samples) throws IOException {
        for (SampleFile sample : SampleFile.all(samples)) {
            damage(sample.name(), sample.options(), sample.text().getBytes(UTF_8), ROUNDS);
        }
    }

    @Test
    void samplesCoverEveryFormatOfText() throws IOException {
        assertThat(Stream.concat(SampleFile.all().stream(), SampleFile.all("/distances.txt").stream())
                        .flatMap(sample -> Format.named(sample.expected().split(" ")[0]).stream()))
                .containsAll(EnumSet.complementOf(EnumSet.of(Format.DOT, Format.NPY)));
    }

    @Test
    void binary() throws IOException {
        byte[] points = NpyFiles.bytes(new double[] {0, 0, 3, 4, 6, 8}, 2);
        byte[] square = NpyFiles.bytes(new double[] {0, 1, 1, 0}, 2);
        for (byte[] file : List.of(
                points,
                square,
                NpyFiles.pipedArchive(points),
                Texts.gzip(points),
                "1 2 3\n".getBytes(StandardCharsets.UTF_16))) {
            damage("binary", "", file, 10 * ROUNDS);
        }
    }

    private static void damage(String name, String options, byte[] file, int rounds) {
        Random random = new Random(Arrays.hashCode(file));
        for (int round = 0; round < rounds; round++) {
            byte[] damaged = Damage.to(file, random);
            Throwable failure =
                    catchThrowable(() -> Texts.reader(options).readInput(List.of(Texts.source(name, damaged))));
            if (failure != null) {
                assertThat(failure)
                        .as(() -> name + " " + options + ": " + Escapes.json(new String(damaged, ISO_8859_1)))
                        .isInstanceOf(GraphReadException.class)
                        .hasMessageMatching(Pattern.quote(name) + ": [^\n\r]+")
                        .message()
                        .doesNotContain("cannot read: ", "Exception");
            }
        }
    }
}
