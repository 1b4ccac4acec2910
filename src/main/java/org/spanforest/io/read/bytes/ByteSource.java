package org.spanforest.io.read.bytes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;

/** A file or a stream, with a name for messages. */
public record ByteSource(
        String name, @Nullable Path path, @Nullable InputStream stream) {
    /** Returns the file, if it can be read at any offset. */
    public Optional<Path> regularFile() {
        return path != null && Files.isRegularFile(path) ? Optional.of(path) : Optional.empty();
    }

    public InputStream open() throws IOException {
        if (path == null) {
            return requireNonNull(stream);
        }
        if (Files.isDirectory(path)) {
            throw new BadInput("this is a folder, not a file");
        }
        return Files.newInputStream(path);
    }
}
