package org.spanforest.cluster.node;

import akka.actor.Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanforest.text.Escapes;

/** A host, as it was written, and a port. */
public record Endpoint(String host, int port) {
    private static final Pattern SHAPE = Pattern.compile("(\\[[^]]+]|[^:\\s]+):(\\d{1,9})");

    public Endpoint {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("a port is from 0 to 65535, not " + port);
        }
        host = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    public static Endpoint parse(String text) {
        Matcher parts = SHAPE.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) == 0) {
            throw new IllegalArgumentException("a node's address is HOST:PORT, not " + Escapes.excerpt(text));
        }
        return new Endpoint(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    /** Parses HOST or HOST:PORT. */
    public static Endpoint parse(String text, int defaultPort) {
        return SHAPE.matcher(text).matches() ? parse(text) : new Endpoint(text, defaultPort);
    }

    static Endpoint of(Address member) {
        return new Endpoint(member.getHost().orElseThrow(), member.getPort().orElseThrow());
    }

    /** The host is looked up anew at each connection, since a container's address may change. */
    InetSocketAddress unresolved() {
        return InetSocketAddress.createUnresolved(host.replaceAll("[\\[\\]]", ""), port);
    }

    InetAddress resolve() {
        try {
            return InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException unknown) {
            throw new IllegalArgumentException("the host " + Escapes.excerpt(host) + " is unknown", unknown);
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
