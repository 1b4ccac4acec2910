package org.spanforest.cluster.shards;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** Opens shards, and nothing outside one folder. What it says does not tell whether an outside file exists. */
final class DataFolder {
    private final Path root;

    DataFolder(Path folder) {
        try {
            root = folder.toRealPath();
        } catch (IOException missing) {
            throw new IllegalArgumentException("the data folder " + folder + " does not exist", missing);
        }
        if (!Files.isDirectory(root)) {
            throw new IllegalArgumentException("the data folder " + folder + " is not a folder");
        }
    }

    /**
     * Opens a shard, or returns nothing unless the name leads to a regular file inside the folder. Links that stay
     * inside are followed.
     */
    Optional<InputStream> open(String shard) throws IOException {
        Optional<Path> real = locate(shard).filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS));
        if (real.isEmpty()) {
            return Optional.empty();
        }
        try (DirectoryStream<Path> top = Files.newDirectoryStream(root)) {
            return Optional.of(
                    top instanceof SecureDirectoryStream<Path> secure
                            ? descend(secure, root.relativize(real.get()))
                            : Files.newInputStream(real.get(), LinkOption.NOFOLLOW_LINKS));
        }
    }

    /** Returns where a name really leads, if that is inside. */
    Optional<Path> locate(String shard) throws IOException {
        try {
            Path named = root.getFileSystem().getPath(shard).normalize();
            if (named.isAbsolute() || named.startsWith("..")) {
                return Optional.empty();
            }
            return Optional.of(root.resolve(named).toRealPath()).filter(real -> real.startsWith(root));
        } catch (InvalidPathException | FileSystemException unusable) {
            return Optional.empty();
        }
    }

    /** Returns the start of a name that is a link to the outside, or to nothing. The two look alike on purpose. */
    Optional<String> barredLinkIn(String name) throws IOException {
        String[] parts = name.split("/", -1);
        Optional<Path> parent = Optional.of(root);
        for (int count = 1; count <= parts.length && parent.isPresent(); count++) {
            String start = String.join("/", Arrays.asList(parts).subList(0, count));
            Optional<Path> real = locate(start);
            if (real.isEmpty() && isLink(parent.get(), parts[count - 1])) {
                return Optional.of(start);
            }
            parent = name.startsWith("/") ? Optional.empty() : real;
        }
        return Optional.empty();
    }

    private static boolean isLink(Path folder, String name) {
        try {
            return Files.isSymbolicLink(folder.resolve(name));
        } catch (InvalidPathException unusable) {
            return false;
        }
    }

    /** Follows no link, so that one put in place since the check leads nowhere. */
    private static InputStream descend(SecureDirectoryStream<Path> folder, Path path) throws IOException {
        if (path.getNameCount() == 1) {
            return Channels.newInputStream(
                    folder.newByteChannel(path, Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)));
        }
        try (SecureDirectoryStream<Path> child =
                folder.newDirectoryStream(path.getName(0), LinkOption.NOFOLLOW_LINKS)) {
            return descend(child, path.subpath(1, path.getNameCount()));
        }
    }
}
