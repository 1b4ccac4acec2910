package org.spanforest.io.format;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.format.dimacs.DimacsReader;
import org.spanforest.io.format.matrixmarket.MatrixMarketReader;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.read.scan.Lines;

/** A file that nobody has read yet, and a look at its first lines. */
public final class FileStart {
    private static final int LINES = 30;
    private static final int LINE_PREFIX = 200;

    private final DecodedInput input;
    private final ReadContext context;
    private final @Nullable FileReport earlierTable;
    private final Lines lines;
    private String start = "";

    public FileStart(DecodedInput input, Lines lines, ReadContext context, @Nullable FileReport earlierTable)
            throws IOException {
        this.input = input;
        this.context = context;
        this.earlierTable = earlierTable;
        this.lines = lines;
        // Looking at lines takes them from the stream, which the readers of XML, JSON and NumPy need whole.
        if (!options().has(Option.FORMAT) && !input.isXml() && !input.isNumpy() && !input.isJsonObject()) {
            start = firstLines(lines);
        }
    }

    public DecodedInput input() {
        return input;
    }

    public ReadOptions options() {
        return context.options();
    }

    public ReadContext context() {
        return context;
    }

    /** Returns the last table of edges before this file, of which it may be a further part. */
    @Nullable
    public FileReport earlierTable() {
        return earlierTable;
    }

    public Lines lines() {
        return lines;
    }

    /** Returns the first lines, without padding, empty lines and comments. A Matrix Market banner is no comment. */
    public String start() {
        return start;
    }

    /** Most files start with a number and have no signature, and should not pay for compiling patterns. */
    public boolean shows(String pattern) {
        return !start.isEmpty()
                && (!Character.isDigit(start.charAt(0)) || start.startsWith("33D"))
                && Pattern.compile(pattern).matcher(start).find();
    }

    private static String firstLines(Lines lines) throws IOException {
        StringBuilder start = new StringBuilder();
        Lines preview = lines.preview();
        for (int kept = 0; kept < LINES && preview.next(); ) {
            String line = preview.decode(
                            preview.bytes, preview.start, Math.min(preview.end, preview.start + LINE_PREFIX))
                    .strip();
            if (kept == 0 && MatrixMarketReader.isBanner(line)) {
                return line;
            }
            if (!line.isEmpty()
                    && "#%".indexOf(line.charAt(0)) < 0
                    && !(kept == 0 && DimacsReader.isComment(preview))) {
                start.append(line).append('\n');
                kept++;
            }
        }
        return start.toString();
    }
}
