package org.spanforest.cluster.node;

import akka.actor.typed.ActorSystem;
import akka.stream.KillSwitches;
import akka.stream.SharedKillSwitch;
import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Bounds how many connections a port holds, and how long one may take to show that it belongs. Thread-safe. */
final class OpenConnections {
    static final Duration HANDSHAKE = Duration.ofSeconds(10);

    private static final Logger LOG = LoggerFactory.getLogger(OpenConnections.class);

    /** A connection that is passed on takes three descriptors, and the node needs others for its own work. */
    private static final int DESCRIPTORS_EACH = 5;

    private final ActorSystem<?> system;
    private final long limit;
    private final Set<SharedKillSwitch> proven = new HashSet<>();

    /** The oldest is first. */
    private final Set<SharedKillSwitch> unproven = new LinkedHashSet<>();

    OpenConnections(ActorSystem<?> system) {
        this.system = system;
        long descriptors = ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getMaxFileDescriptorCount()
                : Long.MAX_VALUE;
        limit = Math.min(
                system.settings().config().getInt("spanforest.cluster.max-connections"),
                descriptors / DESCRIPTORS_EACH);
    }

    /**
     * Returns the switch that ends a new connection. At the limit the oldest that is not proven makes way, so that
     * strangers who only hold connections keep nobody out.
     */
    synchronized SharedKillSwitch admit() {
        SharedKillSwitch connection = KillSwitches.shared("connection");
        unproven.add(connection);
        if (proven.size() + unproven.size() > limit) {
            LOG.warn("Closing a connection, since the port holds its limit of {}", limit);
            closeIfNoHandshake(unproven.iterator().next());
        }
        system.scheduler().scheduleOnce(HANDSHAKE, () -> closeIfNoHandshake(connection), system.executionContext());
        return connection;
    }

    synchronized void prove(SharedKillSwitch connection) {
        if (unproven.remove(connection)) {
            proven.add(connection);
        }
    }

    synchronized void forget(SharedKillSwitch connection) {
        unproven.remove(connection);
        proven.remove(connection);
    }

    private synchronized void closeIfNoHandshake(SharedKillSwitch connection) {
        if (unproven.remove(connection)) {
            connection.abort(new CancellationException("no handshake"));
        }
    }
}
