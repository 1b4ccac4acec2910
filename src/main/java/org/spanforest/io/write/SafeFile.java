package org.spanforest.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/** Replaces a file in one step, so that a failed or interrupted write leaves the old one whole. */
public final class SafeFile {
    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private SafeFile() {}

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    /** Compresses if the name ends in {@code .gz}. {@link Destination} says what is written in place instead. */
    public static void write(Path file, Content content) throws IOException {
        boolean compressed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        Destination.of(file).write(compressed ? out -> gzip(out, content) : content);
    }

    /** An old file's permissions are kept. */
    static void replace(Path target, Content content) throws IOException {
        Path temporary = target.resolveSibling(
                ".spanforest-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        Thread cleanup = new Thread(() -> temporary.toFile().delete());
        setCleanup(cleanup, true);
        try {
            writeAndRename(target, temporary, content);
        } finally {
            setCleanup(cleanup, false);
            Files.deleteIfExists(temporary);
        }
    }

    private static void writeAndRename(Path target, Path temporary, Content content) throws IOException {
        try (FileChannel channel =
                FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
            }
            content.writeTo(Channels.newOutputStream(channel));
            channel.force(false);
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void gzip(OutputStream out, Content content) throws IOException {
        GZIPOutputStream zipped = new GZIPOutputStream(out, 1 << 16);
        content.writeTo(zipped);
        zipped.finish();
    }

    /** Returns false if the JVM is shutting down already, when a host may well be saving its work. */
    private static boolean setCleanup(Thread cleanup, boolean armed) {
        try {
            if (armed) {
                Runtime.getRuntime().addShutdownHook(cleanup);
                return true;
            }
            return Runtime.getRuntime().removeShutdownHook(cleanup);
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }
}
