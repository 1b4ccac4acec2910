package org.spanforest.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Damages a file as editors, pipes and disks do. */
public final class Damage {
    private static final List<String> INSERTIONS = List.of(
            "\"",
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            "#",
            "%",
            "//",
            "-",
            ".",
            "0",
            "1",
            "-1",
            "1e999",
            "2147483648",
            "99999999999999999999",
            "NaN",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "<",
            ">",
            "&",
            ":",
            "*",
            "'",
            "\\",
            "\0",
            "\u00a0",
            "\ufeff",
            "total",
            "\n\n",
            ",,,");

    private Damage() {}

    /** Returns a copy with one to three changes. */
    public static byte[] to(byte[] file, Random random) {
        String text = new String(file, ISO_8859_1);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            text = change(text, random);
        }
        return text.getBytes(ISO_8859_1);
    }

    private static String change(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 3 : 30));
        String insertion =
                new String(INSERTIONS.get(random.nextInt(INSERTIONS.size())).getBytes(UTF_8), ISO_8859_1);
        return switch (random.nextInt(7)) {
            case 0 -> text.substring(0, from);
            case 1 -> text.substring(0, from) + text.substring(to);
            case 2 -> text.substring(0, to) + text.substring(from);
            case 3 -> text.substring(0, from) + insertion + text.substring(from);
            case 4 -> text.substring(0, from) + insertion + text.substring(to);
            case 5 -> text.substring(0, from) + (char) random.nextInt(256) + text.substring(Math.min(to, from + 1));
            default -> withTwoLinesSwapped(text, random);
        };
    }

    private static String withTwoLinesSwapped(String text, Random random) {
        List<String> lines = Arrays.asList(text.split("\n", -1));
        Collections.swap(lines, random.nextInt(lines.size()), random.nextInt(lines.size()));
        return String.join("\n", lines);
    }
}
