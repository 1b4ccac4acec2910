package org.spanforest.io;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.bytes.ByteSource;

/** Somewhere to read a graph from, with a name for messages. The name's extension helps to tell the format. */
public final class GraphSource {
    private final ByteSource bytes;

    private GraphSource(String name, @Nullable Path path, @Nullable InputStream stream) {
        bytes = new ByteSource(requireNonNull(name, "name"), path, stream);
    }

    /** Returns a file, which messages call by its path. It is opened only when it is read. */
    public static GraphSource of(Path path) {
        return of(path.toString(), path);
    }

    /** Returns a file that messages call by another name. That name's extension is the one that counts. */
    public static GraphSource of(String name, Path path) {
        return new GraphSource(name, requireNonNull(path, "path"), null);
    }

    /** Returns a stream, which reading closes. */
    public static GraphSource of(String name, InputStream stream) {
        return new GraphSource(name, null, requireNonNull(stream, "stream"));
    }

    /** Returns the name that messages and summaries use. */
    public String name() {
        return bytes.name();
    }

    ByteSource bytes() {
        return bytes;
    }
}
