package org.spanforest.io.read.scan;

import java.io.IOException;

/** Tells the quotes that spreadsheets put around a TSV's fields from those that are text, as in a database's dump. */
final class BareQuotes {
    private BareQuotes() {}

    /**
     * Returns whether the quote that starts a field is text. It is if more text follows its partner, or if it has none
     * on this line or the next, and both lines are rows of one width without it.
     */
    static boolean isBare(Lines lines, int quote) throws IOException {
        // A spreadsheet would take the quote off a copied row, and run what follows.
        if ("=+-@".indexOf(lines.bytes[quote + 1]) >= 0) {
            return false;
        }
        int partner = partner(lines.bytes, quote + 1, lines.end);
        if (partner < lines.end) {
            return !endsField(lines.bytes, partner + 1, lines.end) && hasTab(lines, quote);
        }
        int tabs = tabs(lines.bytes, lines.start, lines.end);
        byte[] next = lines.peek();
        if (next == null || tabs == 0) {
            return tabs > 0;
        }
        partner = partner(next, 0, next.length);
        return tabs(next, 0, next.length) == tabs
                && (partner == next.length || !endsField(next, partner + 1, next.length));
    }

    /** Returns the place of the first quote that is not doubled, or the end. */
    private static int partner(byte[] line, int from, int end) {
        int at = from;
        while (at < end && (line[at] != '"' || (at + 1 < end && line[at + 1] == '"'))) {
            at += line[at] == '"' ? 2 : 1;
        }
        return at;
    }

    private static boolean endsField(byte[] line, int from, int end) {
        int at = from;
        while (at < end && line[at] == ' ') {
            at++;
        }
        return at == end || (line[at] & 0xFF) < ' ' || line[at] == (byte) 0xC2;
    }

    /** Looks only as far as the nearest tab, since a row may have a bare quote in each of its many fields. */
    private static boolean hasTab(Lines lines, int quote) {
        for (int at = quote; at >= lines.start; at--) {
            if (lines.bytes[at] == '\t') {
                return true;
            }
        }
        return tabs(lines.bytes, quote, lines.end) > 0;
    }

    private static int tabs(byte[] line, int from, int end) {
        int tabs = 0;
        for (int at = from; at < end; at++) {
            tabs += line[at] == '\t' ? 1 : 0;
        }
        return tabs;
    }
}
