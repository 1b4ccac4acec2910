package org.spanforest.io.format.gml;

import java.io.IOException;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.scan.Lines;

/** The words, numbers, strings and brackets of GML. */
final class GmlTokens {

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

    /** Returns the text of the last word or string. */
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
                Limits.checkQuoted(string.length(), opened);
                if (!lines.next()) {
                    throw new BadInput(opened, "a quote is never closed");
                }
                at = lines.start;
                from = at;
            }
        }
        string.append(lines.decode(lines.bytes, from, at++));
        text = string.indexOf("&") < 0 ? string.toString() : HtmlEntities.decode(string);
        return Kind.STRING;
    }
}
