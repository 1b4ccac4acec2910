package org.spanforest.io.formats;

import java.io.IOException;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.scan.Lines;
import org.spanforest.text.Escapes;

/** The words, numbers, strings and brackets of GML. */
final class GmlTokens {
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}|#[xX]\\p{XDigit}{1,6}|\\w+);");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

    /** What a token is. */
    enum Kind {
        OPEN,
        CLOSE,
        WORD,
        STRING,
        END
    }

    private final Lines lines;
    private int at;
    private String text = "";

    GmlTokens(Lines lines) {
        this.lines = lines;
    }

    /** Of the last word or string. */
    String text() {
        return text;
    }

    Kind next() throws IOException {
        while (at == lines.end || (lines.bytes[at] & 0xFF) <= ' ' || lines.bytes[at] == '#') {
            if (at < lines.end && lines.bytes[at] != '#') {
                at++;
            } else if (lines.next()) {
                at = lines.start;
            } else {
                return Kind.END;
            }
        }
        int start = at;
        return switch (lines.bytes[at++]) {
            case '[' -> Kind.OPEN;
            case ']' -> Kind.CLOSE;
            case '"' -> readString();
            default -> readWord(start);
        };
    }

    private Kind readWord(int start) {
        while ((lines.bytes[at] & 0xFF) > ' ' && "[]\"".indexOf(lines.bytes[at]) < 0) {
            at++;
        }
        text = lines.decode(lines.bytes, start, at);
        return Kind.WORD;
    }

    private Kind readString() throws IOException {
        long opened = lines.number();
        StringBuilder string = new StringBuilder();
        int from = at;
        while (lines.bytes[at] != '"') {
            if (at++ == lines.end) {
                string.append(lines.decode(lines.bytes, from, lines.end)).append('\n');
                if (string.length() > Limits.LINE_BYTES || !lines.next()) {
                    throw new BadInput(opened, "a quote is never closed");
                }
                at = lines.start;
                from = at;
            }
        }
        string.append(lines.decode(lines.bytes, from, at++));
        text = string.indexOf("&") < 0
                ? string.toString()
                : ENTITY.matcher(string).replaceAll(entity -> Matcher.quoteReplacement(resolve(entity)));
        return Kind.STRING;
    }

    private static String resolve(MatchResult entity) {
        String name = entity.group(1);
        if (!name.startsWith("#")) {
            return NAMED.getOrDefault(name, entity.group());
        }
        int point = Character.isDigit(name.charAt(1))
                ? Integer.parseInt(name.substring(1))
                : Integer.parseInt(name.substring(2), 16);
        return Character.isValidCodePoint(point) && Escapes.fitsXml(point) ? Character.toString(point) : entity.group();
    }
}
