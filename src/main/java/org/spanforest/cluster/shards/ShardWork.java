package org.spanforest.cluster.shards;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.PatternSyntaxException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spanforest.SolveException;
import org.spanforest.Solver;
import org.spanforest.graph.bytes.Chunks;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.stream.fold.Fold;
import org.spanforest.text.Escapes;

/** What a node does for a task. It blocks, so it runs outside any actor; an interrupt stops it. */
public final class ShardWork {
    /** The reply for the job, and the forest if there is one. */
    record Outcome(Protocol.ToJob reply, List<byte[]> chunks) {}

    private interface Reading {
        Outcome run() throws IOException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(ShardWork.class);

    /** A message may quote a header, and must fit a frame. */
    private static final int MAX_MESSAGE = Protocol.PAYLOAD_BYTES / 4;

    private final DataFolder folder;
    private final FolderListing listing;
    private final Solver solver;

    /** Throws {@link IllegalArgumentException} if there is no such folder. */
    public ShardWork(Path dataFolder, Solver solver) {
        folder = new DataFolder(dataFolder);
        listing = new FolderListing(folder);
        this.solver = solver;
    }

    /** {@code read} hears of the bytes of a shard as they are folded. */
    Outcome run(Protocol.ToNode request, LongConsumer read) {
        long task = request.task().id();
        try {
            if (request instanceof Protocol.Find find) {
                return new Outcome(listing.page(find), List.of());
            }
            if (request instanceof Protocol.Digest digest) {
                return ifUnchanged(
                        task,
                        digest.shard(),
                        () -> new Outcome(new Protocol.Digested(task, listing.digest(digest.shard())), List.of()));
            }
            Protocol.Assign assign = (Protocol.Assign) request;
            Optional<String> unknown = assign.reading().unknownOption();
            return unknown.isPresent()
                    ? refuse(task, Protocol.Refusal.BAD_SHARD, unknown.get())
                    : ifUnchanged(task, assign.shard(), () -> fold(assign, read));
        } catch (GraphReadException bad) {
            return refuse(
                    task,
                    bad.isTooLarge() ? Protocol.Refusal.TOO_LARGE : Protocol.Refusal.BAD_SHARD,
                    String.valueOf(bad.getMessage()));
        } catch (PatternSyntaxException bad) {
            return refuse(task, Protocol.Refusal.BAD_SHARD, bad.getPattern() + ": " + bad.getDescription());
        } catch (SolveException failed) {
            return refuse(
                    task,
                    failed.reason() == SolveException.Reason.TOO_LARGE
                            ? Protocol.Refusal.TOO_LARGE
                            : Protocol.Refusal.FAILED,
                    String.valueOf(failed.getMessage()));
        } catch (OutOfMemoryError full) {
            return refuse(task, Protocol.Refusal.TOO_LARGE, "the heap ran out; grant more with -Xmx");
        } catch (NoSuchFileException gone) {
            return refuse(task, Protocol.Refusal.MISSING, nameIn(request) + " is no longer in the data folder");
        } catch (IOException | RuntimeException failed) {
            return refuse(task, Protocol.Refusal.FAILED, failed.toString());
        }
    }

    /** A file that is being rewritten often looks malformed, so the change is looked for then too. */
    private Outcome ifUnchanged(long task, Protocol.Copy shard, Reading reading) throws IOException {
        try {
            if (listing.isUnchanged(shard)) {
                Outcome outcome = reading.run();
                if (listing.isUnchanged(shard)) {
                    return outcome;
                }
            }
        } catch (GraphReadException bad) {
            if (listing.isUnchanged(shard)) {
                throw bad;
            }
        }
        return refuse(task, Protocol.Refusal.BAD_SHARD, shard.name() + ShardCopies.CHANGED);
    }

    private Outcome fold(Protocol.Assign assign, LongConsumer read) throws IOException {
        String name = assign.shard().name();
        LOG.info("Folding {}", Escapes.oneLine(name));
        long start = System.nanoTime();
        FileFold forest = new FileFold(
                Fold.engine(solver, assign.objective()),
                IO_ACCESS
                        .withMode(assign.reading().toReader(), ReadOptions.Mode.IS_SHARD)
                        .withProgress(read));
        forest.read(List.of(GraphSource.of(name, folder.open(name).orElseThrow(() -> new NoSuchFileException(name)))));
        Chunks bytes = new Chunks();
        forest.writeTo(new DataOutputStream(bytes));
        List<byte[]> chunks = bytes.finish();
        LOG.info("Folded {}", Escapes.oneLine(name));
        return new Outcome(new Protocol.Ready(assign.task().id(), chunks.size(), System.nanoTime() - start), chunks);
    }

    private static String nameIn(Protocol.ToNode request) {
        if (request instanceof Protocol.Find find) {
            return "a file of " + find.name();
        }
        return (request instanceof Protocol.Digest digest ? digest.shard() : ((Protocol.Assign) request).shard())
                .name();
    }

    private static Outcome refuse(long task, Protocol.Refusal why, String message) {
        LOG.info("Gave up: {}", Escapes.oneLine(message));
        return new Outcome(
                new Protocol.Refused(task, why, message.substring(0, Math.min(MAX_MESSAGE, message.length()))),
                List.of());
    }
}
