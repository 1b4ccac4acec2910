package org.spanforest.io.read.vertices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import org.spanforest.io.read.BadInput;

/** Formats that number their vertices carry other labels in comments, one for each vertex, in order. */
public final class LabelComments {
    private static final String KEYWORD = " spanforest-label ";

    private final List<String> labels = new ArrayList<>();

    /**
     * Returns a label's comment without its mark. The label is percent-encoded, so that it stays one word of one line.
     */
    public static String write(int id, String label) {
        return KEYWORD + id + " " + URLEncoder.encode(label, UTF_8);
    }

    public void offer(String comment) {
        if (!comment.startsWith(KEYWORD, 1)) {
            return;
        }
        String expected = (labels.size() + 1) + " ";
        if (!comment.startsWith(expected, 1 + KEYWORD.length())) {
            throw new BadInput("the label of vertex " + expected + "should come next");
        }
        try {
            labels.add(URLDecoder.decode(
                    comment.substring(1 + KEYWORD.length() + expected.length()).strip(), UTF_8));
        } catch (IllegalArgumentException malformed) {
            throw new BadInput("the label is not percent-encoded");
        }
    }

    public List<String> labels() {
        return labels;
    }
}
