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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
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

    /**
     * Returns the file of that name; else the files in that folder; else those that match it as a glob. Hidden ones
     * need naming.
     */
    List<Protocol.Copy> find(String name, boolean literal) throws IOException {
        Optional<Protocol.Copy> file = copy(name);
        if (file.isPresent() || literal) {
            return file.stream().toList();
        }
        List<String> names = List.of("");
        boolean isFolder = !name.isEmpty()
                && folder.locate(name).filter(Files::isDirectory).isPresent();
        if (isFolder) {
            String normal = Path.of(name).normalize().toString().replace(File.separatorChar, '/');
            names = children(normal.isEmpty() ? "" : normal + "/", "*");
        } else if (WILDCARD.matcher(name).find() && !name.startsWith("/")) {
            String separator = "";
            for (String part : Arrays.stream(name.split("/+", -1))
                    .filter(part -> !part.equals("."))
                    .toList()) {
                List<String> deeper = new ArrayList<>();
                for (String above : names) {
                    deeper.addAll(
                            WILDCARD.matcher(part).find()
                                    ? children(above + separator, part)
                                    : List.of(above + separator + part));
                }
                names = deeper;
                separator = "/";
            }
        }
        List<Protocol.Copy> copies = new ArrayList<>();
        for (String found : new TreeSet<>(names)) {
            copy(found).ifPresent(copies::add);
        }
        return copies;
    }

    /** A file is read once, for as long as its stamp stays. An interrupt stops it. */
    String digest(String name) throws IOException {
        String stamp =
                copy(name).orElseThrow(() -> new NoSuchFileException(name)).stamp();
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

    private List<String> children(String prefix, String glob) throws IOException {
        Optional<Path> parent = folder.locate(prefix).filter(Files::isDirectory);
        List<String> names = new ArrayList<>();
        if (parent.isPresent()) {
            if (glob.contains("**")) {
                throw new PatternSyntaxException("** is not supported; write a * for each folder", glob, -1);
            }
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent.get(), glob)) {
                for (Path entry : entries) {
                    String name = entry.getFileName().toString();
                    if (!name.startsWith(".") || glob.startsWith(".")) {
                        names.add(prefix + name);
                    }
                }
            }
        }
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
        return Optional.of(new Protocol.Copy(name, (Long) requireNonNull(marks.get("size")), stamp));
    }
}
