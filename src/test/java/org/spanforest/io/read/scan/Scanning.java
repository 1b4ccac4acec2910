package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.bytes.DecodedInput;

/** Puts a cursor on some text. */
final class Scanning {
    private Scanning() {}

    static Lines lines(String text) throws IOException {
        return lines(text, 64);
    }

    static Lines lines(String text, int blockBytes) throws IOException {
        return lines(new ByteArrayInputStream(text.getBytes(UTF_8)), blockBytes);
    }

    static Lines lines(InputStream stream, int blockBytes) throws IOException {
        return new Lines(new DecodedInput(new ByteSource("text", null, stream), null, count -> {}), blockBytes);
    }

    /** Spells out the characters that a table of cases cannot show. */
    static String unescape(String text) {
        return text.replace("\\n", "\n")
                .replace("\\r", "\r")
                .replace("\\t", "\t")
                .replace("<nbsp>", "\u00a0")
                .replace("<bom>", "\ufeff")
                .replace('·', ' ');
    }
}
