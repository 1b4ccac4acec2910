package org.spanforest.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * What a path leads to when it is written. This is the one place that says how each kind of target is written, and
 * whether two paths are the same file.
 *
 * @param path the target, with every link followed up to a descriptor
 */
public record Destination(Kind kind, Path path) {
    /** Linux gives up after this many links too. */
    private static final int MAX_LINKS = 40;

    /** How a target is written. */
    public enum Kind {
        /** A regular file, or a name that is still free, is replaced in one step. */
        FILE,
        /** A pipe or a device cannot be replaced, and is written as it is. */
        DEVICE,
        /**
         * A file that a process has open already, such as {@code /dev/stdout}, is added to. The shell has decided by
         * {@code >} or {@code >>} what becomes of its old content.
         */
        DESCRIPTOR
    }

    /** Follows links, also one whose target does not exist yet. */
    public static Destination of(Path named) throws IOException {
        Path path = named.toAbsolutePath();
        for (int links = 0; links <= MAX_LINKS; links++) {
            Path folder = path.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                return new Destination(Kind.FILE, path);
            }
            folder = folder.toRealPath();
            path = folder.resolve(path.getFileName());
            if (listsDescriptors(folder)) {
                return new Destination(Kind.DESCRIPTOR, path);
            }
            if (!Files.isSymbolicLink(path)) {
                return new Destination(
                        Files.exists(path) && !Files.isRegularFile(path) ? Kind.DEVICE : Kind.FILE, path);
            }
            path = folder.resolve(Files.readSymbolicLink(path));
        }
        throw new FileSystemException(null, null, "its symbolic links form a loop");
    }

    /** Returns whether both lead to one file, which need not exist yet. */
    public boolean isSameAs(Destination other) throws IOException {
        return path.equals(other.path)
                || (Files.exists(path) && Files.exists(other.path) && Files.isSameFile(path, other.path));
    }

    /** Returns whether writing here would change a file. A terminal can be read and written without harm. */
    public boolean wouldChange(Path file) throws IOException {
        return Files.isRegularFile(file) && isSameAs(of(file));
    }

    /**
     * Returns a text that is the same for one unchanged file under any name, also on another machine that mounts its
     * disk. It is empty unless the path leads to a regular file.
     */
    public static String fingerprint(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        Map<String, Object> marks = Files.readAttributes(
                file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime,creationTime");
        return UUID.nameUUIDFromBytes(new TreeMap<>(marks).toString().getBytes(UTF_8))
                .toString();
    }

    public boolean isStandardOutput() {
        return isOwnDescriptor("1");
    }

    /** Returns whether this process may write here. A file that does not exist yet needs a writable folder. */
    public boolean isWritable() throws IOException {
        if (kind != Kind.DESCRIPTOR) {
            return Files.isWritable(Files.exists(path) ? path : requireNonNull(path.getParent()));
        }
        // Linux would open the file anew, so a descriptor that is only read could be used to damage its file.
        return Files.exists(path)
                && (!Files.isSymbolicLink(path)
                        || Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS)
                                .contains(PosixFilePermission.OWNER_WRITE));
    }

    void write(SafeFile.Content content) throws IOException {
        if (kind == Kind.FILE) {
            SafeFile.replace(path, content);
        } else if (isOwnDescriptor("1") || isOwnDescriptor("2")) {
            // The process writes these too. A second descriptor would have a position of its own, and be overwritten.
            content.writeTo(new FileOutputStream(isStandardOutput() ? FileDescriptor.out : FileDescriptor.err));
        } else if (isWritable()) {
            try (OutputStream out = Files.newOutputStream(
                    path, kind == Kind.DESCRIPTOR ? StandardOpenOption.APPEND : StandardOpenOption.WRITE)) {
                content.writeTo(out);
            }
        } else {
            throw new AccessDeniedException(path.toString());
        }
    }

    private boolean isOwnDescriptor(String number) {
        return kind == Kind.DESCRIPTOR
                && path.endsWith(number)
                && (path.startsWith("/dev/fd")
                        || path.startsWith("/proc/" + ProcessHandle.current().pid()));
    }

    private static boolean listsDescriptors(Path folder) {
        return folder.endsWith("fd") && (folder.startsWith("/proc") || folder.startsWith("/dev/fd"));
    }
}
