package org.spanforest.cluster.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Says which files of a data folder a name stands for, and what is in them. Thread-safe. */
final class FolderListing {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final int MAX_DIGESTS = 100_000;

    private final DataFolder folder;

    /** This stands in for a file's identity where the file system cannot tell one file from another. */
    private final String run = UUID.randomUUID().toString();

    private final Map<String, String> digestsByStamp = new ConcurrentHashMap<>();

    FolderListing(DataFolder folder) {
        this.folder = folder;
    }

    /** Returns the file of that name; else what is in that folder; else what matches it as a glob. */
    List<Protocol.Entry> find(String name, boolean literal) throws IOException {
        Optional<Protocol.Copy> file = copy(name);
        if (file.isPresent() || literal) {
            return List.copyOf(file.stream().toList());
        }
        SortedMap<String, Protocol.Entry> entries = new TreeMap<>();
        if (!name.isEmpty() && folder.locate(name).filter(Files::isDirectory).isPresent()) {
            String normal = Path.of(name).normalize().toString().replace(File.separatorChar, '/');
            expand(normal.isEmpty() ? "" : normal + "/", List.of("*"), entries);
        } else if (WILDCARD.matcher(name).find() && !name.startsWith("/")) {
            expand(
                    "",
                    Arrays.stream(name.split("/+", -1))
                            .filter(part -> !part.equals("."))
                            .toList(),
                    entries);
        } else {
            barredLinkIn(name).ifPresent(link -> entries.put(name, link));
        }
        return List.copyOf(entries.values());
    }

    /** Returns whether a file is still as it was listed. */
    boolean isUnchanged(Protocol.Copy listed) throws IOException {
        return copy(listed.name())
                .orElseThrow(() -> new NoSuchFileException(listed.name()))
                .equals(listed);
    }

    /** A file is read once, for as long as its stamp stays. An interrupt stops it. */
    String digest(Protocol.Copy file) throws IOException {
        String name = file.name();
        String stamp = file.stamp();
        String known = digestsByStamp.get(stamp);
        if (known != null) {
            return known;
        }
        // The processor computes these two different checksums of 32 bits as fast as memory delivers.
        List<Checksum> sums = List.of(new CRC32(), new CRC32C());
        try (InputStream in = folder.open(name).orElseThrow(() -> new NoSuchFileException(name))) {
            byte[] block = new byte[1 << 16];
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                for (Checksum sum : sums) {
                    sum.update(block, 0, count);
                }

                if (Thread.interrupted()) {
                    throw new InterruptedIOException();
                }
            }
        }
        String digest = sums.get(0).getValue() + " " + sums.get(1).getValue();
        if (digestsByStamp.size() >= MAX_DIGESTS) {
            digestsByStamp.clear();
        }
        digestsByStamp.put(stamp, digest);
        return digest;
    }

    /** Collects what the parts of a glob lead to, below a folder whose name is empty or ends in a slash. */
    private void expand(String above, List<String> parts, Map<String, Protocol.Entry> entries) throws IOException {
        String part = parts.get(0);
        boolean isGlob = WILDCARD.matcher(part).find();
        for (String child : isGlob ? children(above, part) : List.of(part)) {
            String name = above + child;
            Optional<? extends Protocol.Entry> entry;
            if (isGlob && child.startsWith("_") && !part.startsWith("_")) {
                // Spark and Hadoop keep their markers and unfinished work under such names.
                entry = copy(name)
                        .filter(file -> parts.size() == 1 && file.bytes() > 0)
                        .map(file -> new Protocol.LeftOut(name, Protocol.Oddity.UNDERSCORE));
            } else if (folder.locate(name).isEmpty()) {
                entry = barredLinkIn(name);
                if (entry.isEmpty() && (isGlob || isClosed(above))) {
                    throw new IOException(name + " cannot be opened");
                }
            } else if (parts.size() > 1) {
                expand(name + "/", parts.subList(1, parts.size()), entries);
                continue;
            } else {
                entry = Optional.of(describe(name));
            }
            entry.ifPresent(found -> entries.put(found.name(), found));
        }
    }

    private Protocol.Entry describe(String name) throws IOException {
        Optional<Protocol.Copy> file = copy(name);
        boolean isFolder =
                file.isEmpty() && folder.locate(name).filter(Files::isDirectory).isPresent();
        return file.isPresent()
                ? file.get()
                : new Protocol.LeftOut(name, isFolder ? Protocol.Oddity.SUBFOLDER : Protocol.Oddity.SPECIAL_FILE);
    }

    private boolean isClosed(String name) throws IOException {
        return folder.locate(name)
                .filter(real -> Files.isDirectory(real) && !Files.isExecutable(real))
                .isPresent();
    }

    private Optional<Protocol.Entry> barredLinkIn(String name) throws IOException {
        return folder.barredLinkIn(name).map(link -> new Protocol.LeftOut(link, Protocol.Oddity.BARRED_LINK));
    }

    /** Hidden ones need naming. */
    private List<String> children(String above, String glob) throws IOException {
        Optional<Path> parent = folder.locate(above).filter(Files::isDirectory);
        List<String> names = new ArrayList<>();
        if (parent.isPresent()) {
            if (glob.contains("**")) {
                throw new PatternSyntaxException("** is not supported; write a * for each folder", glob, -1);
            }
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent.get(), glob)) {
                entries.forEach(entry -> names.add(entry.getFileName().toString()));
            }
        }
        names.removeIf(name -> name.startsWith(".") && !glob.startsWith("."));
        return names;
    }

    private Optional<Protocol.Copy> copy(String name) throws IOException {
        Path file = folder.locate(name)
                .filter(real -> Files.isRegularFile(real, LinkOption.NOFOLLOW_LINKS))
                .orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        Map<String, Object> marks = new TreeMap<>(Files.readAttributes(
                file, unix ? "unix:size,lastModifiedTime,ctime,dev,ino" : "size,lastModifiedTime"));
        String stamp = UUID.nameUUIDFromBytes((marks + (unix ? "" : run + file)).getBytes(UTF_8))
                .toString();
        FileTime changed = (FileTime) requireNonNull(marks.get(unix ? "ctime" : "lastModifiedTime"));
        return Optional.of(new Protocol.Copy(
                name, (Long) requireNonNull(marks.get("size")), changed.to(TimeUnit.MICROSECONDS), stamp));
    }
}
