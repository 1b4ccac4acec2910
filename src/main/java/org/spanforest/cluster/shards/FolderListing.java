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
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.spanforest.io.write.Destination;

/** Says which files of a data folder a name stands for, and what is in them. Thread-safe. */
final class FolderListing {
    /** Asks the file system what one name is. */
    private interface Lookup {
        Optional<? extends Protocol.Entry> run() throws IOException;
    }

    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final int MAX_DIGESTS = 100_000;

    private final DataFolder folder;

    /** This stands in for a file's identity where the file system cannot tell one file from another. */
    private final String run = UUID.randomUUID().toString();

    private final Map<String, String> digestsByStamp = new ConcurrentHashMap<>();

    FolderListing(DataFolder folder) {
        this.folder = folder;
    }

    /** Returns as many entries as fit a message. Only those are looked at, since a folder may fill many messages. */
    Protocol.Found page(Protocol.Find find) throws IOException {
        Iterator<Lookup> rest = find(find.name(), find.literal())
                .tailMap(find.after(), false)
                .values()
                .iterator();
        List<Protocol.Entry> entries = new ArrayList<>();
        for (int bytes = 0; rest.hasNext() && bytes < Protocol.PAYLOAD_BYTES; ) {
            Optional<? extends Protocol.Entry> entry = rest.next().run();
            if (entry.isPresent()) {
                entries.add(entry.get());
                bytes += Codec.WITHOUT_ACTORS.toBytes(Protocol.Entry.class, entry.get()).length;
            }
        }
        return new Protocol.Found(find.task().id(), entries, rest.hasNext());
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

    /** Returns the file of that name; else what is in that folder; else what matches it as a glob. */
    private NavigableMap<String, Lookup> find(String name, boolean literal) throws IOException {
        NavigableMap<String, Lookup> entries = new TreeMap<>();
        Optional<Protocol.Copy> file = copy(name);
        if (file.isPresent() || literal) {
            entries.put(name, () -> file);
        } else if (!name.isEmpty()
                && folder.locate(name).filter(Files::isDirectory).isPresent()) {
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
            entries.put(name, () -> explainAbsence(name, false));
        }
        return entries;
    }

    /** Collects what the parts of a glob lead to, below a folder whose name is empty or ends in a slash. */
    private void expand(String above, List<String> parts, Map<String, Lookup> entries) throws IOException {
        String part = parts.get(0);
        boolean isGlob = WILDCARD.matcher(part).find();
        boolean isLast = parts.size() == 1;
        boolean mustOpen = isGlob || isClosed(above);
        for (String child : isGlob ? children(above, part) : List.of(part)) {
            String name = above + child;
            if (isGlob && child.startsWith("_") && !part.startsWith("_")) {
                // Spark and Hadoop keep their markers and unfinished work under such names.
                entries.put(
                        name,
                        () -> copy(name)
                                .filter(file -> isLast && file.bytes() > 0)
                                .map(file -> new Protocol.LeftOut(name, Protocol.SkipReason.UNDERSCORE)));
            } else if (isLast) {
                entries.put(name, () -> describe(name, mustOpen));
            } else if (folder.locate(name).isPresent()) {
                expand(name + "/", parts.subList(1, parts.size()), entries);
            } else {
                entries.put(name, () -> explainAbsence(name, mustOpen));
            }
        }
    }

    private Optional<? extends Protocol.Entry> describe(String name, boolean mustOpen) throws IOException {
        Optional<Protocol.Copy> file = copy(name);
        if (file.isPresent()) {
            return file;
        }
        Optional<Protocol.SkipReason> other = folder.locate(name)
                .map(real ->
                        Files.isDirectory(real) ? Protocol.SkipReason.SUBFOLDER : Protocol.SkipReason.SPECIAL_FILE);
        return other.isPresent() ? other.map(why -> new Protocol.LeftOut(name, why)) : explainAbsence(name, mustOpen);
    }

    /** {@code mustOpen} says that the name is, or may be, in its folder. */
    private Optional<Protocol.LeftOut> explainAbsence(String name, boolean mustOpen) throws IOException {
        Optional<String> link = folder.barredLinkIn(name);
        if (link.isEmpty() && mustOpen) {
            throw new IOException(name + " cannot be opened");
        }
        return link.map(start -> new Protocol.LeftOut(start, Protocol.SkipReason.BARRED_LINK));
    }

    private boolean isClosed(String name) throws IOException {
        return folder.locate(name)
                .filter(real -> Files.isDirectory(real) && !Files.isExecutable(real))
                .isPresent();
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
        Map<String, Object> marks = Files.readAttributes(file, unix ? "unix:size,ctime,dev" : "size,lastModifiedTime");
        String stamp = Destination.fingerprint(file) + " "
                + (unix ? marks.get("dev") : UUID.nameUUIDFromBytes((run + file).getBytes(UTF_8)));
        FileTime changed = (FileTime) requireNonNull(marks.get(unix ? "ctime" : "lastModifiedTime"));
        return Optional.of(new Protocol.Copy(
                name, (Long) requireNonNull(marks.get("size")), changed.to(TimeUnit.MICROSECONDS), stamp));
    }
}
