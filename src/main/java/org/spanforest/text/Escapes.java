package org.spanforest.text;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Quoting for each language that a label can end up in. */
public final class Escapes {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    private Escapes() {}

    /** Escapes content or an attribute's value. What XML cannot hold becomes U+FFFD. */
    public static String xml(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            switch (point) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"', '\'', '\t', '\n', '\r' ->
                    escaped.append("&#").append(point).append(';');
                default -> escaped.appendCodePoint(fitsXml(point) ? point : '\uFFFD');
            }
        });
        return escaped.toString();
    }

    public static boolean fitsXml(int point) {
        return point < ' '
                ? point == '\t' || point == '\n' || point == '\r'
                : point != 0xFFFE && point != 0xFFFF && Character.getType(point) != Character.SURROGATE;
    }

    /** Returns a JSON string in plain ASCII, so that it survives any terminal's encoding. */
    public static String json(String text) {
        StringBuilder escaped = new StringBuilder("\"");
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (next == '"' || next == '\\') {
                escaped.append('\\').append(next);
            } else if (next < ' ' || next > '~') {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else {
                escaped.append(next);
            }
        }
        return escaped.append('"').toString();
    }

    /** Returns a DOT string. Graphviz would read a lone backslash or an ampersand as markup. */
    public static String dot(String text) {
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
        return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
    }

    /** Returns a field of a table, in quotes unless every reader would take it whole without them. */
    public static String field(String text) {
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (!Character.isLetterOrDigit(next) && "_-.+:'=@".indexOf(next) < 0) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }

    /**
     * Returns a field between blanks. Other programs keep the quotes, so there are none unless a reader would go wrong.
     */
    public static String word(String text) {
        boolean marked = text.isEmpty()
                || "\"#%{[*`~".indexOf(text.charAt(0)) >= 0
                || text.startsWith("//")
                || (text.startsWith("(") && !text.contains(")"));
        for (int index = 0; !marked && index < text.length(); index++) {
            char next = text.charAt(index);
            marked = next <= ' ' || next == '\uFEFF' || Character.isSpaceChar(next);
        }
        return marked ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** Returns a cell of a CSV or TSV file. An apostrophe in front keeps a spreadsheet from running it. */
    public static String cell(String text) {
        return field(isFormulaOrGuarded(text) ? "'" + text : text);
    }

    /** Undoes the guard of {@link #cell}. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && isFormulaOrGuarded(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** Text that only looks guarded is guarded too, so that the guard can be undone. */
    public static boolean isFormulaOrGuarded(String text) {
        if (!text.isEmpty() && Character.isLetterOrDigit(text.charAt(0))) {
            return false;
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\'') {
            start++;
        }
        String rest = text.substring(start);
        String visible = rest.stripLeading();
        return rest.startsWith("\t")
                || rest.startsWith("\r")
                || (!visible.isEmpty()
                        && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0
                        && !NUMBER.matcher(rest).matches());
    }

    /** Returns text for a one-line message: short, and in quotes. */
    public static String excerpt(String text) {
        return "'" + oneLine(text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
    }

    /** Replaces line breaks, and whatever else a terminal would act on. */
    public static String oneLine(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int index = 0; index < text.length(); index++) {
            safe.append(Character.isISOControl(text.charAt(index)) ? ' ' : text.charAt(index));
        }
        return safe.toString();
    }
}
