package org.spanforest.cluster;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.fold.PartialForest;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.shards.Chunks;
import org.spanforest.shards.DataFolder;
import org.spanforest.text.Escapes;

/** Folds one shard into the bytes of its forest. It blocks, so it runs outside any actor; an interrupt stops it. */
final class ShardWork {
    /** The reply for the job, and the forest if there is one. */
    record Outcome(Protocol.ToJob reply, List<byte[]> chunks) {}

    private static final Logger LOG = LoggerFactory.getLogger(ShardWork.class);

    private final DataFolder folder;
    private final Solver solver;

    ShardWork(DataFolder folder, Solver solver) {
        this.folder = folder;
        this.solver = solver;
    }

    Outcome fold(Protocol.Assign assign) {
        try {
            Optional<InputStream> shard = folder.open(assign.shard());
            return shard.isPresent()
                    ? fold(assign, shard.get())
                    : refuse(
                            assign, Protocol.Refusal.MISSING, assign.shard() + ": no such file inside the data folder");
        } catch (GraphReadException bad) {
            return refuse(
                    assign,
                    bad.isTooLarge() ? Protocol.Refusal.TOO_LARGE : Protocol.Refusal.BAD_SHARD,
                    String.valueOf(bad.getMessage()));
        } catch (SolveException failed) {
            boolean tooLarge = failed.reason() == SolveException.Reason.TOO_LARGE;
            return refuse(
                    assign,
                    tooLarge ? Protocol.Refusal.TOO_LARGE : Protocol.Refusal.FAILED,
                    assign.shard() + ": " + failed.getMessage());
        } catch (OutOfMemoryError full) {
            return refuse(
                    assign,
                    Protocol.Refusal.TOO_LARGE,
                    assign.shard() + ": the node's heap ran out; grant more with -Xmx");
        } catch (IOException | RuntimeException failed) {
            return refuse(assign, Protocol.Refusal.FAILED, assign.shard() + ": " + failed);
        }
    }

    private Outcome fold(Protocol.Assign assign, InputStream shard) throws IOException {
        LOG.info("Folding {}", Escapes.oneLine(assign.shard()));
        long start = System.nanoTime();
        PartialForest forest = new PartialForest(
                batch -> solver.solve(SolveRequest.of(batch).withObjective(assign.objective())), assign.reader());
        forest.read(GraphSource.of(assign.shard(), shard));
        Chunks bytes = new Chunks();
        forest.writeTo(new DataOutputStream(bytes));
        List<byte[]> chunks = bytes.finish();
        LOG.info("Folded {}", Escapes.oneLine(assign.shard()));
        return new Outcome(new Protocol.Ready(assign.task().id(), chunks.size(), System.nanoTime() - start), chunks);
    }

    private static Outcome refuse(Protocol.Assign assign, Protocol.Refusal why, String message) {
        LOG.info("Refused {}", Escapes.oneLine(message));
        return new Outcome(new Protocol.Refused(assign.task().id(), why, message), List.of());
    }
}
