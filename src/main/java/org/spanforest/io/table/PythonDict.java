package org.spanforest.io.table;

import java.util.LinkedHashMap;
import java.util.Map;
import org.spanforest.io.read.BadInput;

/** Reads the attributes that NetworkX writes behind an edge, such as <code>{'weight': 3, 'tags': [1, 2]}</code>. */
final class PythonDict {
    private PythonDict() {}

    static Map<String, String> parse(String text) {
        if (!text.startsWith("{") || !text.endsWith("}")) {
            throw new BadInput("attributes in braces must follow the two vertices, as they do in the other rows");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int at = 1; at < text.length() - 1; ) {
            int colon = next(text, at, ':');
            int comma = next(text, Math.min(colon + 1, text.length() - 1), ',');
            if (colon < comma) {
                attributes.put(plain(text.substring(at, colon)), plain(text.substring(colon + 1, comma)));
            }
            at = comma + 1;
        }
        return attributes;
    }

    /** Returns the next such mark outside quotes and brackets, or the closing brace. */
    private static int next(String text, int from, char mark) {
        int depth = 0;
        char quote = 0;
        int at = from;
        while (at < text.length() - 1 && (quote != 0 || depth > 0 || text.charAt(at) != mark)) {
            char current = text.charAt(at);
            if (quote != 0) {
                quote = current == quote ? 0 : quote;
            } else if (current == '\'' || current == '"') {
                quote = current;
            } else {
                depth += "([{".indexOf(current) >= 0 ? 1 : ")]}".indexOf(current) >= 0 ? -1 : 0;
            }
            at += current == '\\' ? 2 : 1;
        }
        return Math.min(at, text.length() - 1);
    }

    /** Returns a value without quotes, and without the {@code np.float64(...)} that NumPy 2 puts around a number. */
    private static String plain(String written) {
        String text = written.strip();
        if (text.startsWith("np.") && text.endsWith(")")) {
            return text.substring(text.indexOf('(') + 1, text.length() - 1);
        }
        boolean quoted = text.length() >= 2 && (text.charAt(0) == '\'' || text.charAt(0) == '"');
        return quoted ? text.substring(1, text.length() - 1) : text;
    }
}
