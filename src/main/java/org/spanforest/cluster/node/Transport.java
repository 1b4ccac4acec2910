package org.spanforest.cluster.node;

import akka.NotUsed;
import akka.actor.typed.ActorSystem;
import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SslTransportException;
import akka.stream.TLSClosing;
import akka.stream.TLSProtocol;
import akka.stream.javadsl.BidiFlow;
import akka.stream.javadsl.Framing;
import akka.stream.javadsl.TLS;
import akka.util.ByteString;
import com.typesafe.config.Config;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.cluster.shards.Codec;
import org.spanforest.cluster.shards.JobReport;
import org.spanforest.cluster.shards.JobRequest;
import scala.Option;

/**
 * Frames over TCP, under the very TLS settings that Akka's remoting has. The caller says {@link Hello}, and the node
 * answers with its {@link NodeStatus}. A client then sends a {@link JobRequest}, and gets {@link JobReport}s. An empty
 * frame says that the caller still lives.
 */
final class Transport {
    /** A request or a plan has all the shards' names. */
    static final int MAX_BYTES = 8 << 20;

    static final JobReport.Failed TOO_MANY_NAMES = JobReport.Failed.of(
            ClusterSolver.Reason.BAD_SHARD,
            "the shards' names are longer than the limit of " + (MAX_BYTES >> 20) + " MiB in all");

    /** A node gives its own address, and a client none. */
    record Hello(List<Endpoint> caller) {}

    private final @Nullable SSLEngineProvider tls;

    /**
     * Throws {@link IllegalArgumentException} for stores that cannot be opened, which would look like a dead
     * cluster.
     */
    Transport(ActorSystem<?> system) {
        Config config = system.settings().config();
        try {
            tls = usesTls(config)
                    ? Class.forName(config.getString("akka.remote.artery.ssl.ssl-engine-provider"))
                            .asSubclass(SSLEngineProvider.class)
                            .getConstructor(akka.actor.ActorSystem.class)
                            .newInstance(system.classicSystem())
                    : null;
            if (tls != null) {
                tls.createClientSSLEngine("localhost", 0);
            }
        } catch (ReflectiveOperationException | SslTransportException unusable) {
            throw new IllegalArgumentException(
                    "the TLS key store or trust store cannot be opened: "
                            + Objects.requireNonNullElse(unusable.getCause(), unusable),
                    unusable);
        }
    }

    static <T> ByteString frame(Class<T> type, T message) {
        return ByteString.fromArrayUnsafe(Codec.WITHOUT_ACTORS.toBytes(type, message));
    }

    static <T> T read(Class<T> type, ByteString frame) throws IOException {
        return Codec.WITHOUT_ACTORS.fromBytes(type, frame.toArrayUnsafe());
    }

    static boolean usesTls(Config config) {
        return config.getString("akka.remote.artery.transport").equals("tls-tcp");
    }

    /** Returns a connection's first byte. Akka's own connections start with another, and so can share the port. */
    ByteString marker() {
        return ByteString.fromString(tls == null ? "S" : "T");
    }

    BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> towards(Endpoint node) {
        String host = node.unresolved().getHostString();
        return framing(
                provider -> provider.createClientSSLEngine(host, node.port()),
                (provider, session) -> provider.verifyClientSession(host, session));
    }

    BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> from(InetSocketAddress caller) {
        String host = caller.getHostString();
        return framing(
                provider -> provider.createServerSSLEngine(host, caller.getPort()),
                (provider, session) -> provider.verifyServerSession(host, session));
    }

    private BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> framing(
            Function<SSLEngineProvider, SSLEngine> engine,
            BiFunction<SSLEngineProvider, SSLSession, Option<Throwable>> objection) {
        BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> frames =
                Framing.simpleFramingProtocol(MAX_BYTES);
        SSLEngineProvider provider = tls;
        if (provider == null) {
            return frames;
        }
        BidiFlow<ByteString, TLSProtocol.SslTlsOutbound, TLSProtocol.SslTlsInbound, ByteString, NotUsed> wrapping =
                BidiFlow.fromFunctions(
                        TLSProtocol.SendBytes::new,
                        in -> in instanceof TLSProtocol.SessionBytes session
                                ? session.bytes()
                                : ByteString.emptyByteString());
        return frames.atop(wrapping)
                .atop(TLS.create(
                        () -> engine.apply(provider),
                        session -> refuseFor(objection.apply(provider, session)),
                        TLSClosing.eagerClose()));
    }

    /** A provider may refuse a certificate that its trust store vouches for. */
    private static void refuseFor(Option<Throwable> objection) {
        if (objection.isDefined()) {
            throw new UncheckedIOException(
                    new SSLPeerUnverifiedException(objection.get().getMessage()));
        }
    }
}
