package org.spanforest.cluster.node;

import akka.Done;
import akka.NotUsed;
import akka.actor.typed.ActorSystem;
import akka.japi.Pair;
import akka.stream.OverflowStrategy;
import akka.stream.javadsl.Flow;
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
import java.util.Optional;
import java.util.Set;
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
        NodeStatus greet(Optional<Endpoint> caller);

        void start(JobRequest request, ReportSink sink);
    }

    /** Akka's stream starts with one of these bytes, and a TLS handshake with the other. */
    private static final Set<Byte> REMOTING = Set.of((byte) 'A', (byte) 0x16);

    /** A caller that is silent for this long has gone, though it may come back and resume. */
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final ActorSystem<?> system;
    private final Transport transport;
    private final Endpoint remoting;
    private final Host host;

    PortMultiplexer(ActorSystem<?> system, Transport transport, Endpoint remoting, Host host) {
        this.system = system;
        this.transport = transport;
        this.remoting = remoting;
        this.host = host;
    }

    /** It stays open for as long as the actor system lives. */
    CompletionStage<Tcp.ServerBinding> open(Endpoint bind) {
        return Tcp.get(system)
                .bind(bind.resolve().getHostAddress(), bind.port())
                .to(Sink.foreach(connection -> connection.handleWith(
                        Flow.of(ByteString.class)
                                .initialTimeout(SILENCE)
                                .flatMapPrefix(1, first -> route(first.iterator(), connection.remoteAddress())),
                        system)))
                .run(system);
    }

    private Flow<ByteString, ByteString, NotUsed> route(Iterator<ByteString> first, InetSocketAddress caller) {
        ByteString head = first.hasNext() ? first.next() : ByteString.emptyByteString();
        if (head.take(1).equals(transport.marker())) {
            return Flow.of(ByteString.class)
                    .prepend(Source.single(head.drop(1)))
                    .via(new Session().flow().join(transport.from(caller)));
        }
        return head.nonEmpty() && REMOTING.contains(head.head())
                ? Flow.of(ByteString.class)
                        .prepend(Source.single(head))
                        .via(Tcp.get(system).outgoingConnection(remoting.host(), remoting.port()))
                : Flow.fromSinkAndSource(Sink.cancelled(), Source.empty());
    }

    /** One connection: a greeting, and at most one job, which ends when the link does. */
    private final class Session implements ReportSink {
        private final Pair<SourceQueueWithComplete<ByteString>, Source<ByteString, NotUsed>> replies =
                Source.<ByteString>queue(4, OverflowStrategy.backpressure()).preMaterialize(system);
        private final CompletableFuture<Done> gone = new CompletableFuture<>();
        private int frames;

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
            return replies.first().offer(Frames.report(report));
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
                case 0 -> replies.first().offer(Frames.status(host.greet(Frames.readHello(frame))));
                case 1 -> host.start(Frames.readRequest(frame), this);
                default -> throw new ProtocolException("a link carries one order");
            }
            return Done.done();
        }
    }
}
