package org.spanforest.io.read.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;

/** A source's bytes, unzipped, with no byte-order mark, and in UTF-8 if their encoding is marked or given. */
public final class DecodedInput implements Closeable {
    private static final int HEAD = 1024;
    private static final int BUFFER = 1 << 16;
    private static final int WINDOWS = 64;
    private static final int WINDOW = 4096;

    private final ByteSource source;
    private InputStream stream;
    private boolean compressed;
    private boolean transcoded;

    /** The first bytes, one character each. */
    private String head = "";

    public DecodedInput(ByteSource source, @Nullable Charset encoding, LongConsumer progress) throws IOException {
        this.source = source;
        stream = new Metered(source.open(), progress);
        try {
            unwrap(encoding);
        } catch (IOException | BadInput failure) {
            stream.close();
            throw failure;
        }
    }

    public String name() {
        return source.name();
    }

    public InputStream stream() {
        return stream;
    }

    public boolean isTranscoded() {
        return transcoded;
    }

    public boolean isEmpty() {
        return head.length() < HEAD && head.isBlank();
    }

    public boolean isNumpy() {
        return head.startsWith("\u0093NUMPY");
    }

    public boolean isJsonObject() {
        String start = head.stripLeading();
        return start.startsWith("{") && start.substring(1).stripLeading().startsWith("\"");
    }

    /** A label in angle brackets, as RDF has them, is not XML. */
    public boolean isXml() {
        String start = head.stripLeading();
        return start.startsWith("<")
                && Pattern.compile("(?i)<(\\?xml|!--|!doctype|(\\w+:)?(graphml|gexf|html|svg)[\\s>])")
                        .matcher(start)
                        .lookingAt();
    }

    /**
     * The bytes are decoded here, since a declaration that the file was saved against must not overrule its byte-order
     * mark.
     */
    public Reader asXml() throws IOException {
        Matcher declared = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)")
                .matcher(head);
        String name = !transcoded && declared.find() ? declared.group(1) : "UTF-8";
        if (!Charset.isSupported(name)) {
            throw new BadInput(1, "the encoding " + name + " is unknown");
        }
        stream.skipNBytes(head.length() - head.stripLeading().length());
        Charset charset = name.toUpperCase(Locale.ROOT).startsWith("UTF") ? UTF_8 : Charset.forName(name);
        return new InputStreamReader(stream, charset.newDecoder());
    }

    /** Returns the most bytes that there can be, as far as is known. */
    public long sizeLimit() {
        Optional<Path> file = source.regularFile();
        // Deflate packs at most 1032 to 1.
        return file.isEmpty() ? Long.MAX_VALUE : file.get().toFile().length() * (compressed ? 1032 : 1);
    }

    /** Returns whether the bytes are a file's own, so that {@link #sizeLimit} is their number. */
    public boolean isPlainFile() {
        return source.regularFile().isPresent() && !compressed && !transcoded;
    }

    /** Counts line ends in windows all over the file. Returns 0 where that cannot be done. */
    public long estimateLines() throws IOException {
        if (!isPlainFile()) {
            return 0;
        }
        try (FileChannel channel = FileChannel.open(source.regularFile().orElseThrow())) {
            ByteBuffer window = ByteBuffer.allocate(WINDOW);
            long bytes = 0;
            long lines = 0;
            for (int index = 0; index < WINDOWS; index++) {
                int read = Math.max(0, channel.read(window.clear(), channel.size() * (2 * index + 1) / (2 * WINDOWS)));
                bytes += read;
                lines += countRows(window.array(), read);
            }
            return bytes == 0 ? 0 : (long) ((double) channel.size() * lines / bytes);
        }
    }

    /** Damaged gzip data unpacks to nonsense. If the damage is near, that is the better thing to report. */
    public void checkIntact(BadInput fault) throws IOException {
        if (compressed && !fault.isTooLarge()) {
            byte[] discarded = new byte[BUFFER];
            int reads = 0;
            while (reads < 256 && stream.readNBytes(discarded, 0, BUFFER) == BUFFER) {
                reads++;
            }
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    /** Counts the lines that are not empty, whichever way they end. */
    private static int countRows(byte[] bytes, int length) {
        int rows = 0;
        for (int at = 1; at < length; at++) {
            rows += isLineEnd(bytes[at]) && !isLineEnd(bytes[at - 1]) ? 1 : 0;
        }
        return rows;
    }

    private void unwrap(@Nullable Charset given) throws IOException {
        peek();
        if (head.startsWith("\u001f\u008b")) {
            compressed = true;
            stream = new GzipMembers(stream);
            peek();
        }
        if (NpzArchive.isArchive(head)) {
            compressed = true;
            stream = NpzArchive.open(stream, head);
            peek();
        }
        BinarySignatures.refuseBinary(head);
        if (isNumpy()) {
            return;
        }
        String wide = wideEncoding();
        // A byte-order mark knows better than the caller.
        Charset charset = wide != null ? Charset.forName(wide) : head.startsWith("\u00ef\u00bb\u00bf") ? null : given;
        if (charset != null) {
            transcoded = true;
            stream = new Utf8Transcoder(new InputStreamReader(stream, charset.newDecoder()));
            peek();
        }
        while (head.startsWith("\u00ef\u00bb\u00bf")) {
            stream.skipNBytes(3);
            peek();
        }
        if (head.indexOf(0) >= 0) {
            throw new BadInput(0, "this is a binary file, not a graph in any known format");
        }
    }

    private @Nullable String wideEncoding() {
        if (head.startsWith("\u00ff\u00fe")) {
            return head.startsWith("\0\0", 2) ? "UTF-32LE" : "UTF-16LE";
        }
        if (head.startsWith("\u00fe\u00ff")) {
            return "UTF-16BE";
        }
        if (head.startsWith("\0\0\u00fe\u00ff")) {
            return "UTF-32BE";
        }
        // With no mark, a line's end gives the encoding away.
        int end = Math.max(head.indexOf('\n'), head.indexOf('\r'));
        boolean wide = end > 0 && head.startsWith("\0", end % 2 == 0 ? end + 1 : end - 1) && !head.contains("\0\0\0");
        if (!wide) {
            return null;
        }
        return end % 2 == 0 ? "UTF-16LE" : "UTF-16BE";
    }

    private void peek() throws IOException {
        PushbackInputStream pushback = new PushbackInputStream(stream, HEAD);
        stream = pushback;
        byte[] bytes = pushback.readNBytes(HEAD);
        pushback.unread(bytes);
        head = new String(bytes, ISO_8859_1);
    }

    private static final class Metered extends FilterInputStream {
        private final LongConsumer progress;

        Metered(InputStream in, LongConsumer progress) {
            super(in);
            this.progress = progress;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            progress.accept(Math.max(0, count));
            return count;
        }
    }

    private static boolean isLineEnd(byte value) {
        return value == '\n' || value == '\r';
    }
}
