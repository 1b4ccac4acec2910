package org.spanforest.live;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import akka.util.ByteStringBuilder;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.Log;
import org.spanforest.graph.Edge;
import org.spanforest.live.LiveForestProtocol.Apply;
import org.spanforest.live.LiveForestProtocol.Connection;
import org.spanforest.live.LiveForestProtocol.Failed;
import org.spanforest.live.LiveForestProtocol.GetConnection;
import org.spanforest.live.LiveForestProtocol.GetReplacement;
import org.spanforest.live.LiveForestProtocol.GetState;
import org.spanforest.live.LiveForestProtocol.GetSummary;
import org.spanforest.live.LiveForestProtocol.Oversized;
import org.spanforest.live.LiveForestProtocol.Reason;
import org.spanforest.live.LiveForestProtocol.Replacement;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.Request;
import org.spanforest.live.LiveForestProtocol.Snapshot;
import org.spanforest.live.LiveForestProtocol.State;
import org.spanforest.live.LiveForestProtocol.Summary;
import org.spanforest.live.LiveForestProtocol.Updated;

/** Answers the requests of a {@link LiveForestActor}. Only that actor's own thread calls it. */
final class LiveForestWorker {
    private @Nullable LiveForest live;
    private String startFailure = "";

    void start(Callable<LiveForest> source) {
        try {
            live = requireNonNull(source.call(), "the source returned null");
        } catch (Exception | Error failure) {
            startFailure = "the live forest could not be made: " + failure;
            Log.warn(null, "A live forest actor will fail every request, since " + startFailure, null);
        }
    }

    Reply answer(Request request) {
        if (live == null) {
            return failure(request, Reason.CLOSED, startFailure);
        }
        try {
            return answer(request, live);
        } catch (IllegalArgumentException bad) {
            return failure(request, Reason.INVALID, String.valueOf(bad.getMessage()));
        } catch (IOException | RuntimeException | Error failed) {
            // The actor matches answers to requests by their order, so none may be left out.
            return failure(request, Reason.FAILED, failed.toString());
        }
    }

    static Failed failure(Request request, Reason reason, String message) {
        return new Failed(request instanceof Apply apply ? apply.id() : "", reason, message);
    }

    private static Reply answer(Request request, LiveForest live) throws IOException {
        if (request instanceof Apply apply) {
            return new Updated(apply.id(), live.apply(apply.changes()), summaryOf(live));
        } else if (request instanceof GetConnection get) {
            Optional<Edge> bottleneck = live.bottleneck(get.first(), get.second());
            return new Connection(
                    get.first(), get.second(), bottleneck.isPresent() || get.first() == get.second(), bottleneck);
        } else if (request instanceof GetReplacement get) {
            return new Replacement(get.position(), live.isInForest(get.position()), live.replacement(get.position()));
        } else if (request instanceof GetState) {
            ByteStringBuilder bytes = ByteString.createBuilder();
            live.writeTo(bytes.asOutputStream());
            return new State(live.updateCount(), bytes.result());
        } else if (request instanceof Oversized oversized) {
            return oversized.failure();
        }
        return request instanceof GetSummary ? summaryOf(live) : new Snapshot(live.updateCount(), live.forest());
    }

    private static Summary summaryOf(LiveForest live) {
        return new Summary(
                live.updateCount(), live.vertexCount(), live.edgeCount(), live.componentCount(), live.totalWeight());
    }
}
