package org.spanforest.cluster.node;

import akka.actor.AddressFromURIString;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spanforest.text.Escapes;

/**
 * Where a node is, and whom it should seek.
 *
 * @param address what others call it; never rewritten, since Akka compares addresses as text
 * @param bind where it listens
 */
public record NodeSettings(Endpoint address, Endpoint bind, List<Endpoint> contacts, Config config) {
    private static final String ARTERY = "akka.remote.artery.";

    /** The flags win over Akka's settings of the same meaning. Port 0 becomes a free one. */
    public static NodeSettings of(
            @Nullable String host, int port, @Nullable String bind, List<Endpoint> contacts, Config overrides)
            throws IOException {
        Config config = load(overrides);
        String name = Objects.requireNonNullElse(host, config.getString(ARTERY + "canonical.hostname"));
        Endpoint address = new Endpoint(
                name.equals("<getHostAddress>")
                        ? InetAddress.getLocalHost().getHostAddress()
                        : name.equals("<getHostName>")
                                ? InetAddress.getLocalHost().getHostName()
                                : name,
                port);
        if (Set.of("0.0.0.0", "[::]").contains(address.host())) {
            throw new IllegalArgumentException("other nodes cannot reach " + name
                    + "; give it to --bind, and this machine's name or address to --host");
        }
        if (!isHostName(address)) {
            throw new IllegalArgumentException(Escapes.excerpt(name) + " is not a host name that Akka can use");
        }
        String bindHost = config.getString(ARTERY + "bind.hostname");
        int bindPort = config.getString(ARTERY + "bind.port").isEmpty() ? port : config.getInt(ARTERY + "bind.port");
        Endpoint listening =
                claim(Endpoint.parse(bind != null ? bind : bindHost.isEmpty() ? address.host() : bindHost, bindPort));
        List<Endpoint> seeds = config.getStringList("akka.cluster.seed-nodes").stream()
                .map(AddressFromURIString::parse)
                .map(Endpoint::of)
                .toList();
        return new NodeSettings(
                port == 0 ? new Endpoint(address.host(), listening.port()) : address,
                listening,
                contacts.isEmpty() ? seeds : contacts,
                config);
    }

    /** Returns whether other machines could reach the port with no key. */
    public boolean isExposed() {
        return !Transport.usesTls(config) && !bind.resolve().isLoopbackAddress();
    }

    static Config load(Config overrides) {
        return ConfigFactory.load(overrides.withFallback(ConfigFactory.parseResources("cluster.conf")));
    }

    /** Tries a port, or finds a free one. */
    static Endpoint claim(Endpoint wanted) throws IOException {
        try (ServerSocket socket = new ServerSocket(wanted.port(), 1, wanted.resolve())) {
            return new Endpoint(wanted.host(), socket.getLocalPort());
        } catch (IOException taken) {
            throw new IOException("cannot listen on " + wanted + ": " + taken.getMessage(), taken);
        }
    }

    Config forMember(Endpoint remoting) {
        return ConfigFactory.parseMap(Map.of(
                        ARTERY + "canonical.hostname",
                        address.host(),
                        ARTERY + "canonical.port",
                        address.port(),
                        ARTERY + "bind.hostname",
                        remoting.host(),
                        ARTERY + "bind.port",
                        remoting.port(),
                        "akka.cluster.seed-nodes",
                        List.of()))
                .withFallback(config);
    }

    private static boolean isHostName(Endpoint address) {
        try {
            return new URI("akka://" + address).getHost() != null;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
