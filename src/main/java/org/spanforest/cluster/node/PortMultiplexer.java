package org.spanforest.cluster.node;

import akka.Done;
import akka.NotUsed;
import akka.actor.typed.ActorSystem;
import akka.japi.Pair;
import akka.stream.OverflowStrategy;
import akka.stream.SharedKillSwitch;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.SourceQueueWithComplete;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.spanforest.cluster.shards.JobReport;
import org.spanforest.cluster.shards.JobRequest;
import org.spanforest.cluster.shards.ReportSink;

/**
 * A node's one port. It answers {@link NodeConnection}s itself, and passes the other members' connections on, byte for
 * byte, to Akka's remoting on loopback.
 */
final class PortMultiplexer {
    /** The node that the port serves. It may be called on any thread. */
    interface Host {
        NodeStatus greet(List<Endpoint> caller);

        void start(JobRequest request, ReportSink sink);
    }

    /** Remoting itself closes a connection that has been idle for half as long. */
    private static final Duration REMOTING_SILENCE = Duration.ofMinutes(10);

    /** A caller that is silent for this long has gone, though it may come back and resume. */
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final ActorSystem<?> system;
    private final Transport transport;
    private final Endpoint remoting;
    private final Host host;
    private final OpenConnections connections;

    PortMultiplexer(ActorSystem<?> system, Transport transport, Endpoint remoting, Host host) {
        this.system = system;
        this.transport = transport;
        this.remoting = remoting;
        this.host = host;
        connections = new OpenConnections(system);
    }

    /** It stays open for as long as the actor system lives. */
    CompletionStage<Tcp.ServerBinding> open(Endpoint bind) {
        return Tcp.get(system)
                .bind(bind.resolve().getHostAddress(), bind.port())
                .to(Sink.foreach(this::accept))
                .run(system);
    }

    private void accept(Tcp.IncomingConnection connection) {
        SharedKillSwitch plug = connections.admit();
        connection
                .handleWith(
                        Flow.of(ByteString.class)
                                .via(plug.flow())
                                .flatMapPrefix(
                                        1,
                                        first -> route(
                                                first.iterator(),
                                                connection.remoteAddress(),
                                                () -> connections.prove(plug)))
                                .via(plug.flow())
                                .watchTermination(Keep.right()),
                        system)
                .whenComplete((done, failure) -> connections.forget(plug));
    }

    private Flow<ByteString, ByteString, NotUsed> route(
            Iterator<ByteString> first, InetSocketAddress caller, Runnable onProof) {
        ByteString head = first.hasNext() ? first.next() : ByteString.emptyByteString();
        if (head.take(1).equals(transport.marker())) {
            return Flow.of(ByteString.class)
                    .prepend(Source.single(head.drop(1)))
                    .via(new Session(onProof).flow().join(transport.from(caller)));
        }
        RemotingHandshake handshake =
                new RemotingHandshake(Transport.usesTls(system.settings().config()));
        if (head.isEmpty() || !handshake.startsWith(head.head())) {
            return Flow.fromSinkAndSource(Sink.cancelled(), Source.empty());
        }
        return Flow.of(ByteString.class)
                .prepend(Source.single(head))
                .idleTimeout(REMOTING_SILENCE)
                .map(bytes -> {
                    if (handshake.endsWith(bytes)) {
                        onProof.run();
                    }
                    return bytes;
                })
                .via(Tcp.get(system).outgoingConnection(remoting.host(), remoting.port()));
    }

    /** A caller of another release gets the status too, which tells it so. */
    private static List<Endpoint> callerIn(ByteString hello) throws IOException {
        try {
            return Transport.read(Transport.Hello.class, hello).caller();
        } catch (ProtocolException otherRelease) {
            return List.of();
        }
    }

    /** One connection: a greeting, and at most one job, which ends when the link does. */
    private final class Session implements ReportSink {
        private final Pair<SourceQueueWithComplete<ByteString>, Source<ByteString, NotUsed>> replies =
                Source.<ByteString>queue(4, OverflowStrategy.backpressure()).preMaterialize(system);
        private final CompletableFuture<Done> gone = new CompletableFuture<>();
        private final Runnable onHello;
        private int frames;

        Session(Runnable onHello) {
            this.onHello = onHello;
        }

        Flow<ByteString, ByteString, NotUsed> flow() {
            Sink<ByteString, NotUsed> requests = Flow.of(ByteString.class)
                    .idleTimeout(SILENCE)
                    .filter(ByteString::nonEmpty)
                    .map(this::take)
                    .to(Sink.onComplete(end -> gone.complete(Done.done())));
            return Flow.fromSinkAndSourceCoupled(requests, replies.second());
        }

        @Override
        public CompletionStage<?> offer(JobReport report) {
            ByteString frame = Transport.frame(JobReport.class, report);
            return frame.size() <= Transport.MAX_BYTES ? replies.first().offer(frame) : offer(Transport.TOO_MANY_NAMES);
        }

        @Override
        public CompletionStage<?> gone() {
            return gone;
        }

        @Override
        public void abort() {
            replies.first().complete();
        }

        private Done take(ByteString frame) throws IOException {
            switch (frames++) {
                case 0 -> {
                    replies.first().offer(Transport.frame(NodeStatus.class, host.greet(callerIn(frame))));
                    onHello.run();
                }
                case 1 -> host.start(Transport.read(JobRequest.class, frame), this);
                default -> throw new ProtocolException("a link carries one order");
            }
            return Done.done();
        }
    }
}
