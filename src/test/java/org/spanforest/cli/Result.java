package org.spanforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.spanforest.cli.output.Console;

/** What the command line did, when run in this process. */
record Result(int code, String out, String err) {
    JsonNode json() throws IOException {
        assertThat(code).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }

    static Result run(String arguments) {
        return run(arguments, "");
    }

    static Result run(String arguments, String input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false),
                level -> {},
                arguments.split(" "));
        return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
    }
}
