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
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.function.Function;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Frames over TCP, under the very TLS settings that Akka's remoting has. */
final class Transport {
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

    static boolean usesTls(Config config) {
        return config.getString("akka.remote.artery.transport").equals("tls-tcp");
    }

    /** Returns a connection's first byte. Akka's own connections start with another, and so can share the port. */
    ByteString marker() {
        return ByteString.fromString(tls == null ? "S" : "T");
    }

    BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> towards(Endpoint node) {
        return framing(
                provider -> provider.createClientSSLEngine(node.unresolved().getHostString(), node.port()));
    }

    BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> from(InetSocketAddress caller) {
        return framing(provider -> provider.createServerSSLEngine(caller.getHostString(), caller.getPort()));
    }

    private BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> framing(
            Function<SSLEngineProvider, SSLEngine> engine) {
        BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> frames =
                Framing.simpleFramingProtocol(Frames.MAX_BYTES);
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
        return frames.atop(wrapping).atop(TLS.create(() -> engine.apply(provider), TLSClosing.eagerClose()));
    }
}
