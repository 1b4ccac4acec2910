package org.spanforest.cluster.node;

import akka.actor.typed.ActorSystem;
import akka.japi.Pair;
import akka.stream.KillSwitches;
import akka.stream.OverflowStrategy;
import akka.stream.SharedKillSwitch;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.SinkQueueWithCancel;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.SourceQueueWithComplete;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** An outward connection to a node's {@link PortMultiplexer}. */
final class NodeConnection implements AutoCloseable {
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    private final SharedKillSwitch plug = KillSwitches.shared("link");
    private final SourceQueueWithComplete<ByteString> out;
    private final SinkQueueWithCancel<ByteString> in;
    private final CompletableFuture<Tcp.OutgoingConnection> connected;
    private final Duration idleTimeout;

    /** {@code idleTimeout} is how long the node may be silent. */
    NodeConnection(ActorSystem<?> system, Transport transport, Endpoint node, Duration idleTimeout) {
        this.idleTimeout = idleTimeout;
        Flow<ByteString, ByteString, CompletionStage<Tcp.OutgoingConnection>> wire = Flow.of(ByteString.class)
                .prepend(Source.single(transport.marker()))
                .via(plug.flow())
                .viaMat(
                        Tcp.get(system)
                                .outgoingConnection(
                                        node.unresolved(),
                                        Optional.empty(),
                                        List.of(),
                                        false,
                                        Optional.of(idleTimeout),
                                        Optional.<Duration>empty()),
                        Keep.right());
        Pair<
                        Pair<SourceQueueWithComplete<ByteString>, CompletionStage<Tcp.OutgoingConnection>>,
                        SinkQueueWithCancel<ByteString>>
                ends = Source.<ByteString>queue(2, OverflowStrategy.fail())
                        .keepAlive(HEARTBEAT, ByteString::emptyByteString)
                        .viaMat(transport.towards(node).join(wire, Keep.right()), Keep.both())
                        .toMat(Sink.queue(), Keep.both())
                        .run(system);
        out = ends.first().first();
        connected = ends.first().second().toCompletableFuture();
        in = ends.second();
    }

    /** Connects only to {@link #greet}. */
    static CompletableFuture<NodeStatus> call(
            ActorSystem<?> system, Transport transport, Endpoint node, Duration idleTimeout, List<Endpoint> caller) {
        NodeConnection connection = new NodeConnection(system, transport, node, idleTimeout);
        return connection.greet(caller).whenComplete((status, failure) -> connection.close());
    }

    /** Fails with a {@link ProtocolException} if something listens there that is no node for this caller. */
    CompletableFuture<NodeStatus> greet(List<Endpoint> caller) {
        send(Transport.frame(Transport.Hello.class, new Transport.Hello(caller)));
        return receive().handle((frame, failure) -> {
            try {
                if (failure != null) {
                    throw explain(failure);
                }
                return Transport.read(NodeStatus.class, frame);
            } catch (IOException refused) {
                throw new CompletionException(refused);
            }
        });
    }

    void send(ByteString frame) {
        out.offer(frame);
    }

    /** Fails if the connection ends, or the node is silent. */
    CompletableFuture<ByteString> receive() {
        return in.pull()
                .toCompletableFuture()
                .thenApply(Optional::orElseThrow)
                .orTimeout(idleTimeout.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        plug.abort(new CancellationException());
        in.cancel();
    }

    private IOException explain(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof SSLException)) {
            cause = cause.getCause();
        }
        if (cause instanceof TimeoutException) {
            return new IOException("it does not answer");
        }
        if (!connected.isDone() || connected.isCompletedExceptionally()) {
            return new IOException(
                    cause instanceof UnknownHostException
                            ? "the host is unknown"
                            : "no connection: " + cause.getMessage());
        }
        return new ProtocolException(
                cause instanceof SSLException
                        ? "TLS failed: " + cause.getMessage()
                        : "it closed the connection, so either it is not a node of this release,"
                                + " or its TLS settings or keys differ");
    }
}
