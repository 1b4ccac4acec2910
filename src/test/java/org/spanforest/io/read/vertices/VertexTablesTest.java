package org.spanforest.io.read.vertices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.io.read.scan.NameCell;

/** The tables of names and of ids, under collisions and across the sizes at which they grow. */
class VertexTablesTest {
    /** Every name gets the same hash, the last slot's, and most differ from another in one byte alone. */
    @Test
    void namesThatCollideAreToldApartByEveryByte() {
        List<byte[]> names = new ArrayList<>();
        for (int length : new int[] {1, 7, 8, 9, 16, 17, 254, 255, 256}) {
            for (int changed = -1; changed < length; changed++) {
                names.add(
                        ("x".repeat(Math.max(0, changed)) + (changed < 0 ? "" : "y") + "x".repeat(length - changed - 1))
                                .getBytes(UTF_8));
            }
        }
        int hash = (1 << NameCell.HASH_BITS) - 1;
        NameTable table = new NameTable();
        for (int number = 0; number < names.size(); number++) {
            byte[] name = names.get(number);
            assertThat(table.find(name, 0, name.length, hash)).isEqualTo(NameTable.ABSENT);
            table.add(name, 0, name.length, hash, number);
        }
        assertThat(names.stream().map(name -> table.find(name, 0, name.length, hash)))
                .isEqualTo(IntStream.range(0, names.size()).boxed().toList());
    }

    @Test
    void namesAroundTheSizeOfAPageComeBackWhole() {
        NameTable table = new NameTable();
        Map<Long, String> byPlace = new LinkedHashMap<>();
        IntStream.concat(IntStream.range(0, 1500), IntStream.range((1 << 18) - 16, (1 << 18) + 2))
                .mapToObj(length -> ("" + (char) ('a' + length % 26)).repeat(length))
                .flatMap(name -> Stream.of(name, "between " + name.length()))
                .forEach(name -> {
                    byte[] bytes = name.getBytes(UTF_8);
                    byPlace.put(
                            table.add(bytes, 0, bytes.length, NameCell.hash(bytes, 0, bytes.length), byPlace.size()),
                            name);
                });
        assertThat(byPlace).hasSize(2 * 1518);
        int number = 0;
        for (Map.Entry<Long, String> entry : byPlace.entrySet()) {
            assertThat(table.text(entry.getKey())).isEqualTo(entry.getValue());
            assertThat(table.find(entry.getValue())).isEqualTo(number++);
        }
    }

    /** The ids start in the array or beyond it, and are dense enough for it to grow, or too sparse. */
    @ParameterizedTest
    @CsvSource({"0, 1", "1000, 1", "-3000, 1", "1023, 3", "0, 4", "0, 5", "-4611686018427387904, 1125899906842624"})
    void idsKeepTheirVerticesWhileTheIndexIsRebuilt(long first, long step) {
        long[] ids =
                LongStream.range(0, 6000).map(index -> first + index * step).toArray();
        IntegerIndex index = new IntegerIndex();
        for (int vertex = 0; vertex < ids.length; vertex++) {
            assertThat(index.find(ids[vertex], ids)).isEqualTo(-1);
            index.add(vertex, ids);
        }
        int[] vertices = IntStream.range(0, ids.length).toArray();
        assertThat(Arrays.stream(ids).mapToInt(id -> index.find(id, ids)).toArray())
                .isEqualTo(vertices);
        assertThat(index.ascending(ids)).isEqualTo(vertices);
    }
}
