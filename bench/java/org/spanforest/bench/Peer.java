package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Another program. It reports its own solve times, which leave reading out. */
interface Peer {
    int REPEATS = 5;

    /** Returns the milliseconds of a few solves. Fails unless the program finds this total. */
    List<Double> time(PeerFiles files, long total) throws IOException, InterruptedException;

    static Peer pbbs(Path program, int threads) {
        return (files, total) -> {
            String output = run(threads, program, "-r", REPEATS, "-o", files.answer(), files.edgeArray());
            try (Stream<String> lines = Files.lines(files.answer())) {
                long found = lines.skip(1)
                        .mapToLong(edge -> files.graph().exactWeight(Long.parseLong(edge)))
                        .sum();
                assertThat(found).as("the total of %s", program).isEqualTo(total);
            }
            return millisAfter("Parlay time:", output);
        };
    }

    static Peer gbbs(Path program, int threads) {
        return (files, total) -> {
            String output = run(threads, program, "-s", "-rounds", REPEATS, files.adjacency());

            assertThat(Programs.numbersAfter("total weight =", output)).containsOnly((double) total);
            return millisAfter("### Running Time:", output);
        };
    }

    static Peer scipy() {
        return (files, total) -> {
            String output = Programs.output(Programs.python(
                    "scipy_warm.py", files.edgeArray(), files.graph().vertexCount(), 2));
            assertThat(Programs.numbersAfter("total", output)).containsOnly((double) total);
            return millisAfter("seconds", output);
        };
    }

    private static String run(int threads, Object... command) throws IOException, InterruptedException {
        ProcessBuilder program = Programs.command(command);
        program.environment().put("PARLAY_NUM_THREADS", Integer.toString(threads));
        return Programs.output(program);
    }

    private static List<Double> millisAfter(String label, String output) {
        return Programs.numbersAfter(label, output).stream()
                .map(seconds -> 1000 * seconds)
                .toList();
    }
}
