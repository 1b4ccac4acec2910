package org.spanforest.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.format.Extensions;
import org.spanforest.io.write.Destination;
import org.spanforest.io.write.SafeFile;
import org.spanforest.io.write.TextBuffer;

/** A file that a command will write. It is checked before the work starts, so that no work is lost. */
public final class Output {
    private static final String DEVICE_IN = "/dev/stdin";
    private static final String DEVICE_OUT = "/dev/stdout";

    /** Writes a file, for content that depends on the file's name. */
    public interface ToFile {
        void write(Path file) throws IOException;
    }

    private final String name;
    private final Destination destination;

    /** The {@code inputs} are all the files that the command reads. */
    public Output(String name, List<String> inputs) throws IOException {
        this.name = name;
        try {
            destination = Destination.of(Path.of(name.equals(ReadFlags.STANDARD_STREAM) ? DEVICE_OUT : name));
        } catch (FileSystemException unusable) {
            throw Exit.usage(name + ": " + describe(unusable));
        }
        if (!isStandard()) {
            checkWritable();
        }
        for (String input : inputs) {
            if (destination.wouldChange(Path.of(input.equals(ReadFlags.STANDARD_STREAM) ? DEVICE_IN : input))) {
                throw Exit.usage((isStandard() ? input : name) + ": the output is also an input");
            }
        }
    }

    String name() {
        return name;
    }

    /** Returns whether this is standard output, by any name. */
    public boolean isStandard() {
        return name.equals(ReadFlags.STANDARD_STREAM) || destination.isStandardOutput();
    }

    public boolean isSameAs(Output other) throws IOException {
        return destination.isSameAs(other.destination);
    }

    /** Returns what a node would know the file by that this replaces. It is empty if there is no such file. */
    public String fingerprint() throws IOException {
        return Destination.fingerprint(destination.path());
    }

    public boolean isSvg() {
        return hasExtension("svg");
    }

    public boolean hasExtension(String... extensions) {
        return List.of(extensions).contains(Extensions.of(name));
    }

    /** Returns the format that was given, or else the extension's. */
    public Format format(@Nullable String given, Format forStandard) {
        if (given != null) {
            return ReadFlags.formatNamed("--output-format", given, Format::isWritable);
        }
        return formatOfName(forStandard)
                .filter(Format::isWritable)
                .orElseThrow(() -> Exit.usage(name + ": the extension names no format that can be written;"
                        + " use .csv, .tsv, .txt, .gr, .mtx, .graphml or .dot"));
    }

    /** Returns the separator of a plain table, which is CSV or TSV. */
    public String separator() {
        Format format = formatOfName(Format.CSV).orElse(Format.DOT);
        if (format != Format.CSV && format != Format.TSV) {
            throw Exit.usage(name + ": a table's extension must be .csv or .tsv");
        }
        return format == Format.CSV ? "," : "\t";
    }

    /** The header has commas between its names. */
    public void writeRows(Console console, String header, int rows, TextBuffer.RowPrinter printer) {
        write(console, out -> {
            out.write((header.replace(",", separator()) + "\n").getBytes(UTF_8));
            TextBuffer.writeRows(out, rows, printer);
        });
    }

    public void write(Console console, String text) {
        write(console, out -> out.write(text.getBytes(UTF_8)));
    }

    public void write(Console console, SafeFile.Content content) {
        write(console, content, file -> SafeFile.write(file, content));
    }

    public void write(Console console, SafeFile.Content toStream, ToFile toFile) {
        try {
            if (isStandard() && Extensions.of(name).isEmpty()) {
                toStream.writeTo(console.out());
            } else {
                toFile.write(Path.of(name));
            }
        } catch (GraphReadException refused) {
            throw Exit.of(refused);
        } catch (IOException failure) {
            throw Exit.failed(
                    "cannot write " + (isStandard() ? "to standard output" : name) + ": " + describe(failure));
        }
    }

    private void checkWritable() throws IOException {
        Path folder = destination.path().getParent();
        if (folder == null || Files.isDirectory(destination.path())) {
            throw Exit.usage(name + ": this is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw Exit.usage(name + ": its folder does not exist");
        }
        if (!destination.isWritable()) {
            throw Exit.usage(name + ": permission denied");
        }
    }

    private Optional<Format> formatOfName(Format forStandard) {
        return Format.ofFileName(name).or(() -> isStandard() ? Optional.of(forStandard) : Optional.empty());
    }

    private static @Nullable String describe(IOException failure) {
        return failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    }
}
