package org.spanforest.io.read.vertices;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.spanforest.text.Escapes;

/**
 * Two vertices whose labels look the same, and differ only by a no-break space or by Unicode form: an accented letter
 * as one character in one label, and as a letter and a combining accent in the other.
 *
 * @param later the vertex of the two that was named last
 */
public record SimilarLabels(String one, String other, int later) {
    /** Returns the first such pair among some vertices. Only the labels that are not ASCII are decoded. */
    public static Optional<SimilarLabels> findIn(VertexNumberer vertices) {
        Map<String, Integer> byPlainForm = new HashMap<>();
        for (int vertex : vertices.withNonAsciiNames()) {
            String label = vertices.name(vertex);
            String plain = Normalizer.normalize(withPlainSpaces(label), Normalizer.Form.NFC);
            if (!plain.equals(label)) {
                int twin = vertices.find(plain);
                twin = twin >= 0 ? twin : byPlainForm.getOrDefault(plain, -1);
                if (twin >= 0) {
                    return Optional.of(new SimilarLabels(vertices.name(twin), label, Math.max(twin, vertex)));
                }
                byPlainForm.put(plain, vertex);
            }
        }
        return Optional.empty();
    }

    /** Returns a warning that spells out the characters, since the labels look alike on a screen. */
    public String warning() {
        boolean bySpace = withPlainSpaces(one).equals(withPlainSpaces(other));
        return "the labels " + spelledOut(one) + " and " + spelledOut(other) + " differ only by "
                + (bySpace ? "a no-break space" : "Unicode form")
                + ", and were taken as two vertices; if they are one, spell them alike, and any others like them";
    }

    private static String spelledOut(String label) {
        return Escapes.json(Escapes.excerpt(label.replace(VertexLabels.RIGHT_MARK, "")))
                .replaceAll("^\"|\"$", "");
    }

    private static String withPlainSpaces(String label) {
        return label.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2007', ' ');
    }
}
