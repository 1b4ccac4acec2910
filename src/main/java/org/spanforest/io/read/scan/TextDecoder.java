package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;

/** Decodes a piece of text as UTF-8 if it is that, and otherwise as Windows-1252. */
final class TextDecoder {
    private boolean usedLegacyEncoding;

    String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        if (text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, from, to))) {
            return text;
        }
        usedLegacyEncoding = true;
        char[] chars = new String(bytes, from, to - from, Charset.forName("windows-1252")).toCharArray();
        for (int index = 0; index < chars.length; index++) {
            // Five bytes have no character, and must not make different labels equal.
            chars[index] = chars[index] == '\uFFFD' ? (char) (bytes[from + index] & 0xFF) : chars[index];
        }
        return new String(chars);
    }

    boolean usedLegacyEncoding() {
        return usedLegacyEncoding;
    }
}
