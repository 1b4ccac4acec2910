package org.spanforest.cluster.shards;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.PatternSyntaxException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spanforest.SolveException;
import org.spanforest.Solver;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.stream.fold.Chunks;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.stream.fold.Fold;

/** What a node does for a task. It blocks, so it runs outside any actor; an interrupt stops it. */
public final class ShardWork {
    /** The reply for the job, and the forest if there is one. */
    record Outcome(Protocol.ToJob reply, List<byte[]> chunks) {}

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

    /** {@code read} counts the bytes of a shard as they are folded. */
    Outcome run(Protocol.ToNode request, AtomicLong read) {
        long task = request.task().id();
        try {
            if (request instanceof Protocol.Find find) {
                return new Outcome(page(find), List.of());
            }
            return request instanceof Protocol.Digest digest
                    ? new Outcome(new Protocol.Digested(task, listing.digest(digest.shard())), List.of())
                    : fold((Protocol.Assign) request, read);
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
            return refuse(task, Protocol.Refusal.MISSING, "the file is no longer in the data folder");
        } catch (IOException | RuntimeException failed) {
            return refuse(task, Protocol.Refusal.FAILED, failed.toString());
        }
    }

    private Protocol.Found page(Protocol.Find find) throws IOException {
        List<Protocol.Copy> rest = listing.find(find.name(), find.literal()).stream()
                .filter(copy -> copy.name().compareTo(find.after()) > 0)
                .toList();
        int count = 0;
        for (int bytes = 0; count < rest.size() && bytes < Protocol.PAYLOAD_BYTES; count++) {
            bytes += (rest.get(count).name() + rest.get(count).stamp()).getBytes(UTF_8).length + 2 * Long.BYTES;
        }
        return new Protocol.Found(find.task().id(), List.copyOf(rest.subList(0, count)), count < rest.size());
    }

    private Outcome fold(Protocol.Assign assign, AtomicLong read) throws IOException {
        LOG.info("Folding {}", Escapes.oneLine(assign.shard()));
        long start = System.nanoTime();
        FileFold forest = new FileFold(
                Fold.engine(solver, assign.objective()), assign.reader().withProgress(read::addAndGet));
        forest.read(List.of(GraphSource.of(
                assign.shard(),
                folder.open(assign.shard()).orElseThrow(() -> new NoSuchFileException(assign.shard())))));
        Chunks bytes = new Chunks();
        forest.writeTo(new DataOutputStream(bytes));
        List<byte[]> chunks = bytes.finish();
        LOG.info("Folded {}", Escapes.oneLine(assign.shard()));
        return new Outcome(new Protocol.Ready(assign.task().id(), chunks.size(), System.nanoTime() - start), chunks);
    }

    private static Outcome refuse(long task, Protocol.Refusal why, String message) {
        LOG.info("Gave up: {}", Escapes.oneLine(message));
        return new Outcome(
                new Protocol.Refused(task, why, message.substring(0, Math.min(MAX_MESSAGE, message.length()))),
                List.of());
    }
}
