package org.spanforest.io.read.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.spanforest.io.read.BadInput;

/** The one array in a NumPy {@code .npz} archive. */
final class NpzArchive extends FilterInputStream {
    /** A zip entry's header has the length of its name at this place, and the name four bytes on. */
    private static final int NAME_LENGTH = 26;

    /** This flag says that an entry's size follows its data, as it must when the archive is written to a pipe. */
    private static final int SIZE_FOLLOWS = 8;

    private static final int FLAGS = 6;

    /** Checks the archive once its first entry has been read to the end. */
    private interface EndCheck {
        void run() throws IOException;
    }

    private final EndCheck endCheck;
    private final Closeable archive;

    private NpzArchive(InputStream entry, EndCheck endCheck, Closeable archive) {
        super(entry);
        this.endCheck = endCheck;
        this.archive = archive;
    }

    static boolean isArchive(String head) {
        return head.startsWith("PK\3\4")
                && head.length() > NAME_LENGTH
                && head.startsWith(".npy", NAME_LENGTH + head.charAt(NAME_LENGTH));
    }

    static InputStream open(InputStream packed, String head) throws IOException {
        try {
            return (head.charAt(FLAGS) & SIZE_FOLLOWS) == 0 ? openAsStream(packed) : openAsFile(packed);
        } catch (EOFException | ZipException broken) {
            throw damaged();
        }
    }

    private static InputStream openAsStream(InputStream packed) throws IOException {
        ZipInputStream archive = new ZipInputStream(packed, ISO_8859_1);
        archive.getNextEntry();
        return new NpzArchive(archive, () -> requireOneArray(archive.getNextEntry() == null), archive);
    }

    /** Only the directory at the archive's end says how long such an entry is, so the archive is copied to a file. */
    private static InputStream openAsFile(InputStream packed) throws IOException {
        Path copy = Files.createTempFile("spanforest-", ".npz");
        ZipFile archive;
        try (packed) {
            try (OutputStream out = Files.newOutputStream(copy)) {
                packed.transferTo(out);
            }
            archive = new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, ISO_8859_1);
        } catch (IOException | RuntimeException failure) {
            Files.deleteIfExists(copy);
            throw failure;
        }
        ZipEntry entry = archive.stream().findFirst().orElse(null);
        if (entry == null) {
            archive.close();
            throw damaged();
        }
        CheckedInputStream checked = new CheckedInputStream(archive.getInputStream(entry), new CRC32());
        EndCheck endCheck = () -> {
            requireOneArray(archive.size() == 1);
            if (checked.getChecksum().getValue() != entry.getCrc()) {
                throw damaged();
            }
        };
        return new NpzArchive(checked, endCheck, archive);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            int read = in.read(bytes, offset, length);
            if (read < 0) {
                endCheck.run();
            }
            return read;
        } catch (EOFException | ZipException broken) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }

    private static void requireOneArray(boolean hasOne) {
        if (!hasOne) {
            throw new BadInput(0, "this NumPy archive holds several arrays; save the one that you mean alone");
        }
    }

    private static BadInput damaged() {
        return new BadInput(0, "the NumPy archive is damaged or cut off");
    }
}
