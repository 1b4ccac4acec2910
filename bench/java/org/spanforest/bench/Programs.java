package org.spanforest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs other processes, and reads numbers from what they print. */
final class Programs {
    private Programs() {}

    static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Arrays.stream(words).map(Object::toString).collect(Collectors.toList()))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    static ProcessBuilder spanforest(String javaOptions, Object... arguments) {
        ProcessBuilder launcher = command(arguments);
        launcher.command().add(0, Scratch.ROOT.resolve("spanforest").toString());
        launcher.environment().put("JAVA_OPTS", javaOptions);
        return launcher;
    }

    static ProcessBuilder python(String script, Object... arguments) {
        ProcessBuilder python = command(arguments);
        python.command()
                .addAll(
                        0,
                        List.of(
                                "python3",
                                Scratch.ROOT.resolve("bench").resolve(script).toString()));
        return python;
    }

    /** Returns the standard output of a program that must succeed. */
    static String output(ProcessBuilder program) throws IOException, InterruptedException {
        return output(program.start());
    }

    static String output(Process process) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("exit code after:%n%s", output).isZero();
        return output;
    }

    static JsonNode json(ProcessBuilder program) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(output(program));
    }

    /** Returns each number that follows a label. There must be one. */
    static List<Double> numbersAfter(String label, String output) {
        List<Double> numbers = Pattern.compile(Pattern.quote(label) + "\\s*(-?[0-9][0-9.e+-]*)")
                .matcher(output)
                .results()
                .map(match -> Double.valueOf(match.group(1)))
                .toList();
        assertThat(numbers).as("'%s' in:%n%s", label, output).isNotEmpty();
        return numbers;
    }
}
